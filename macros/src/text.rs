//! Evaluates `concat!`, `stringify!` and `env!`, which the compiler leaves to us unexpanded.
//!
//! The names may be the user's own macros, so the expansion has the compiler confirm each result.

use crate::error::{Error, Result};
use crate::literal::Lit;
use crate::template::{listed, quote, quote_spanned};
use crate::tokens::{contents, deeper, is_punct, is_word, items, span_of, visible};
use proc_macro::{Group, Ident, Span, TokenStream, TokenTree};

/// Evaluates string expressions, and remembers what the result depends on.
#[derive(Default)]
pub struct Evaluator {
    /// The environment variables that were read.
    pub variables: Vec<String>,
    /// The outermost calls, by their path.
    calls: Vec<(String, Vec<Call>)>,
}

struct Call {
    tokens: TokenStream,
    span: Span,
    result: String,
}

/// The name and the arguments of a macro call, whatever path leads to the name.
pub fn macro_call(tokens: &[TokenTree]) -> Option<(&Ident, &Group)> {
    let [path @ .., TokenTree::Ident(name), bang, TokenTree::Group(arguments)] = tokens else {
        return None;
    };
    let is_path =
        path.iter().all(|token| matches!(token, TokenTree::Ident(_)) || is_punct(token, ':'));
    (is_path && is_punct(bang, '!')).then_some((name, arguments))
}

/// Whether this is a call that [`Evaluator`] can work out, with no other macro inside it.
pub fn is_known_call(tokens: &[TokenTree], depth: usize) -> bool {
    let tokens = &*visible(tokens);
    let Some((name, arguments)) = macro_call(tokens) else { return false };
    let is_known_item = |item: &&[TokenTree]| {
        macro_call(&visible(item)).is_none() || is_known_call(item, depth + 1)
    };
    match &*name.to_string() {
        // Evaluating reports the depth.
        "concat" | "env" if deeper(depth, name.span()).is_ok() => {
            items(&contents(arguments)).map_or(true, |items| items.iter().all(is_known_item))
        }
        name => matches!(name, "concat" | "env" | "stringify"),
    }
}

impl Evaluator {
    /// A string literal, or a macro call that gives one.
    pub fn string(&mut self, tokens: &[TokenTree], depth: usize) -> Result<String> {
        let tokens = &*visible(tokens);
        let result = self.evaluate(tokens, depth)?;
        if let [path @ .., _bang, _arguments] = tokens {
            let call =
                Call { tokens: quote!(#tokens), span: span_of(tokens), result: result.clone() };
            let path: String = path.iter().map(TokenTree::to_string).collect();
            match self.calls.iter_mut().find(|(known, _)| *known == path) {
                Some((_, calls)) => calls.push(call),
                None => self.calls.push((path, vec![call])),
            }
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
                let written = listed(calls.iter().map(|call| &call.tokens));
                let results = listed(calls.iter().map(|call| &call.result));
                // Unlike a constant's, a static's code stays out of a library's metadata.
                checks.extend(quote_spanned! {Span::call_site().located_at(calls[0].span)=> {
                    static _SAME: () = if !#support::same_texts(&[#written], &[#results]) {
                        ::core::panic!(#message)
                    };
                }});
            }
        }
        checks
    }

    fn evaluate(&mut self, tokens: &[TokenTree], depth: usize) -> Result<String> {
        let tokens = &*visible(tokens);
        if let [TokenTree::Literal(literal)] = tokens {
            if let Lit::Str(string) = Lit::new(literal) {
                return Ok(string);
            }
        }
        let Some((name, group)) = macro_call(tokens) else {
            return Err(Error::new(
                span_of(tokens),
                "expected a string literal, `concat!` or `env!`",
            ));
        };
        let depth = deeper(depth, name.span())?;
        let arguments = contents(group);
        match name.to_string().as_str() {
            "stringify" => Ok(group.stream().to_string()),
            "concat" => {
                items(&arguments)?.into_iter().map(|item| self.concat_item(item, depth)).collect()
            }
            "env" => {
                let variable = self.evaluate(
                    items(&arguments)?.first().unwrap_or(&&tokens[tokens.len() - 1..]),
                    depth,
                )?;
                let value = std::env::var(&variable).map_err(|_| {
                    Error::new(name.span(), format!("the environment variable `{variable}` is not set to UTF-8 text; set it for the build"))
                })?;
                self.variables.push(variable);
                Ok(value)
            }
            other => {
                let message = format!(
                    "a macro cannot expand `{other}!`; use a literal, `concat!`, `stringify!` or `env!`"
                );
                Err(Error::new(name.span(), message))
            }
        }
    }

    fn concat_item(&mut self, tokens: &[TokenTree], depth: usize) -> Result<String> {
        let tokens = &*visible(tokens);
        let (sign, unsigned) = match tokens {
            [minus, rest @ ..] if is_punct(minus, '-') => ("-", rest),
            _ => ("", tokens),
        };
        match unsigned {
            [TokenTree::Ident(word)]
                if sign.is_empty() && (is_word(word, "true") || is_word(word, "false")) =>
            {
                Ok(word.to_string())
            }
            [TokenTree::Literal(literal)] => match Lit::new(literal) {
                Lit::Int(false, Some(number)) => Ok(format!("{sign}{number}")),
                Lit::Int(true, Some(number)) => Ok(format!("{sign}-{number}")),
                Lit::Float(number) => Ok(format!("{sign}{number}")),
                Lit::Char(char) if sign.is_empty() => Ok(char.to_string()),
                _ => self.evaluate(tokens, depth),
            },
            _ => self.evaluate(tokens, depth),
        }
    }
}
