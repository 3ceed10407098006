//! The attributes on an entry.

use crate::error::{Error, Result};
use crate::grammar;
use crate::raw::{contents, find, span_of, stream, trees};
use proc_macro::{Group, TokenTree};
use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::Meta;

#[derive(Default)]
pub struct Attributes {
    /// The predicates that must all hold for the entry to exist.
    pub conditions: Vec<TokenStream>,
    /// Attributes such as `#[allow(..)]`, which are passed on to the value.
    pub lints: Vec<TokenStream>,
}

impl Attributes {
    /// Takes in the `[...]` of one attribute.
    pub fn add(&mut self, brackets: &Group) -> Result<()> {
        self.add_all(&contents(brackets), &[], brackets.span().into())
    }

    /// `guards` has the predicate of each `cfg_attr` around these.
    fn add_all(&mut self, tokens: &[TokenTree], guards: &[TokenStream], span: Span) -> Result<()> {
        let refusal = || {
            let message = "an entry takes only `#[cfg(...)]`, lint attributes and doc comments; remove this attribute";
            Error::new(span, message)
        };
        let metas = grammar::parse_list::<Meta>(tokens)?.ok_or_else(refusal)?;
        for meta in &metas {
            let name = meta.path().segments.first().map(|first| first.ident.to_string());
            match (name.as_deref().unwrap_or_default(), meta) {
                ("cfg", Meta::List(list)) => {
                    let predicate = &list.tokens;
                    // Unlike `all`, `not` refuses a list of predicates, as `cfg` does.
                    self.conditions.push(match guards {
                        [] => predicate.clone(),
                        _ => quote!(any(#(not(#guards),)* not(not(#predicate)))),
                    });
                }
                ("cfg_attr", Meta::List(list)) => {
                    let arguments = trees(list.tokens.clone());
                    let (predicate, rest) = arguments.split_at(find(&arguments, ','));
                    let guards = [guards, &[stream(predicate)]].concat();
                    self.add_all(
                        rest.get(1..).unwrap_or_default(),
                        &guards,
                        span_of(rest.get(1..).unwrap_or(predicate)),
                    )?;
                }
                ("allow" | "expect" | "warn" | "deny" | "forbid", _) if guards.is_empty() => {
                    self.lints.push(quote_spanned!(span=> #[#meta]));
                }
                ("doc" | "rustfmt" | "clippy" | "deprecated", _) => {}
                // A lint's, or a tool's that is switched on for that tool alone.
                _ if !guards.is_empty() => {
                    self.lints.push(quote_spanned!(span=> #[cfg_attr(all(#(#guards),*), #meta)]));
                }
                _ => return Err(refusal()),
            }
        }
        Ok(())
    }
}
