//! Keeps the meaning of fragments that a `macro_rules!` forwarded into an expression.
//!
//! The compiler wraps each in an invisible group, but ignores such a group once a procedural macro
//! has handled it, so `$a * 2` would become `1 + 1 * 2`. Groups inside other groups pass through
//! untouched. Only those at the top level need visible delimiters, wherever the grammar allows them.

use crate::grammar::{self, outline};
use crate::raw::{contents, is_invisible, is_punct, is_word, trees, visible};
use proc_macro::{Delimiter, Group, Span, TokenTree};
use quote::ToTokens;
use std::borrow::Cow;
use syn::{Expr, ExprPath, PathArguments, Type, TypePath};

/// The expression, with each forwarded fragment still one unit.
pub fn expression(tokens: &[TokenTree]) -> Cow<'_, [TokenTree]> {
    if !tokens.iter().any(is_invisible) {
        return Cow::Borrowed(tokens);
    }
    let mut kept = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        match token {
            TokenTree::Group(group) if is_invisible(token) => {
                kept.extend(fragment(group, &tokens[..at], &tokens[at + 1..]))
            }
            _ => kept.push(token.clone()),
        }
    }
    Cow::Owned(kept)
}

/// The fragment within visible delimiters. Lints on needless ones spare generated code.
pub fn wrapped(group: &Group, delimiter: Delimiter) -> TokenTree {
    let mut visible = Group::new(delimiter, group.stream());
    visible.set_span(Span::call_site().located_at(group.span()));
    visible.into()
}

fn fragment(group: &Group, before: &[TokenTree], after: &[TokenTree]) -> Vec<TokenTree> {
    let is_any = |token: Option<&TokenTree>, chars: &str| {
        token.is_some_and(|token| chars.chars().any(|char| is_punct(token, char)))
    };
    let tokens = contents(group);
    let delimiter = match &*visible(&tokens) {
        // In `x as $type < y`, a bare type would take the comparison for its arguments.
        _ if matches!(before, [.., TokenTree::Ident(word)] if is_word(word, "as"))
            && is_any(after.first(), "<") =>
        {
            Delimiter::Parenthesis
        }
        // A block that starts a match arm would also end it.
        [TokenTree::Group(block)]
            if block.delimiter() == Delimiter::Brace && before.is_empty() && !after.is_empty() =>
        {
            Delimiter::Parenthesis
        }
        flat @ ([] | [_]) => return flat.to_vec(),
        flat @ [quote, _lifetime] if is_punct(quote, '\'') => return flat.to_vec(),
        flat => match path(flat) {
            Some(path) => return path,
            // A const argument needs braces.
            None if is_any(before.last(), "<,")
                && is_any(after.first(), ">,")
                && outline::<Type>(flat).is_none()
                && outline::<Expr>(flat).is_some() =>
            {
                Delimiter::Brace
            }
            None => Delimiter::Parenthesis,
        },
    };
    vec![wrapped(group, delimiter)]
}

/// A path, which cannot take parentheses, in the form that suits both types and expressions.
fn path(tokens: &[TokenTree]) -> Option<Vec<TokenTree>> {
    if outline::<ExprPath>(tokens).is_some() {
        return Some(tokens.to_vec());
    }
    outline::<TypePath>(tokens)?;
    let mut path: TypePath = grammar::parse(tokens).ok()??;
    for segment in &mut path.path.segments {
        if let PathArguments::AngleBracketed(arguments) = &mut segment.arguments {
            arguments.colon2_token.get_or_insert_default();
        }
    }
    Some(trees(path.into_token_stream()))
}
