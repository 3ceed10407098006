//! Finds out which `#[cfg]` conditions hold, in one round trip however many there are.
//!
//! A function-like macro cannot evaluate a condition, but a derive sees its item with the disabled
//! parts removed. So `ask` emits an enum with a variant for each condition. The derive, `answer`,
//! defines a `macro_rules!` that calls the original macro again with the surviving numbers in front.
//! The input travels in one group, which keeps the invisible groups inside it.

use crate::front::Front;
use crate::syntax::Entry;
use crate::tokens::{contents, is_punct};
use phf_filter_runtime::internal::Seeds;
use proc_macro2::{Literal, TokenStream, TokenTree};
use quote::{format_ident, quote};
use std::collections::{BTreeMap, BTreeSet};

/// The distinct conditions of an invocation, numbered in order of appearance.
pub struct Conditions {
    numbers: BTreeMap<String, usize>,
    predicates: Vec<TokenStream>,
}

impl Conditions {
    /// `None` if no entry has any.
    pub fn of(entries: &[Entry<'_>]) -> Option<Self> {
        let mut found = Conditions { numbers: BTreeMap::new(), predicates: Vec::new() };
        for entry in entries.iter().filter(|entry| !entry.conditions.is_empty()) {
            for predicate in &entry.conditions {
                found.numbers.entry(predicate.to_string()).or_insert_with(|| {
                    found.predicates.push(predicate.clone());
                    found.predicates.len() - 1
                });
            }
        }
        (!found.predicates.is_empty()).then_some(found)
    }

    pub fn ask(&self, front: Front, library: &TokenStream, input: &[TokenTree]) -> TokenStream {
        let input: TokenStream = input.iter().cloned().collect();
        // A nested invocation needs another name, since generated macros cannot shadow each other.
        let name = format_ident!(
            "__phf_filter_{:x}",
            Seeds::new(0).text(input.to_string().as_bytes(), false)
        );
        let variants = (0..self.predicates.len()).map(|number| format_ident!("_{number}"));
        let (predicates, front) = (&self.predicates, format_ident!("{}", front.name()));
        quote!({
            #[derive(#library::__private::EnabledConditions)]
            enum #name { #(#[cfg(#predicates)] #variants,)* }
            #name!([#library::#front] { #input })
        })
    }

    pub fn hold_for(&self, entry: &Entry<'_>, enabled: &BTreeSet<usize>) -> bool {
        entry
            .conditions
            .iter()
            .all(|predicate| enabled.contains(&self.numbers[&predicate.to_string()]))
    }
}

/// The derive on the enum that `ask` emitted.
pub fn answer(item: TokenStream) -> TokenStream {
    let [.., name, TokenTree::Group(variants)] = &item.into_iter().collect::<Vec<_>>()[..] else {
        return TokenStream::new();
    };
    let enabled = contents(variants).into_iter().filter_map(|token| match token {
        TokenTree::Ident(variant) => {
            variant.to_string().strip_prefix('_')?.parse().ok().map(Literal::usize_unsuffixed)
        }
        _ => None,
    });
    quote! {
        macro_rules! #name {
            ([$($front:tt)*] $input:tt) => { $($front)*!(@[#(#enabled)*] $input) };
        }
    }
}

/// Splits off the numbers that `answer` put in front of the input, if it did.
pub fn take_answer(tokens: Vec<TokenTree>) -> (Option<BTreeSet<usize>>, Vec<TokenTree>) {
    match &tokens[..] {
        [at, TokenTree::Group(numbers), TokenTree::Group(input)] if is_punct(at, '@') => {
            let numbers = contents(numbers).into_iter();
            (Some(numbers.flat_map(|number| number.to_string().parse()).collect()), contents(input))
        }
        _ => (None, tokens),
    }
}
