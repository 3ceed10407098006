//! Turns a key's tokens into its value.

use crate::error::{Error, Result};
use crate::forwarded;
use crate::literal::Lit;
use crate::text::{Evaluator, is_known_call};
use crate::tokens::{
    contents, deeper, find, is_punct, is_word, items, span_of, starts_with_operator, visible,
};
use phf_filter_builder::limits::MAX_KEY_BYTES;
use phf_filter_runtime::internal::{Integer, Parts, Probe, flatten};
use proc_macro::{Delimiter, Group, Literal, Span, TokenStream, TokenTree};

const MAX_TUPLE_FIELDS: usize = 12;
const INTEGER_TYPES: [&str; 12] =
    ["u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64", "i128", "isize"];

pub struct Key {
    pub value: KeyValue,
    pub span: Span,
}

pub enum KeyValue {
    Str(String),
    /// `is_array` for `[1, 2]` and `*b"ab"`, which may also be keys of an array type.
    Bytes {
        bytes: Vec<u8>,
        is_array: bool,
    },
    Char(char),
    Bool(bool),
    Integer {
        integer: Integer,
        suffix: Option<&'static str>,
    },
    Tuple(Fields),
    /// An expression that only the compiler can work out.
    Constant(TokenStream),
}

pub struct Fields(pub Vec<Key>);

impl Parts for Fields {
    fn each(&self, visit: &mut dyn FnMut(Probe<'_>)) {
        self.0.iter().for_each(|field| flatten(field.probe(), visit));
    }
}

impl Key {
    #[inline(always)]
    pub fn probe(&self) -> Probe<'_> {
        match &self.value {
            KeyValue::Str(text) => Probe::Text(text.as_bytes()),
            KeyValue::Bytes { bytes, .. } => Probe::Text(bytes),
            KeyValue::Char(char) => Probe::Char(*char),
            KeyValue::Bool(value) => {
                Probe::Integer(Integer { value: *value as u128, wide: false, negative: false })
            }
            KeyValue::Integer { integer, .. } => Probe::Integer(*integer),
            KeyValue::Tuple(fields) => Probe::Parts(fields),
            KeyValue::Constant(_) => Probe::Text(&[]),
        }
    }
}

pub fn integer_type(name: &str) -> Option<&'static str> {
    INTEGER_TYPES.into_iter().find(|&known| known == name)
}

pub fn parse(written: &[TokenTree], evaluator: &mut Evaluator, depth: usize) -> Result<Key> {
    let tokens = &*visible(written);
    let constant = || KeyValue::Constant(forwarded::expression(written));
    let mut span = span_of(tokens);
    let value = match tokens {
        [TokenTree::Literal(token)] => literal(token, false)?,
        [minus, TokenTree::Literal(token)] if is_punct(minus, '-') => {
            span = token.span();
            literal(token, true)?
        }
        [TokenTree::Ident(word)] if is_word(word, "true") || is_word(word, "false") => {
            KeyValue::Bool(is_word(word, "true"))
        }
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::Parenthesis => {
            return parenthesised(group, evaluator, deeper(depth, span)?);
        }
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::Bracket => {
            let bytes = array(group, evaluator, deeper(depth, span)?)?;
            bytes.map_or_else(constant, |bytes| KeyValue::Bytes { bytes, is_array: true })
        }
        [operator, operand @ ..]
            if !operand.is_empty() && (is_punct(operator, '&') || is_punct(operator, '*')) =>
        {
            match parse(operand, evaluator, deeper(depth, span)?)?.value {
                KeyValue::Bytes { bytes, .. } => {
                    KeyValue::Bytes { bytes, is_array: is_punct(operator, '*') }
                }
                KeyValue::Constant(_) => constant(),
                _ => {
                    return Err(Error::new(
                        span,
                        format!("`{operator}` applies only to byte keys; remove it"),
                    ));
                }
            }
        }
        _ if is_known_call(tokens, depth) => KeyValue::Str(evaluator.string(tokens, depth)?),
        _ => mistake(tokens).map_or_else(|| Ok(constant()), Err)?,
    };
    Ok(Key { value, span })
}

/// Whether this makes one of the caseless strings that phf takes, as `Ascii::new("a")` does.
fn is_case_wrapper(tokens: &[TokenTree]) -> bool {
    let [path @ .., _, _, TokenTree::Ident(_), TokenTree::Group(_)] = tokens else { return false };
    let is_wrapper = |name: &str| matches!(name, "UniCase" | "Ascii" | "Uncased" | "UncasedStr");
    path.iter().any(|token| is_wrapper(&token.to_string()))
}

