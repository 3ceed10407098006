//! Evaluates `concat!`, `stringify!` and `env!`, which the compiler leaves to us unexpanded.

use crate::tokens::{contents, deeper, is_punct, items, span_of, visible};
use proc_macro2::{Group, Ident, TokenTree};
use syn::{Error, Lit, Result};

/// Evaluates string expressions, and remembers what the result depends on.
#[derive(Default)]
pub struct Evaluator {
    /// The environment variables that were read.
    pub variables: Vec<String>,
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

impl Evaluator {
    /// A string literal, or a macro call that gives one.
    pub fn string(&mut self, tokens: &[TokenTree], depth: usize) -> Result<String> {
        let tokens = &*visible(tokens);
        if let [TokenTree::Literal(literal)] = tokens
            && let Lit::Str(string) = Lit::new(literal.clone())
        {
            return Ok(string.value());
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
                let variable = self.string(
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
            [TokenTree::Ident(word)] if sign.is_empty() && (word == "true" || word == "false") => {
                Ok(word.to_string())
            }
            [TokenTree::Literal(literal)] => match Lit::new(literal.clone()) {
                Lit::Int(number) => Ok(format!("{sign}{}", number.base10_digits())),
                Lit::Float(number) => Ok(format!(
                    "{sign}{}",
                    number.token().to_string().trim_end_matches(number.suffix()).replace('_', "")
                )),
                Lit::Char(char) if sign.is_empty() => Ok(char.value().to_string()),
                _ => self.string(tokens, depth),
            },
            _ => self.string(tokens, depth),
        }
    }
}
