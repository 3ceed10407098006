//! Turns a literal into a key's value.

use crate::error::{Error, Result};
use crate::model::{KeyValue, integer_type};
use phf_filter_runtime::internal::Integer;
use proc_macro::{Literal, TokenTree};
use syn::Lit;

/// A token's literal.
pub fn of(token: &Literal) -> Lit {
    let stream = proc_macro::TokenStream::from(TokenTree::Literal(token.clone()));
    syn::parse2(stream.into()).unwrap_or_else(|_| Lit::Verbatim(proc_macro2::Literal::string("")))
}

/// The value of a text without escapes, or a number without a suffix, as nearly all keys of a large table
/// are. This is several times quicker than [`value`], and `tests/syntax.rs` checks that the two agree.
#[inline(always)]
pub fn plain(token: &Literal, minus: bool) -> Option<KeyValue> {
    let mut source = token.to_string();
    match source.as_bytes() {
        [b'"', inner @ .., b'"'] if !minus && !has_escape(inner) => {
            source.pop();
            source.remove(0);
            Some(KeyValue::Str(source))
        }
        [b'b', b'"', inner @ .., b'"'] if !minus && !has_escape(inner) => {
            Some(KeyValue::Bytes { bytes: inner.to_vec(), is_array: false })
        }
        [b'0', b'x', ..] => integer(minus, u128::from_str_radix(&source[2..], 16).ok()?),
        [b'0'..=b'9', ..] => integer(minus, source.parse().ok()?),
        _ => None,
    }
}

#[inline(always)]
fn integer(minus: bool, magnitude: u128) -> Option<KeyValue> {
    Some(KeyValue::Integer { integer: Integer::signed(minus, magnitude)?, suffix: None })
}

#[inline(always)]
fn has_escape(source: &[u8]) -> bool {
    let mut at = 0;
    while at < source.len() && source[at] != b'\\' && source[at] != b'\r' {
        at += 1;
    }
    at < source.len()
}

/// `minus` says that a `-` stands before it.
pub fn value(literal: &Lit, minus: bool) -> Result<KeyValue> {
    let error = |message: &str| Err(Error::new(literal.span(), message));
    match literal {
        Lit::Int(number) => {
            let suffix = integer_type(number.suffix());
            if suffix.is_none() && !number.suffix().is_empty() {
                return error("this suffix is not an integer type; remove it");
            }
            // Another macro may have made the literal itself negative.
            let digits = number.base10_digits().trim_start_matches('-');
            let minus = minus != (digits != number.base10_digits());
            match digits.parse().ok().and_then(|magnitude| Integer::signed(minus, magnitude)) {
                Some(integer) => Ok(KeyValue::Integer { integer, suffix }),
                None => error("this integer does not fit 128 bits; write it as a string"),
            }
        }
        Lit::Float(_) => error(
            "a key cannot be a float, since equal floats can differ in their bits; use an integer or a string",
        ),
        _ if minus => error("only an integer key can be negative"),
        _ if !literal.suffix().is_empty() => error("this literal cannot have a suffix; remove it"),
        Lit::Str(text) => Ok(KeyValue::Str(text.value())),
        Lit::ByteStr(bytes) => Ok(KeyValue::Bytes { bytes: bytes.value(), is_array: false }),
        Lit::Char(char) => Ok(KeyValue::Char(char.value())),
        Lit::Bool(value) => Ok(KeyValue::Bool(value.value)),
        Lit::Byte(byte) => Ok(KeyValue::Integer {
            integer: Integer { value: byte.value().into(), wide: false, negative: false },
            suffix: Some("u8"),
        }),
        _ => error("this kind of literal cannot be a key; use a string or a byte string"),
    }
}
