//! Turns a key's tokens into its value.

use crate::error::{Error, Result};
use crate::model::{Fields, Key, KeyValue};
use crate::raw::{contents, span_of, stream, visible};
use crate::text::{self, Evaluator, start_of};
use crate::{caseless, forwarded, grammar, literal, mistakes};
use phf_filter_builder::limits::MAX_KEY_BYTES;
use phf_filter_runtime::internal::Integer;
use proc_macro::{Delimiter, TokenTree};
use syn::{
    BinOp, Expr, ExprArray, ExprBinary, ExprReference, ExprRepeat, ExprTuple, ExprUnary, Lit, UnOp,
};

const MAX_TUPLE_FIELDS: usize = 12;
/// The longest `&[number; length]` of integers, each of which is held as a whole key.
const MOST_REPEATED: u128 = 1 << 16;

/// A key's syntax tree. `None` if syn cannot parse it, but the compiler may.
pub fn syntax(written: &[TokenTree]) -> Result<Option<Expr>> {
    let tokens = forwarded::expression(written);
    match grammar::parse(&tokens) {
        Ok(None) => mistakes::in_key(written).map_or(Ok(None), Err),
        // Only what we would have to work out can be too deep.
        Err(_) if matches!(tokens[..], [TokenTree::Ident(_), TokenTree::Group(_), ..]) => Ok(None),
        parsed => parsed,
    }
}

/// The key that these tokens are. `syntax` is theirs.
pub fn parse(
    written: &[TokenTree],
    syntax: Option<&Expr>,
    evaluator: &mut Evaluator,
) -> Result<Key> {
    if let Some(key) = syntax.map(|syntax| known(syntax, evaluator)).transpose()?.flatten() {
        return Ok(key);
    }
    // The expansion has brackets of its own, beside which the user's would draw a lint.
    let mut tokens = written.to_vec();
    while let [TokenTree::Group(group)] = &*visible(&tokens) {
        if group.delimiter() != Delimiter::Parenthesis
            || matches!(syntax, Some(Expr::Tuple(_)) | None)
        {
            break;
        }
        tokens = contents(group);
    }
    Ok(Key {
        value: KeyValue::Constant(stream(&forwarded::expression(&tokens))),
        span: span_of(&visible(&tokens)),
    })
}

/// `None` for a constant, which only the compiler can work out.
pub fn known(expression: &Expr, evaluator: &mut Evaluator) -> Result<Option<Key>> {
    let error = |message: &str| Err(Error::new(start_of(expression), message));
    let (value, span) = match expression {
        Expr::Group(group) => return known(&group.expr, evaluator),
        Expr::Paren(inner) => return known(&inner.expr, evaluator),
        Expr::Lit(token) => (literal::value(&token.lit, false)?, token.lit.span()),
        Expr::Unary(ExprUnary { op: UnOp::Neg(_), expr, .. }) => match grammar::ungrouped(expr) {
            Expr::Lit(token) => (literal::value(&token.lit, true)?, token.lit.span()),
            _ => return Ok(None),
        },
        Expr::Reference(ExprReference { mutability: None, expr, .. })
        | Expr::Unary(ExprUnary { op: UnOp::Deref(_), expr, .. }) => {
            let is_array = matches!(expression, Expr::Unary(_));
            if evaluator.takes_slices && !is_array {
                if let Some(value) = slice(expr, evaluator)? {
                    return Ok(Some(Key { value, span: start_of(expression) }));
                }
            }
            match known(expr, evaluator)?.map(|key| key.value) {
                Some(KeyValue::Bytes { bytes, .. }) => {
                    (KeyValue::Bytes { bytes, is_array }, start_of(expression))
                }
                Some(_) => {
                    return error(&format!(
                        "`{}` applies only to byte keys; remove it",
                        if is_array { '*' } else { '&' }
                    ));
                }
                None => return Ok(None),
            }
        }
        Expr::Tuple(fields) => (tuple(fields, evaluator)?, fields.paren_token.span.join()),
        Expr::Array(ExprArray { bracket_token, .. })
        | Expr::Repeat(ExprRepeat { bracket_token, .. }) => {
            let Some(bytes) = array(expression, evaluator)? else { return Ok(None) };
            (KeyValue::Bytes { bytes, is_array: true }, bracket_token.span.join())
        }
        Expr::Macro(call) if text::is_known(&call.mac) => {
            (KeyValue::Str(evaluator.call(&call.mac)?), start_of(&call.mac.path))
        }
        Expr::Binary(ExprBinary { left, op: BinOp::Or(bars), .. }) if is_no_boolean(left) => {
            return Err(Error::new(bars.spans[1], "expected a key on each side of `|`"));
        }
        Expr::Assign(_) => return error(mistakes::MISPLACED_OPTION),
        Expr::Infer(_) => return error("`_` is only for the last arm of `phf_match!`, on its own"),
        Expr::Call(call) => {
            let Some((text, wrapper)) = caseless::parse(call, evaluator)? else { return Ok(None) };
            (KeyValue::Caseless(text, Box::new(wrapper)), start_of(&call.func))
        }
        _ => return Ok(None),
    };
    Ok(Some(Key { value, span }))
}

