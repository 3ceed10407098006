//! Evaluates `concat!`, `stringify!` and `env!`, which the compiler leaves to us unexpanded.
//!
//! The names may be the user's own macros, so the expansion has the compiler confirm each result.

use crate::error::{Error, Result, at};
use crate::grammar::{self, ungrouped};
use crate::model::KeyValue;
use crate::raw::{span_of, trees, visible};
use crate::{literal, mistakes};
use proc_macro::TokenTree;
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote_spanned};
use syn::punctuated::Punctuated;
use syn::{Expr, ExprLit, ExprUnary, Lit, Macro, Token, UnOp};

/// Evaluates string expressions, and remembers what the result depends on.
#[derive(Default)]
pub struct Evaluator {
    /// The environment variables that were read.
    pub variables: Vec<String>,
    /// Whether `&[1, 2]` is a slice of integers of any type, and not bytes.
    pub takes_slices: bool,
    /// The outermost calls, by their path.
    calls: Vec<(String, Vec<Call>)>,
}

struct Call {
    tokens: TokenStream,
    span: Span,
    result: String,
}

/// The span of the first token. `Spanned` would give all of them on a nightly compiler.
pub fn start_of(syntax: &impl ToTokens) -> Span {
    span_of(&visible(&trees(syntax.to_token_stream())))
}

fn not_a_string(span: Span) -> Error {
    Error::new(span, "expected a string literal, `concat!` or `env!`")
}

/// A macro's name, whatever path leads to it.
fn name_of(call: &Macro) -> (String, Span) {
    let last = call.path.segments.last();
    last.map_or((String::new(), call.bang_token.span), |last| {
        (last.ident.to_string(), last.ident.span())
    })
}

fn arguments(call: &Macro) -> Result<Punctuated<Expr, Token![,]>> {
    let tokens = trees(call.tokens.clone());
    grammar::parse_list(&tokens)?.ok_or_else(|| {
        mistakes::in_fields(&tokens).unwrap_or_else(|| not_a_string(span_of(&tokens)))
    })
}

/// Whether this is a call that [`Evaluator`] can work out, with no other macro inside it.
pub fn is_known(call: &Macro) -> bool {
    let is_known_item =
        |item| if let Expr::Macro(inner) = ungrouped(item) { is_known(&inner.mac) } else { true };
    match &*name_of(call).0 {
        "concat" | "env" => {
            arguments(call).as_ref().map_or(true, |items| items.iter().all(is_known_item))
        }
        name => name == "stringify",
    }
}

impl Evaluator {
    /// A string literal, or a macro call that gives one.
    pub fn string(&mut self, tokens: &[TokenTree]) -> Result<String> {
        let tokens = &*visible(tokens);
        if let [TokenTree::Literal(token)] = tokens {
            if let Some(KeyValue::Str(text)) = literal::plain(token, false) {
                return Ok(text);
            }
        }
        match grammar::parse(tokens)?.ok_or_else(|| not_a_string(span_of(tokens)))? {
            Expr::Macro(call) => self.call(&call.mac),
            other => self.evaluate(&other),
        }
    }

    /// The result of an outermost call.
    pub fn call(&mut self, call: &Macro) -> Result<String> {
        let (result, path) =
            (self.expand(call)?, call.path.to_token_stream().to_string().replace(' ', ""));
        let call = Call {
            tokens: call.to_token_stream(),
            span: start_of(&call.path),
            result: result.clone(),
        };
        match self.calls.iter_mut().find(|(known, _)| *known == path) {
            Some((_, calls)) => calls.push(call),
            None => self.calls.push((path, vec![call])),
        }
        Ok(result)
    }

    /// Items that fail to compile unless every call gives what it was taken to give.
    pub fn checks(&self, support: &TokenStream) -> TokenStream {
        /// Keeps each evaluation within the compiler's limit on steps.
        const CALLS_A_CHECK: usize = 256;
        let mut checks = TokenStream::new();
        for (path, calls) in &self.calls {
            let message = format!(
                "this `{path}!`, or a macro inside it, is not std's, and a macro cannot expand \
                 another; write the text as a literal"
            );
            for calls in calls.chunks(CALLS_A_CHECK) {
                let written = calls.iter().map(|call| &call.tokens);
                let results = calls.iter().map(|call| &call.result);
                // Unlike a constant's, a static's code stays out of a library's metadata.
                checks.extend(quote_spanned! {at(calls[0].span)=> {
                    static _SAME: () = if !#support::same_texts(&[#(#written),*], &[#(#results),*]) {
                        ::core::panic!(#message)
                    };
                }});
            }
        }
        checks
    }

    fn evaluate(&mut self, expression: &Expr) -> Result<String> {
        match ungrouped(expression) {
            Expr::Lit(ExprLit { lit: Lit::Str(text), .. }) => Ok(text.value()),
            Expr::Macro(call) => self.expand(&call.mac),
            other => Err(not_a_string(start_of(other))),
        }
    }

    fn expand(&mut self, call: &Macro) -> Result<String> {
        let (name, span) = name_of(call);
        match &*name {
            "stringify" => Ok(call.tokens.to_string()),
            "concat" => arguments(call)?.iter().map(|item| self.concat_item(item)).collect(),
            "env" => {
                let arguments = arguments(call)?;
                let variable = self.evaluate(
                    arguments.first().ok_or_else(|| not_a_string(call.delimiter.span().join()))?,
                )?;
                let value = std::env::var(&variable).map_err(|_| {
                    Error::new(span, format!("the environment variable `{variable}` is not set to UTF-8 text; set it for the build"))
                })?;
                self.variables.push(variable);
                Ok(value)
            }
            other => {
                let message = format!(
                    "a macro cannot expand `{other}!`; use a literal, `concat!`, `stringify!` or `env!`"
                );
                Err(Error::new(span, message))
            }
        }
    }

    fn concat_item(&mut self, item: &Expr) -> Result<String> {
        let (sign, unsigned) = match ungrouped(item) {
            Expr::Unary(ExprUnary { op: UnOp::Neg(_), expr, .. }) => ("-", ungrouped(expr)),
            unsigned => ("", unsigned),
        };
        let Expr::Lit(ExprLit { lit, .. }) = unsigned else { return self.evaluate(item) };
        match lit {
            Lit::Int(number) => Ok(format!("{sign}{}", number.base10_digits())),
            // `concat!` keeps a float as it is written, and syn's digits do not.
            Lit::Float(number) => {
                let written = number.to_string();
                Ok(format!(
                    "{sign}{}",
                    written[..written.len() - number.suffix().len()].replace('_', "")
                ))
            }
            Lit::Bool(value) if sign.is_empty() => Ok(value.value.to_string()),
            Lit::Char(char) if sign.is_empty() => Ok(char.value().to_string()),
            _ => self.evaluate(item),
        }
    }
}
