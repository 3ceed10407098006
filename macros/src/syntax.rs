//! Cuts the input after the options into entries, without parsing their keys or values.
//!
//! `=>` never occurs at the top level of an expression, nor a comma in a key. So a value ends at
//! the last comma before the next `=>`, whatever commas its closures and turbofish hold.

use crate::error::{Error, Result};
use crate::front::Front;
use crate::tokens::{
    contents, find, is_punct, is_word, items, span_of, starts_with_operator, visible,
};
use proc_macro::{Delimiter, Group, Ident, TokenStream, TokenTree};

pub struct Entry<'a> {
    /// The predicate of each `#[cfg]`.
    pub conditions: Vec<TokenStream>,
    /// Attributes such as `#[allow(..)]`, which are passed on to the value.
    pub lints: Vec<&'a [TokenTree]>,
    pub pattern: &'a [TokenTree],
    /// Empty in a list of keys.
    pub value: &'a [TokenTree],
}

pub struct Body<'a> {
    /// What `phf_match!` looks up.
    pub query: &'a [TokenTree],
    pub entries: Vec<Entry<'a>>,
}

pub const MISSING_VALUE: &str = "this key has no value; add `=> value`";

pub fn parse(front: Front, tokens: &[TokenTree]) -> Result<Body<'_>> {
    let takes_values = front.is_map() || matches!(front, Front::Match | Front::PerfectBloom);
    let arrows = if takes_values { arrows(tokens) } else { Vec::new() };
    let Some(&first_arrow) = arrows.first() else {
        return match front {
            Front::Match => Err(Error::new(
                span_of(tokens),
                "expected a query, then arms: `key, \"a\" => 1, _ => 0`",
            )),
            _ if front.is_map() && !tokens.is_empty() => {
                Err(Error::new(span_of(tokens), MISSING_VALUE))
            }
            _ => Ok(Body { query: &[], entries: keys_alone(&items(tokens)?)? }),
        };
    };

    let (query, mut pattern) = match cut(&tokens[..first_arrow], false) {
        Some((query @ [_, ..], pattern)) if front == Front::Match => (expression(query)?, pattern),
        _ if front == Front::Match => {
            return Err(Error::new(
                span_of(tokens),
                "expected the query and a comma before the arms",
            ));
        }
        Some(_) => return Err(Error::new(span_of(tokens), MISSING_VALUE)),
        None => (&[][..], &tokens[..first_arrow]),
    };
    let mut entries = Vec::with_capacity(arrows.len());
    for (index, &arrow) in arrows.iter().enumerate() {
        let (value, next_pattern) = match arrows.get(index + 1) {
            Some(&next) => {
                cut(&tokens[arrow + 2..next], front == Front::Match).ok_or_else(|| {
                    Error::new(
                        tokens[next - 1].span(),
                        "expected `,` between the value before and this key",
                    )
                })?
            }
            None => match &tokens[arrow + 2..] {
                [value @ .., comma] if is_punct(comma, ',') => (value, &[][..]),
                value => (value, &[][..]),
            },
        };
        if pattern.is_empty() || value.is_empty() {
            return Err(Error::new(
                tokens[arrow].span(),
                "`=>` needs a key before it and a value after it",
            ));
        }
        entries.push(entry(pattern, expression(value)?)?);
        pattern = next_pattern;
    }
    Ok(Body { query, entries })
}

fn keys_alone<'a>(mut keys: &[&'a [TokenTree]]) -> Result<Vec<Entry<'a>>> {
    let mut entries = Vec::with_capacity(keys.len());
    while let [key, others @ ..] = keys {
        entries.push(entry(key, &[])?);
        keys = others;
    }
    Ok(entries)
}

/// The position of each `=>`.
fn arrows(tokens: &[TokenTree]) -> Vec<usize> {
    let (mut arrows, mut at) = (Vec::new(), 0);
    while at < tokens.len() {
        if is_punct(&tokens[at], '=') && starts_with_operator(&tokens[at..], '=', '>') {
            arrows.push(at);
        }
        at += 1;
    }
    arrows
}

/// Splits an expression from the pattern after it. A match arm's block needs no comma.
fn cut(tokens: &[TokenTree], block_ends_it: bool) -> Option<(&[TokenTree], &[TokenTree])> {
    let is_block = |token: &TokenTree| match &*visible(std::slice::from_ref(token)) {
        [TokenTree::Group(group)] => group.delimiter() == Delimiter::Brace,
        _ => false,
    };
    let mut rest = tokens;
    while let [before @ .., last] = rest {
        if is_punct(last, ',') {
            return Some((before, &tokens[rest.len()..]));
        }
        if block_ends_it && is_block(last) {
            return Some(tokens.split_at(rest.len()));
        }
        rest = before;
    }
    None
}

/// Refuses an expression that has swallowed a key with no value.
fn expression(tokens: &[TokenTree]) -> Result<&[TokenTree]> {
    let comma = find(tokens, ',');
    if comma == tokens.len() {
        return Ok(tokens);
    }
    let may_hold_commas =
        tokens[..comma].iter().any(|token| is_punct(token, '<') || is_punct(token, '|'));
    let stray = match cut(tokens, false) {
        _ if !may_hold_commas => &tokens[comma + 1..],
        // Generic arguments and closure parameters leave their closing token in the last piece.
        Some((_, last))
            if !last.iter().any(|token| is_punct(token, '>') || is_punct(token, '|')) =>
        {
            last
        }
        _ => return Ok(tokens),
    };
    match stray {
        [key, ..] if !is_punct(key, ',') => Err(Error::new(key.span(), MISSING_VALUE)),
        _ => Err(Error::new(tokens[comma].span(), "there is a comma too many here; remove it")),
    }
}

#[inline(always)]
fn entry<'a>(mut pattern: &'a [TokenTree], value: &'a [TokenTree]) -> Result<Entry<'a>> {
    let (mut conditions, mut lints) = (Vec::new(), Vec::new());
    while let [pound, TokenTree::Group(attribute), rest @ ..] = pattern {
        if !is_punct(pound, '#') {
            break;
        }
        match &*visible(&contents(attribute)) {
            _ if rest.is_empty() => {
                return Err(Error::new(attribute.span(), "expected a key after this attribute"));
            }
            [TokenTree::Ident(name), TokenTree::Group(predicate)] if is_word(name, "cfg") => {
                conditions.push(predicate.stream())
            }
            [TokenTree::Ident(name), ..]
                if is_any(name, &["allow", "expect", "warn", "deny", "forbid"]) =>
            {
                lints.push(&pattern[..2])
            }
            [TokenTree::Ident(name), ..] if is_any(name, &["doc", "rustfmt", "clippy"]) => {}
            [TokenTree::Ident(name), TokenTree::Group(inner)]
                if is_word(name, "cfg_attr") && !adds_condition(inner) =>
            {
                lints.push(&pattern[..2])
            }
            _ => {
                return Err(Error::new(
                    attribute.span(),
                    "an entry takes only `#[cfg(...)]`, lint attributes and doc comments; remove this attribute",
                ));
            }
        }
        pattern = rest;
    }
    Ok(Entry { conditions, lints, pattern, value })
}

fn is_any(name: &Ident, words: &[&str]) -> bool {
    words.contains(&&*name.to_string())
}

/// Whether the arguments of a `cfg_attr` hold a condition of their own.
fn adds_condition(arguments: &Group) -> bool {
    let is_condition = |token: &TokenTree| matches!(token, TokenTree::Ident(name) if is_any(name, &["cfg", "cfg_attr"]));
    visible(&contents(arguments)).iter().any(is_condition)
}
