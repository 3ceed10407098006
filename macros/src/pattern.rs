//! What stands before a `=>`, or as an item of a list: keys and ranges, with `|` between them.

use crate::error::{Error, Result};
use crate::key;
use crate::model::{Key, KeyValue};
use crate::raw::{contents, is_invisible, is_punct, span_of, visible};
use crate::text::Evaluator;
use crate::{ends, literal};
use phf_filter_runtime::internal::Integer;
use proc_macro::TokenTree;
use proc_macro2::Span;
use syn::{Expr, ExprRange, RangeLimits};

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
    match plain(tokens) {
        Some(first) => sink(Run { first, span: 0 }),
        None => alternatives(tokens, evaluator, sink),
    }
}

/// A key that needs no syntax tree.
#[inline(always)]
fn plain(tokens: &[TokenTree]) -> Option<Key> {
    let (token, minus) = match tokens {
        [TokenTree::Literal(token)] => (token, false),
        [minus, TokenTree::Literal(token)] if is_punct(minus, '-') => (token, true),
        _ => return None,
    };
    Some(Key { value: literal::plain(token, minus)?, span: token.span().into() })
}

fn alternatives(
    tokens: &[TokenTree],
    evaluator: &mut Evaluator,
    sink: &mut dyn FnMut(Run) -> Result<()>,
) -> Result<()> {
    let mut rest = match tokens {
        [leading, rest @ ..] if is_punct(leading, '|') && !rest.is_empty() => rest,
        _ => tokens,
    };
    loop {
        let (one, after) = rest.split_at(ends::of_key(rest));
        match one {
            [] => {
                let span = span_of(if after.is_empty() { tokens } else { after });
                return Err(Error::new(span, "expected a key on each side of `|`"));
            }
            // A pattern. An expression with a `|` has been put in brackets by now.
            [token @ TokenTree::Group(forwarded)] if is_invisible(token) => {
                let mut inner = contents(forwarded);
                while let [token @ TokenTree::Group(again)] = &inner[..] {
                    if !is_invisible(token) {
                        break;
                    }
                    inner = contents(again);
                }
                alternatives(&inner, evaluator, sink)?
            }
            _ => sink(run(one, evaluator)?)?,
        }
        let [_bar, after @ ..] = after else { return Ok(()) };
        rest = after;
    }
}

fn run(tokens: &[TokenTree], evaluator: &mut Evaluator) -> Result<Run> {
    if let Some(first) = plain(tokens) {
        return Ok(Run { first, span: 0 });
    }
    match key::syntax(tokens)? {
        Some(Expr::Range(ends)) => range(&ends, span_of(&visible(tokens)), evaluator),
        syntax => Ok(Run { first: key::parse(tokens, syntax.as_ref(), evaluator)?, span: 0 }),
    }
}

fn range(range: &ExprRange, span: Span, evaluator: &mut Evaluator) -> Result<Run> {
    let error = |message| Err(Error::new(span, message));
    let is_inclusive = matches!(range.limits, RangeLimits::Closed(_));
    let (Some(start), Some(end)) = (&range.start, &range.end) else {
        return error("a range of keys needs both its ends, as in `1..=9`");
    };
    let (Some(mut first), Some(end)) = (key::known(start, evaluator)?, key::known(end, evaluator)?)
    else {
        return error(
            "the ends of a range must be literals, since a macro cannot count up to a constant",
        );
    };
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
        _ => return error("a range must run between two integers or two characters"),
    };
    if from > to || (from == to && !is_inclusive) {
        return error("this range is empty; remove it");
    }
    let span =
        if from.0 == to.0 { to.1 - from.1 } else { to.1.saturating_add(from.1.wrapping_neg()) };
    Ok(Run { first, span: span - u128::from(!is_inclusive) })
}
