//! What stands before a `=>`, or as an item of a list: keys and ranges, with `|` between them.

use crate::error::{Error, Result};
use crate::key::{self, Key, KeyValue};
use crate::text::Evaluator;
use crate::tokens::{
    contents, deeper, find, is_invisible, is_punct, span_of, starts_with_operator, visible,
};
use phf_filter_runtime::internal::Integer;
use proc_macro::TokenTree;

/// A key and those that follow it: `span` more values, of which surrogates are no characters.
pub struct Run {
    pub first: Key,
    pub span: u128,
}

impl Run {
    /// The key so far past the first.
    pub fn key(&self, step: u128) -> Option<Key> {
        let value = match self.first.value {
            KeyValue::Char(first) => KeyValue::Char(char::from_u32(first as u32 + step as u32)?),
            KeyValue::Integer { integer, suffix } => {
                let value = integer.value.wrapping_add(step);
                let integer =
                    Integer { value, negative: integer.negative && value >> 127 != 0, ..integer };
                KeyValue::Integer { integer, suffix }
            }
            _ => return None,
        };
        Some(Key { value, span: self.first.span })
    }
}

/// Passes `sink` each alternative. A single key is a run with no span.
#[inline(always)]
pub fn parse(
    tokens: &[TokenTree],
    evaluator: &mut Evaluator,
    sink: &mut dyn FnMut(Run) -> Result<()>,
) -> Result<()> {
    if let [TokenTree::Literal(token)] = tokens {
        return sink(Run {
            first: Key { value: key::literal(token, false)?, span: token.span() },
            span: 0,
        });
    }
    alternatives(tokens, evaluator, sink, 0)
}

fn alternatives(
    tokens: &[TokenTree],
    evaluator: &mut Evaluator,
    sink: &mut dyn FnMut(Run) -> Result<()>,
    depth: usize,
) -> Result<()> {
    let mut rest = match tokens {
        [leading, rest @ ..] if is_punct(leading, '|') && !rest.is_empty() => rest,
        _ => tokens,
    };
    loop {
        let (one, after) = rest.split_at(find(rest, '|'));
        match one {
            [] => {
                return Err(Error::new(
                    span_of(if after.is_empty() { tokens } else { after }),
                    "expected a key on each side of `|`",
                ));
            }
            [token @ TokenTree::Group(forwarded)] if is_invisible(token) => {
                let mut inner = contents(forwarded);
                while let [token @ TokenTree::Group(again)] = &inner[..] {
                    if !is_invisible(token) {
                        break;
                    }
                    inner = contents(again);
                }
                alternatives(&inner, evaluator, sink, deeper(depth, token.span())?)?
            }
            _ => sink(run(one, evaluator)?)?,
        }
        let [_bar, after @ ..] = after else { return Ok(()) };
        rest = after;
    }
}

fn run(tokens: &[TokenTree], evaluator: &mut Evaluator) -> Result<Run> {
    let flat = &*visible(tokens);
    let Some(dots) = (0..flat.len()).find(|&at| starts_with_operator(&flat[at..], '.', '.')) else {
        return Ok(Run { first: key::parse(tokens, evaluator, 0)?, span: 0 });
    };
    let error = |message| Err(Error::new(span_of(flat), message));
    let is_inclusive = flat.get(dots + 2).is_some_and(|equals| is_punct(equals, '='));
    let (start, end) = (&flat[..dots], &flat[dots + 2 + usize::from(is_inclusive)..]);
    if start.is_empty() || end.is_empty() {
        return error("a range of keys needs both its ends, as in `1..=9`");
    }
    let (mut first, end) = (key::parse(start, evaluator, 0)?, key::parse(end, evaluator, 0)?);
    // Negative values come first, and within each sign the bits are in order.
    let (from, to) = match (&mut first.value, end.value) {
        (KeyValue::Char(from), KeyValue::Char(to)) => ((true, *from as u128), (true, to as u128)),
        (
            KeyValue::Integer { integer: from, suffix },
            KeyValue::Integer { integer: to, suffix: other },
        ) => {
            if suffix.zip(other).is_some_and(|(one, other)| one != other) {
                return error("the ends of this range have different types; use one");
            }
            *suffix = suffix.or(other);
            ((!from.negative, from.value), (!to.negative, to.value))
        }
        (KeyValue::Constant(_), _) | (_, KeyValue::Constant(_)) => {
            return error(
                "the ends of a range must be literals, since a macro cannot count up to a constant",
            );
        }
        _ => return error("a range must run between two integers or two characters"),
    };
    if from > to || (from == to && !is_inclusive) {
        return error("this range is empty; remove it");
    }
    let span =
        if from.0 == to.0 { to.1 - from.1 } else { to.1.saturating_add(from.1.wrapping_neg()) };
    Ok(Run { first, span: span - u128::from(!is_inclusive) })
}