/// Says which mistake these tokens most likely are, unless they may be an expression.
fn mistake(tokens: &[TokenTree]) -> Option<Error> {
    let position =
        |is_it: &dyn Fn(&[TokenTree]) -> bool| (0..tokens.len()).find(|&at| is_it(&tokens[at..]));
    let is =
        |token: &TokenTree, word| matches!(token, TokenTree::Ident(ident) if is_word(ident, word));
    let is_operand = |token: &TokenTree| match token {
        TokenTree::Ident(ident) => {
            !matches!(&*ident.to_string(), "as" | "if" | "match" | "const" | "mut")
        }
        token => matches!(token, TokenTree::Literal(_)),
    };
    let (at, message) = if let Some(arrow) = position(&|rest| starts_with_operator(rest, '=', '>'))
    {
        (arrow, "this macro takes keys without values; use `phf_map!` for entries")
    } else if matches!(tokens, [TokenTree::Ident(_), equals, ..] if is_punct(equals, '=')) {
        (0, "options go first, ended by `;`; move this one there")
    } else if tokens.first().is_some_and(|first| is(first, "_")) {
        (0, "`_` is only for the last arm of `phf_match!`, on its own")
    } else if is_case_wrapper(tokens) {
        (
            0,
            "write plain string keys, and put `ignore_case = true;` (ASCII) or `ignore_case = unicode;` before them",
        )
    } else if let Some(before) =
        position(&|rest| matches!(rest, [last, next, ..] if is(next, "if") && !is(last, "else")))
    {
        (before + 1, "an arm cannot have a guard; test the condition inside the arm")
    } else if let Some(at) = position(&|rest| is_punct(&rest[0], '@')) {
        (at, "an arm cannot bind a name; name the query before the match")
    } else if let Some(semicolon) = position(&|rest| is_punct(&rest[0], ';')) {
        (semicolon, "`;` only ends the options; separate keys with `,`")
    } else if let Some(before) =
        position(&|rest| matches!(rest, [one, next, ..] if is_operand(one) && is_operand(next)))
    {
        (before + 1, "expected `,` before this key")
    } else if tokens.iter().all(|token| matches!(token, TokenTree::Punct(_))) {
        (
            0,
            "expected a key: a string, byte string, character, boolean, integer, byte array, tuple or constant",
        )
    } else {
        return None;
    };
    Some(Error::new(span_of(&tokens[at..]), message))
}

pub fn literal(token: &Literal, minus: bool) -> Result<KeyValue> {
    let error = |message: &str| Err(Error::new(token.span(), message));
    let mut source = token.to_string();
    // Most keys are plain strings, and this is several times quicker than the general way.
    if !minus && matches!(source.as_bytes(), [b'"', inner @ .., b'"'] if !has_escape(inner)) {
        source.pop();
        source.remove(0);
        return Ok(KeyValue::Str(source));
    }
    let (parsed, written_suffix) = Lit::with_suffix(&source);
    match parsed {
        Lit::Int(is_negative, magnitude) => {
            let suffix = integer_type(&written_suffix);
            if suffix.is_none() && !written_suffix.is_empty() {
                return error("this suffix is not an integer type; remove it");
            }
            match magnitude.and_then(|magnitude| Integer::signed(minus != is_negative, magnitude)) {
                Some(integer) => Ok(KeyValue::Integer { integer, suffix }),
                None => error("this integer does not fit 128 bits; write it as a string"),
            }
        }
        Lit::Float(_) => error(
            "a key cannot be a float, since equal floats can differ in their bits; use an integer or a string",
        ),
        _ if minus => error("only an integer key can be negative"),
        _ if !written_suffix.is_empty() => error("this literal cannot have a suffix; remove it"),
        Lit::Str(text) => Ok(KeyValue::Str(text)),
        Lit::ByteStr(bytes) => Ok(KeyValue::Bytes { bytes, is_array: false }),
        Lit::Char(char) => Ok(KeyValue::Char(char)),
        Lit::Byte(byte) => Ok(KeyValue::Integer {
            integer: Integer { value: byte.into(), wide: false, negative: false },
            suffix: Some("u8"),
        }),
        _ => error("this kind of literal cannot be a key; use a string or a byte string"),
    }
}

#[inline(always)]
fn has_escape(source: &[u8]) -> bool {
    let mut at = 0;
    while at < source.len() && source[at] != b'\\' && source[at] != b'\r' {
        at += 1;
    }
    at < source.len()
}

/// A tuple, or one key in parentheses.
fn parenthesised(group: &Group, evaluator: &mut Evaluator, depth: usize) -> Result<Key> {
    let tokens = contents(group);
    if !tokens.is_empty() && find(&tokens, ',') == tokens.len() {
        return parse(&tokens, evaluator, depth);
    }
    let fields: Vec<Key> = items(&tokens)?
        .into_iter()
        .map(|field| parse(field, evaluator, depth))
        .collect::<Result<_>>()?;
    if let Some(field) = fields.iter().find(|field| matches!(field.value, KeyValue::Constant(_))) {
        return Err(Error::new(
            field.span,
            "a tuple's fields must be literals; write the value here, or use the `builder` feature in a build script",
        ));
    }
    if !(1..=MAX_TUPLE_FIELDS).contains(&fields.len()) {
        return Err(Error::new(
            group.span(),
            format!("a tuple key needs 1 to {MAX_TUPLE_FIELDS} fields"),
        ));
    }
    Ok(Key { value: KeyValue::Tuple(Fields(fields)), span: group.span() })
}

/// `[byte, ...]` or `[byte; count]`. `None` if it has a constant.
fn array(group: &Group, evaluator: &mut Evaluator, depth: usize) -> Result<Option<Vec<u8>>> {
    let mut has_constant = false;
    let mut number = |tokens: &[TokenTree], only_type: &str, most: usize| {
        let key = parse(tokens, evaluator, depth)?;
        match key.value {
            KeyValue::Integer { integer, suffix }
                if integer.value <= most as u128
                    && suffix.is_none_or(|suffix| suffix == only_type) =>
            {
                Ok(integer.value as usize)
            }
            KeyValue::Constant(_) => {
                has_constant = true;
                Ok(0)
            }
            _ => Err(Error::new(
                key.span,
                format!(
                    "an array key holds bytes: expected a `{only_type}` up to {most}; use a tuple for other fields"
                ),
            )),
        }
    };
    let tokens = contents(group);
    let bytes = match tokens.split_at(find(&tokens, ';')) {
        (byte, [_semicolon, count @ ..]) => {
            vec![number(byte, "u8", 255)? as u8; number(count, "usize", MAX_KEY_BYTES)?]
        }
        _ => items(&tokens)?
            .into_iter()
            .map(|byte| Ok(number(byte, "u8", 255)? as u8))
            .collect::<Result<_>>()?,
    };
    Ok((!has_constant).then_some(bytes))
}
