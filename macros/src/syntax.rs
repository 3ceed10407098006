//! Cuts the input after the options into entries. Their keys are parsed later, and their values never.

use crate::attributes::Attributes;
use crate::ends;
use crate::error::{Error, Result};
use crate::front::Front;
use crate::raw::{is_punct, span_of, starts_with_arrow, stream};
use proc_macro::TokenTree;

pub struct Entry<'a> {
    /// `None` for nearly every entry.
    pub attributes: Option<Box<Attributes>>,
    /// Keys and ranges, with `|` between them.
    pub pattern: &'a [TokenTree],
    /// Empty in a list of keys.
    pub value: &'a [TokenTree],
}

impl Entry<'_> {
    pub fn conditions(&self) -> &[proc_macro2::TokenStream] {
        if let Some(attributes) = &self.attributes { &attributes.conditions } else { &[] }
    }

    pub fn lints(&self) -> &[proc_macro2::TokenStream] {
        if let Some(attributes) = &self.attributes { &attributes.lints } else { &[] }
    }
}

pub struct Body<'a> {
    /// What `phf_match!` looks up.
    pub query: &'a [TokenTree],
    pub entries: Vec<Entry<'a>>,
}

pub fn missing_value(pattern: &[TokenTree]) -> Error {
    Error::new_spanned(stream(pattern), "this key has no value; add `=> value`")
}

pub fn parse(front: Front, mut tokens: &[TokenTree]) -> Result<Body<'_>> {
    let query = if front == Front::Match { take_query(&mut tokens)? } else { &[] };
    let has_values = front.is_map()
        || front == Front::Match
        || (front == Front::PerfectBloom && has_arrow(tokens));
    let mut entries = Vec::new();
    loop {
        // Nearly all entries of a large table have one of the first two forms.
        let (entry, rest) = match tokens {
            [TokenTree::Literal(_), comma, rest @ ..] if !has_values && is_punct(comma, ',') => {
                (Entry { attributes: None, pattern: tokens.split_at(1).0, value: &[] }, rest)
            }
            [
                key @ TokenTree::Literal(_),
                equals,
                greater,
                value @ TokenTree::Literal(_),
                comma,
                rest @ ..,
            ] if has_values
                && is_punct(equals, '=')
                && is_punct(greater, '>')
                && is_punct(comma, ',') =>
            {
                (
                    Entry {
                        attributes: None,
                        pattern: std::slice::from_ref(key),
                        value: std::slice::from_ref(value),
                    },
                    rest,
                )
            }
            [] => return Ok(Body { query, entries }),
            _ => entry(tokens, has_values, front == Front::Match)?,
        };
        entries.push(entry);
        tokens = rest;
    }
}

fn has_arrow(tokens: &[TokenTree]) -> bool {
    (0..tokens.len()).any(|at| starts_with_arrow(&tokens[at..]))
}

fn take_query<'a>(tokens: &mut &'a [TokenTree]) -> Result<&'a [TokenTree]> {
    let message = match tokens.split_at(ends::of_value(tokens, false)) {
        _ if !has_arrow(tokens) => "expected a query, then arms: `key, \"a\" => 1, _ => 0`",
        (query @ [_, ..], [comma, arms @ ..]) if is_punct(comma, ',') => {
            *tokens = arms;
            return Ok(query);
        }
        _ => "expected the query and a comma before the arms",
    };
    Err(Error::new(span_of(tokens), message))
}

/// The first entry, and the tokens after it and its comma.
fn entry(
    mut tokens: &[TokenTree],
    has_value: bool,
    is_arm: bool,
) -> Result<(Entry<'_>, &[TokenTree])> {
    let attributes = take_attributes(&mut tokens)?;
    let mut end = ends::of_key(tokens);
    while end < tokens.len() && is_punct(&tokens[end], '|') {
        end += 1 + ends::of_key(&tokens[end + 1..]);
    }
    let (pattern, rest) = tokens.split_at(end);
    let error = |at: &[TokenTree], message| Err(Error::new(span_of(at), message));
    let (value, rest) = match (starts_with_arrow(rest), has_value) {
        (false, _) if pattern.is_empty() => {
            return error(rest, "nothing comes before this comma; remove it");
        }
        (false, true) => return Err(missing_value(pattern)),
        (false, false) => (&[][..], rest),
        (true, false) => {
            return error(rest, "this macro takes keys without values; use `phf_map!` for entries");
        }
        (true, true) => match rest[2..].split_at(ends::of_value(&rest[2..], is_arm)) {
            (value, _) if value.is_empty() || pattern.is_empty() => {
                return error(rest, "`=>` needs a key before it and a value after it");
            }
            (value, next) if starts_with_arrow(next) => {
                return error(
                    &value[value.len() - 1..],
                    "expected `,` between the value before and this key",
                );
            }
            value_and_rest => value_and_rest,
        },
    };
    let rest = match rest {
        [comma, rest @ ..] if is_punct(comma, ',') => rest,
        _ => rest,
    };
    Ok((Entry { attributes, pattern, value }, rest))
}

fn take_attributes(tokens: &mut &[TokenTree]) -> Result<Option<Box<Attributes>>> {
    let mut attributes: Option<Box<Attributes>> = None;
    while let [pound, TokenTree::Group(brackets), rest @ ..] = *tokens {
        if !is_punct(pound, '#') {
            break;
        }
        if rest.first().is_none_or(|next| is_punct(next, ',')) || starts_with_arrow(rest) {
            return Err(Error::new(brackets.span().into(), "expected a key after this attribute"));
        }
        attributes.get_or_insert_default().add(brackets)?;
        *tokens = rest;
    }
    Ok(attributes)
}
