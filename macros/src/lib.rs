//! The macros of `phf_filter`. Depend on that crate, which wraps them.
//!
//! An invocation is cut into options and entries (`options`, `syntax`). If it has forwarded keys with `|`, or any
//! `#[cfg]`, it makes a round trip through the compiler (`fragments`, `conditions`). Its keys are then parsed and
//! checked (`gather`, with `pattern`, `key` and `shape`), given to the builder or else to `constants`, and the
//! result is written by `emit`.

#![forbid(unsafe_code)]

mod attributes;
mod caseless;
mod conditions;
mod constants;
mod emit;
mod ends;
mod error;
mod expand;
mod forwarded;
mod fragments;
mod front;
mod gather;
mod grammar;
mod key;
mod literal;
mod mistakes;
mod model;
mod options;
mod pattern;
mod raw;
mod report;
mod shape;
mod slices;
mod spans;
mod syntax;
mod text;
mod values;

use error::Error;
use front::Front;
use proc_macro::{TokenStream, TokenTree};
use proc_macro2::Span;

/// Takes a public macro's name, the library's path, and the invocation's input in braces.
#[doc(hidden)]
#[proc_macro]
pub fn expand(input: TokenStream) -> TokenStream {
    let tokens: Vec<TokenTree> = input.into_iter().collect();
    let expansion = match &tokens[..] {
        [name, library, TokenTree::Group(input)] => Front::named(&name.to_string()).map(|front| {
            expand::expand(front, raw::stream(std::slice::from_ref(library)), input.stream())
        }),
        _ => None,
    };
    let misuse = || Error::new(Span::call_site(), "call the macros of `phf_filter` instead");
    expansion.unwrap_or_else(|| error::expression(misuse())).into()
}

/// Tells an invocation which of its `#[cfg]` conditions hold.
#[doc(hidden)]
#[proc_macro_derive(EnabledConditions)]
pub fn enabled_conditions(input: TokenStream) -> TokenStream {
    conditions::answer(input.into()).into()
}