fn is_no_boolean(operand: &Expr) -> bool {
    match grammar::ungrouped(operand) {
        Expr::Lit(token) => !matches!(token.lit, Lit::Bool(_)),
        Expr::Binary(ExprBinary { left, op: BinOp::Or(_), .. }) => is_no_boolean(left),
        _ => false,
    }
}

fn tuple(tuple: &ExprTuple, evaluator: &mut Evaluator) -> Result<KeyValue> {
    let field = |field: &Expr| {
        let message = "a tuple's fields must be literals; write the value here, or use the `builder` feature in a build script";
        match known(field, evaluator)? {
            Some(Key { value: KeyValue::Caseless(..), span }) => Err(Error::new(
                span,
                "a tuple's field cannot have a caseless type; write a plain string, and put `ignore_case = true;` before the keys",
            )),
            known => known.ok_or_else(|| Error::new(start_of(field), message)),
        }
    };
    let fields: Vec<Key> = tuple.elems.iter().map(field).collect::<Result<_>>()?;
    if !(1..=MAX_TUPLE_FIELDS).contains(&fields.len()) {
        let message = format!("a tuple key needs 1 to {MAX_TUPLE_FIELDS} fields");
        return Err(Error::new(tuple.paren_token.span.join(), message));
    }
    Ok(KeyValue::Tuple(Fields(fields)))
}

/// The bytes of `[byte, ...]` or `[byte; count]`. `None` if it has a constant.
fn array(array: &Expr, evaluator: &mut Evaluator) -> Result<Option<Vec<u8>>> {
    let mut number = |number: &Expr, only_type: &str, most: usize| match known(number, evaluator)? {
        None => Ok(None),
        Some(Key { value: KeyValue::Integer { integer, suffix }, .. })
            if integer.value <= most as u128 && suffix.is_none_or(|suffix| suffix == only_type) =>
        {
            Ok(Some(integer.value as usize))
        }
        Some(key) => {
            let message = format!(
                "an array key holds bytes: expected a `{only_type}` up to {most}; for other integers, make the whole key a slice, as in `&[1u32, 2]`, or a tuple"
            );
            Err(Error::new(key.span, message))
        }
    };
    match array {
        Expr::Repeat(repeat) => {
            let (byte, count) =
                (number(&repeat.expr, "u8", 255)?, number(&repeat.len, "usize", MAX_KEY_BYTES)?);
            Ok(byte.zip(count).map(|(byte, count)| vec![byte as u8; count]))
        }
        Expr::Array(list) => list
            .elems
            .iter()
            .map(|byte| Ok(number(byte, "u8", 255)?.map(|byte| byte as u8)))
            .collect(),
        _ => Ok(None),
    }
}

/// The slice that `list` is, after a `&`. `None` if it is no list.
fn slice(list: &Expr, evaluator: &mut Evaluator) -> Result<Option<KeyValue>> {
    let mut number = |number: &Expr| match known(number, evaluator)? {
        Some(Key { value: KeyValue::Integer { integer, suffix }, span }) => {
            Ok((integer, suffix, span))
        }
        _ => Err(Error::new(
            start_of(number),
            "a slice key holds integer literals; write the number here, or use the `builder` feature in a build script",
        )),
    };
    let numbers = match grammar::ungrouped(list) {
        Expr::Array(list) => list.elems.iter().map(number).collect::<Result<Vec<_>>>()?,
        Expr::Repeat(repeat) => match (number(&repeat.expr)?, number(&repeat.len)?) {
            (each, (count, ..)) if count.value <= MOST_REPEATED => {
                vec![each; count.value as usize]
            }
            (_, (.., span)) => {
                return Err(Error::new(
                    span,
                    format!(
                        "expected a length up to {MOST_REPEATED}; use the `builder` feature for a longer key"
                    ),
                ));
            }
        },
        _ => return Ok(None),
    };
    let len = Integer { value: numbers.len() as u128, wide: false, negative: false };
    let parts = [(len, None, start_of(list))].into_iter().chain(numbers);
    let parts = parts
        .map(|(integer, suffix, span)| Key { value: KeyValue::Integer { integer, suffix }, span });
    Ok(Some(KeyValue::Slice(Fields(parts.collect()))))
}
