//! Any tokens must give an expansion or an error, in every macro.

#![no_main]
// Here the two kinds of token are one.
#![allow(dead_code, clippy::useless_conversion)]

// The same interface, which works outside the compiler.
extern crate proc_macro2 as proc_macro;

#[path = "../../macros/src/attributes.rs"]
mod attributes;
#[path = "../../macros/src/caseless.rs"]
mod caseless;
#[path = "../../macros/src/conditions.rs"]
mod conditions;
#[path = "../../macros/src/constants.rs"]
mod constants;
#[path = "../../macros/src/emit.rs"]
mod emit;
#[path = "../../macros/src/ends.rs"]
mod ends;
#[path = "../../macros/src/error.rs"]
mod error;
#[path = "../../macros/src/expand.rs"]
mod expand;
#[path = "../../macros/src/forwarded.rs"]
mod forwarded;
#[path = "../../macros/src/fragments.rs"]
mod fragments;
#[path = "../../macros/src/front.rs"]
mod front;
#[path = "../../macros/src/gather.rs"]
mod gather;
#[path = "../../macros/src/grammar.rs"]
mod grammar;
#[path = "../../macros/src/key.rs"]
mod key;
#[path = "../../macros/src/literal.rs"]
mod literal;
#[path = "../../macros/src/mistakes.rs"]
mod mistakes;
#[path = "../../macros/src/model.rs"]
mod model;
#[path = "../../macros/src/options.rs"]
mod options;
#[path = "../../macros/src/pattern.rs"]
mod pattern;
#[path = "../../macros/src/raw.rs"]
mod raw;
#[path = "../../macros/src/report.rs"]
mod report;
#[path = "../../macros/src/shape.rs"]
mod shape;
#[path = "../../macros/src/slices.rs"]
mod slices;
#[path = "../../macros/src/syntax.rs"]
mod syntax;
#[path = "../../macros/src/text.rs"]
mod text;
#[path = "../../macros/src/values.rs"]
mod values;

/// Only the compiler knows lines and columns.
mod spans {
    pub fn line_and_column(_: proc_macro2::Span) -> Option<String> {
        None
    }
}

libfuzzer_sys::fuzz_target!(|input: &str| {
    // Valid but huge tables only exhaust the fuzzer's time, and no real file is to be read.
    let is_costly =
        ["e-", "E-", "000000", "99999", "file"].iter().any(|costly| input.contains(costly));
    if !is_costly && let Ok(tokens) = input.parse::<proc_macro2::TokenStream>() {
        for front in front::Front::ALL {
            assert!(!expand::expand(front, quote::quote!(library), tokens.clone()).is_empty());
        }
    }
});
