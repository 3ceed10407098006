//! Finds out which `#[cfg]` conditions hold, in one round trip however many there are.
//!
//! A function-like macro cannot evaluate a condition, but a derive sees its item with the disabled
//! parts removed. So `ask` emits an enum with a variant for each condition. The derive, `answer`,
//! defines a `macro_rules!` that calls the original macro again with the surviving numbers in front.
//! The input travels in one group, which keeps the invisible groups inside it.

use crate::front::Front;
use crate::raw::{contents, is_punct, stream};
use crate::syntax::Entry;
use phf_filter_runtime::internal::Seeds;
use proc_macro::TokenTree;
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};
use syn::ItemEnum;

/// The distinct conditions of an invocation, numbered in order of appearance.
pub struct Conditions {
    /// Each one's text and number, in the order of the texts.
    numbers: Vec<(String, usize)>,
    predicates: Vec<TokenStream>,
}

impl Conditions {
    /// `None` if no entry has any.
    pub fn of(entries: &[Entry<'_>]) -> Option<Self> {
        let mut found = Conditions { numbers: Vec::new(), predicates: Vec::new() };
        for entry in entries.iter().filter(|entry| entry.attributes.is_some()) {
            for predicate in entry.conditions() {
                if let Err(at) = found.search(predicate) {
                    found.numbers.insert(at, (predicate.to_string(), found.predicates.len()));
                    found.predicates.push(predicate.clone());
                }
            }
        }
        (!found.predicates.is_empty()).then_some(found)
    }

    fn search(&self, predicate: &TokenStream) -> Result<usize, usize> {
        let text = predicate.to_string();
        self.numbers.binary_search_by(|(known, _)| known.cmp(&text))
    }

    pub fn ask(&self, front: Front, library: &TokenStream, input: &[TokenTree]) -> TokenStream {
        let input = stream(input);
        // A nested invocation needs another name, since generated macros cannot shadow each other.
        let hash = Seeds::new(0).text(input.to_string().as_bytes(), false);
        let (name, front) =
            (format_ident!("__phf_filter_{hash:x}"), format_ident!("{}", front.name()));
        let (predicates, variants) =
            (&self.predicates, (0..self.predicates.len()).map(|number| format_ident!("_{number}")));
        quote!({
            #[derive(#library::__private::EnabledConditions)]
            enum #name { #(#[cfg(#predicates)] #variants,)* }
            #name!([#library::#front] { #input })
        })
    }

    pub fn hold_for(&self, entry: &Entry<'_>, enabled: &[usize]) -> bool {
        entry.conditions().iter().all(|predicate| {
            self.search(predicate)
                .is_ok_and(|at| enabled.binary_search(&self.numbers[at].1).is_ok())
        })
    }
}

/// The derive on the enum that `ask` emitted.
pub fn answer(item: TokenStream) -> TokenStream {
    let Ok(ItemEnum { ident: name, variants, .. }) = syn::parse2(item) else {
        return TokenStream::new();
    };
    let numbers = variants
        .iter()
        .filter_map(|variant| variant.ident.to_string().strip_prefix('_')?.parse().ok());
    let enabled = numbers.map(Literal::usize_unsuffixed);
    quote! {
        macro_rules! #name {
            ([$($front:tt)*] $input:tt) => { $($front)*!(@[#(#enabled)*] $input) };
        }
    }
}

/// Splits off the numbers that `answer` put in front of the input, if it did.
pub fn take_answer(tokens: Vec<TokenTree>) -> (Option<Vec<usize>>, Vec<TokenTree>) {
    match &tokens[..] {
        [at, TokenTree::Group(numbers), TokenTree::Group(input)] if is_punct(at, '@') => {
            let numbers = contents(numbers).into_iter();
            (Some(numbers.flat_map(|number| number.to_string().parse()).collect()), contents(input))
        }
        _ => (None, tokens),
    }
}
