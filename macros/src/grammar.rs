//! Asks syn about raw tokens: what expression they are, and where one ends.
//!
//! syn recurses as deeply as its input nests, so it is only given what is known to be shallow. Anything else is
//! left for the compiler to parse.

use crate::error::{Error, Result};
use crate::raw::{contents, is_punct, is_word, span_of, stream, visible};
use proc_macro::{Delimiter, Group, Ident, TokenTree};
use syn::Expr;
use syn::parse::{Parse, Parser};
use syn::punctuated::Punctuated;

/// How deeply groups may nest.
const MAX_DEPTH: usize = 32;
/// The most tokens that may each open a level of their own, as `-`, `&` and `<` do.
pub const MAX_LEVELS: usize = 256;

/// The syntax tree of the tokens. `None` if they are not a `T`, or have too many operators to ask.
///
/// # Errors
/// If their groups nest too deeply.
pub fn parse<T: Parse>(tokens: &[TokenTree]) -> Result<Option<T>> {
    parse_with(T::parse, tokens)
}

/// [`parse`], for items with commas between them.
pub fn parse_list<T: Parse>(tokens: &[TokenTree]) -> Result<Option<Punctuated<T, syn::Token![,]>>> {
    parse_with(Punctuated::parse_terminated, tokens)
}

fn parse_with<P: Parser>(parser: P, tokens: &[TokenTree]) -> Result<Option<P::Output>> {
    Ok(if is_shallow(tokens, 0, 0)? { parser.parse2(stream(tokens)).ok() } else { None })
}

fn is_shallow(tokens: &[TokenTree], depth: usize, outer_levels: usize) -> Result<bool> {
    let (mut levels, mut may_be_in_angles) = (outer_levels, false);
    for (at, token) in tokens.iter().enumerate() {
        may_be_in_angles |= is_punct(token, '<') || is_punct(token, '|');
        levels = if is_punct(token, ',') && !may_be_in_angles { outer_levels } else { levels + 1 };
        if levels > MAX_LEVELS {
            return Ok(false);
        }
        let TokenTree::Group(group) = token else { continue };
        // Each `macro_rules!` that forwards a fragment may add an invisible group, which is not the user's doing.
        let depth = depth + usize::from(group.delimiter() != Delimiter::None);
        if depth > MAX_DEPTH {
            let message = format!("this is nested more than {MAX_DEPTH} deep; flatten it");
            return Err(Error::new(span_of(std::slice::from_ref(token)), message));
        }
        // Nothing parses the arguments of `stringify!`, so they may have any number of operators.
        let is_arguments = matches!(&tokens[..at], [.., TokenTree::Ident(name), bang] if is_punct(bang, '!') && is_word(name, "stringify"));
        if !is_shallow(&contents(group), depth, levels + 1)? && !is_arguments {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The syntax tree of the tokens with their groups emptied, which is enough to tell what they are and costs
/// nothing for what is in the groups. `None` if they are not a `T`, or are too many to ask.
pub fn outline<T: Parse>(tokens: &[TokenTree]) -> Option<T> {
    let tokens = visible(tokens);
    let emptied = |token: &TokenTree| match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => {
            Group::new(Delimiter::Brace, proc_macro::TokenStream::new()).into()
        }
        // This is an expression, a type and a pattern.
        TokenTree::Group(group) => {
            Group::new(group.delimiter(), TokenTree::from(Ident::new("x", group.span())).into())
                .into()
        }
        _ => token.clone(),
    };
    let tokens =
        (tokens.len() <= MAX_LEVELS).then(|| Vec::from_iter(tokens.iter().map(emptied)))?;
    syn::parse2(stream(&tokens)).ok()
}

/// An expression without the invisible groups around it.
pub fn ungrouped(mut expression: &Expr) -> &Expr {
    while let Expr::Group(group) = expression {
        expression = &group.expr;
    }
    expression
}
