//! The macros of `phf_filter`. Depend on that crate, which wraps them.
//!
//! An invocation passes through `options` and `syntax`, `conditions` if it has any `#[cfg]`, then
//! `gather` (`pattern`, `key` and `shape`), the builder or else `constants`, and `emit`.

#![forbid(unsafe_code)]

mod conditions;
mod constants;
mod emit;
mod error;
mod expand;
mod forwarded;
mod front;
mod gather;
mod key;
mod literal;
mod options;
mod pattern;
mod report;
mod shape;
mod syntax;
mod template;
mod text;
mod tokens;
mod values;

use error::Error;
use front::Front;
use proc_macro::{Span, TokenStream, TokenTree};

/// Takes a public macro's name, the library's path, and the invocation's input in braces.
#[doc(hidden)]
#[proc_macro]
pub fn expand(input: TokenStream) -> TokenStream {
    let tokens: Vec<TokenTree> = input.into_iter().collect();
    let expansion = match &tokens[..] {
        [name, library, TokenTree::Group(input)] => Front::named(&name.to_string())
            .map(|front| expand::expand(front, library.clone().into(), input.stream())),
        _ => None,
    };
    let misuse = || Error::new(Span::call_site(), "call the macros of `phf_filter` instead");
    expansion.unwrap_or_else(|| misuse().into_compile_error())
}

/// Tells an invocation which of its `#[cfg]` conditions hold.
#[doc(hidden)]
#[proc_macro_derive(EnabledConditions)]
pub fn enabled_conditions(input: TokenStream) -> TokenStream {
    conditions::answer(input)
}
