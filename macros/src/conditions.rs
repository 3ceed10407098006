//! Finds out which `#[cfg]` conditions hold, in one round trip however many there are.
//!
//! A function-like macro cannot evaluate a condition, but a derive sees its item with the disabled
//! parts removed. So `ask` emits an enum with a variant for each condition. The derive, `answer`,
//! defines a `macro_rules!` that calls the original macro again with the surviving numbers in front.
//! The input travels in one group, which keeps the invisible groups inside it.

use crate::front::Front;
use crate::syntax::Entry;
use crate::template::{listed, quote};
use crate::tokens::{contents, is_punct};
use phf_filter_runtime::internal::Seeds;
use proc_macro::{Ident, Span, TokenStream, TokenTree};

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
        for entry in entries.iter().filter(|entry| !entry.conditions.is_empty()) {
            for predicate in &entry.conditions {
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
        let input: TokenStream = input.iter().cloned().collect();
        // A nested invocation needs another name, since generated macros cannot shadow each other.
        let hash = Seeds::new(0).text(input.to_string().as_bytes(), false);
        let ident = |name: &str| Ident::new(name, Span::call_site());
        let (name, front) = (ident(&format!("__phf_filter_{hash:x}")), ident(front.name()));
        let variants = listed(self.predicates.iter().enumerate().map(|(number, predicate)| {
            let variant = ident(&format!("_{number}"));
            quote!(#[cfg(#predicate)] #variant)
        }));
        quote!({
            #[derive(#library::__private::EnabledConditions)]
            enum #name { #variants }
            #name!([#library::#front] { #input })
        })
    }

    pub fn hold_for(&self, entry: &Entry<'_>, enabled: &[usize]) -> bool {
        entry.conditions.iter().all(|predicate| {
            self.search(predicate)
                .is_ok_and(|at| enabled.binary_search(&self.numbers[at].1).is_ok())
        })
    }
}

/// The derive on the enum that `ask` emitted.
pub fn answer(item: TokenStream) -> TokenStream {
    let [.., TokenTree::Ident(name), TokenTree::Group(variants)] =
        &item.into_iter().collect::<Vec<_>>()[..]
    else {
        return TokenStream::new();
    };
    let number = |token: &TokenTree| token.to_string().strip_prefix('_')?.parse::<usize>().ok();
    let enabled = listed(contents(variants).iter().filter_map(number));
    quote! {
        macro_rules! #name {
            ([$($front:tt)*] $input:tt) => { $($front)*!(@[#enabled] $input) };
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
