//! Small questions about token slices.
//!
//! Input is scanned as flat slices and not parsed into a syntax tree, which for 100,000 keys would
//! take longer than the search.

use crate::error::{Error, Result};
use proc_macro::{Delimiter, Ident, Spacing, Span, TokenTree};
use std::borrow::Cow;

/// How deeply keys and option values may nest. It keeps the parsers' recursion off the stack's end.
const MAX_DEPTH: usize = 32;

#[inline(always)]
pub fn is_punct(token: &TokenTree, char: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == char)
}

pub fn is_word(ident: &Ident, word: &str) -> bool {
    ident.to_string().as_str() == word
}

/// Whether `tokens` starts with the two-character operator `first second`.
pub fn starts_with_operator(tokens: &[TokenTree], first: char, second: char) -> bool {
    matches!(tokens, [TokenTree::Punct(punct), next, ..]
        if punct.as_char() == first && punct.spacing() == Spacing::Joint && is_punct(next, second))
}

/// The position of the first `char`, or the length.
#[inline(always)]
pub fn find(tokens: &[TokenTree], char: char) -> usize {
    let mut at = 0;
    while at < tokens.len() && !is_punct(&tokens[at], char) {
        at += 1;
    }
    at
}

/// The items of a comma-separated list, which may end in a comma. None is empty.
pub fn items(tokens: &[TokenTree]) -> Result<Vec<&[TokenTree]>> {
    items_ending(tokens, |tokens| find(tokens, ','))
}

/// [`items`], where `end` finds the comma after the first item.
pub fn items_ending(
    mut tokens: &[TokenTree],
    end: fn(&[TokenTree]) -> usize,
) -> Result<Vec<&[TokenTree]>> {
    let mut items = Vec::new();
    while let [first, ..] = tokens {
        let (item, rest) = tokens.split_at(end(tokens));
        if item.is_empty() {
            return Err(Error::new(first.span(), "nothing comes before this comma; remove it"));
        }
        items.push(item);
        tokens = if let [_comma, rest @ ..] = rest { rest } else { rest };
    }
    Ok(items)
}

pub fn contents(group: &proc_macro::Group) -> Vec<TokenTree> {
    group.stream().into_iter().collect()
}

/// Whether this is the group that `macro_rules!` puts around what it forwards.
#[inline(always)]
pub fn is_invisible(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::None)
}

/// `tokens` without their invisible groups.
pub fn visible(tokens: &[TokenTree]) -> Cow<'_, [TokenTree]> {
    if !tokens.iter().any(is_invisible) {
        return Cow::Borrowed(tokens);
    }
    let mut visible = Vec::new();
    let mut pending: Vec<TokenTree> = tokens.iter().rev().cloned().collect();
    while let Some(token) = pending.pop() {
        match &token {
            TokenTree::Group(group) if is_invisible(&token) => {
                pending.extend(contents(group).into_iter().rev())
            }
            _ => visible.push(token),
        }
    }
    Cow::Owned(visible)
}

pub fn span_of(tokens: &[TokenTree]) -> Span {
    tokens.first().map_or_else(Span::call_site, TokenTree::span)
}

/// The depth inside one more level of nesting.
pub fn deeper(depth: usize, span: Span) -> Result<usize> {
    if depth == MAX_DEPTH {
        return Err(Error::new(
            span,
            format!("this is nested more than {MAX_DEPTH} deep; flatten it"),
        ));
    }
    Ok(depth + 1)
}

/// Errors point at the user's token, while lints still see generated code.
pub fn at(span: Span) -> Span {
    Span::call_site().located_at(span)
}
