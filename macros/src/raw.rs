//! The input as the compiler hands it over, and small questions about it.
//!
//! For 100,000 keys, even converting each token to proc-macro2's would take as long as the search. So the input
//! stays a flat slice, and only the parts that need a syntax tree are converted.

use proc_macro::{Delimiter, Group, Ident, Punct, Spacing, TokenTree};
use proc_macro2::{Span, TokenStream};
use std::borrow::Cow;

#[inline(always)]
pub fn is_punct(token: &TokenTree, char: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == char)
}

pub fn is_word(ident: &Ident, word: &str) -> bool {
    ident.to_string().as_str() == word
}

/// Whether `tokens` starts with the two-character operator `first second`.
#[inline(always)]
pub fn starts_with_operator(tokens: &[TokenTree], first: char, second: char) -> bool {
    matches!(tokens, [TokenTree::Punct(punct), next, ..]
        if punct.as_char() == first && punct.spacing() == Spacing::Joint && is_punct(next, second))
}

#[inline(always)]
pub fn starts_with_arrow(tokens: &[TokenTree]) -> bool {
    starts_with_operator(tokens, '=', '>')
}

/// The position of the first `char`, or the length.
pub fn find(tokens: &[TokenTree], char: char) -> usize {
    tokens.iter().position(|token| is_punct(token, char)).unwrap_or(tokens.len())
}

pub fn contents(group: &Group) -> Vec<TokenTree> {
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

/// The tokens, for syn or quote.
pub fn stream(tokens: &[TokenTree]) -> TokenStream {
    tokens.iter().cloned().collect::<proc_macro::TokenStream>().into()
}

/// The inverse of [`stream`].
pub fn trees(stream: TokenStream) -> Vec<TokenTree> {
    proc_macro::TokenStream::from(stream).into_iter().collect()
}

/// The items in brackets, with none converted on the way.
pub fn array(mut items: &[Cow<'_, [TokenTree]>]) -> TokenStream {
    let (mut tokens, comma) = (Vec::new(), TokenTree::from(Punct::new(',', Spacing::Alone)));
    while let [item, rest @ ..] = items {
        tokens.extend_from_slice(item);
        tokens.push(comma.clone());
        items = rest;
    }
    stream(&[Group::new(Delimiter::Bracket, tokens.into_iter().collect()).into()])
}

/// The span of the first token.
pub fn span_of(tokens: &[TokenTree]) -> Span {
    tokens.first().map_or_else(Span::call_site, |first| first.span().into())
}
