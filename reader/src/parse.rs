//! Turns a field into keys or a value of the wanted type.

use crate::key::{Integer, Kind};
use crate::key_file::KeyFile;
use crate::text::shown;
use crate::value::Scalar;
use std::str;

/// Consecutive integers, characters or booleans.
#[derive(Clone, Copy)]
pub(crate) struct Run {
    pub(crate) first: Integer,
    /// How far the last is from the first.
    pub(crate) span: u128,
}

/// Whether a field is itself the key.
#[inline(always)]
pub(crate) fn is_text(kind: Kind) -> bool {
    matches!(kind, Kind::Str | Kind::Bytes)
}

/// The keys that a field stands for, or why it is none.
pub(crate) fn keys(file: &KeyFile, field: &[u8], kind: Kind) -> Result<Run, String> {
    let text = str::from_utf8(field).unwrap_or_default();
    let complaint = match run(text, kind, file.radix) {
        Ok(run) => return Ok(run),
        Err(Some(complaint)) => complaint,
        Err(None)
            if file.radix.is_none() && run(text, kind, Some(16)).is_ok() && has_digit(text) =>
        {
            format!("is not {}; if the keys are hexadecimal, set `radix = 16`", name_of(kind))
        }
        Err(None) => format!("is not {}{}", name_of(kind), hint(text, kind)),
    };
    Err(format!("{} {complaint}", shown(field)))
}

/// A value of the named type, or why it is none. `kind` is what `value_type::kind` gives for the name.
pub(crate) fn scalar(
    file: &KeyFile,
    field: &[u8],
    name: &'static str,
    kind: Option<Kind>,
) -> Result<Scalar, String> {
    let text = str::from_utf8(field).unwrap_or_default();
    let radix = if let (Some(Kind::Char), None) = (kind, file.value_radix) {
        file.radix
    } else {
        file.value_radix
    };
    let complaint = match kind {
        None => match (name, text.trim().parse::<f32>(), text.trim().parse::<f64>()) {
            ("f32", Ok(number), _) if number.is_finite() => {
                return Ok(Scalar { name, bits: number.to_bits().into() });
            }
            ("f64", _, Ok(number)) if number.is_finite() => {
                return Ok(Scalar { name, bits: number.to_bits().into() });
            }
            _ => format!("is not a finite `{name}`, such as 1.5"),
        },
        Some(kind) => match one(text, kind, radix) {
            Ok(Integer { value: 0xd800..=0xdfff, .. }) if kind == Kind::Char => {
                "is a surrogate, which no `char` holds".to_owned()
            }
            Ok(Integer { value, .. }) => return Ok(Scalar { name, bits: value }),
            Err(Some(complaint)) => complaint,
            Err(None)
                if radix.is_none() && one(text, kind, Some(16)).is_ok() && has_digit(text) =>
            {
                format!(
                    "is not {}; if the values are hexadecimal, set `value_radix = 16`",
                    name_of(kind)
                )
            }
            Err(None) => format!("is not {}{}", name_of(kind), hint(text, kind)),
        },
    };
    Err(format!("the value {} {complaint}", shown(field)))
}

pub(crate) fn has_digit(text: &str) -> bool {
    text.contains(|char: char| char.is_ascii_digit())
}

fn name_of(kind: Kind) -> &'static str {
    match kind {
        Kind::Char => "one character",
        Kind::Bool => "`true` or `false`",
        _ => "an integer",
    }
}

fn hint(text: &str, kind: Kind) -> &'static str {
    let is_numeric =
        |char: char| char.is_numeric() || char.is_whitespace() || ".,'-".contains(char);
    match kind {
        Kind::Integer { .. }
            if text.contains(['e', 'E'])
                && text.trim().parse::<f64>().is_ok_and(f64::is_finite) =>
        {
            "; a spreadsheet may have rounded it, so write all its digits"
        }
        Kind::Integer { .. } if has_digit(text) && text.chars().all(is_numeric) => {
            "; write it without a fraction or separators between its digits"
        }
        _ => "",
    }
}

/// A key, or a range of them with both ends included. The error is `None` for any other text.
fn run(text: &str, kind: Kind, radix: Option<u32>) -> Result<Run, Option<String>> {
    /// Longer than two ends in binary, with underscores.
    const LONGEST: usize = 600;
    match one(text, kind, radix) {
        Err(None) if kind != Kind::Bool && text.len() <= LONGEST => {}
        other => return other.map(|first| Run { first, span: 0 }),
    }
    let mut complaint = None;
    for dash in ["..=", "..", "-", "–"] {
        for (at, _) in text.match_indices(dash) {
            let ends = [&text[..at], &text[at + dash.len()..]];
            match ends.map(|end| one(end.trim(), kind, radix)) {
                [Ok(first), Ok(last)] => {
                    if (!first.negative, first.value) > (!last.negative, last.value) {
                        return Err(Some("is a range that ends before it starts".to_owned()));
                    }
                    return Ok(Run { first, span: last.value.wrapping_sub(first.value) });
                }
                [Err(None), _] | [_, Err(None)] => {}
                [Err(misfit), _] | [_, Err(misfit)] => complaint = misfit,
            }
        }
    }
    Err(complaint)
}

/// An integer, a boolean, or a character's code, which may be a surrogate's.
fn one(text: &str, kind: Kind, radix: Option<u32>) -> Result<Integer, Option<String>> {
    let plain = |value: u128| Ok(Integer { value, negative: false });
    match kind {
        Kind::Bool => {
            plain(text.trim().to_ascii_lowercase().parse::<bool>().or(Err(None))? as u128)
        }
        Kind::Char => {
            let is_code = radix.is_some() || text.starts_with("U+") || text.starts_with("u+");
            match (is_code.then(|| integer(text, radix)), text.parse::<char>()) {
                (Some(Ok(Some(code))), _) if code.value <= char::MAX as u128 => Ok(code),
                (Some(Ok(_)), _) => Err(Some("is not the code of a character".to_owned())),
                (_, Ok(char)) if radix.is_none() => plain(char as u128),
                _ => Err(None),
            }
        }
        Kind::Integer { bits, signed } => match integer(text, radix).or(Err(None))? {
            Some(integer) if integer.fits(bits, signed) => Ok(integer),
            _ => {
                let sign = if signed { 'i' } else { 'u' };
                Err(Some(format!("does not fit `{sign}{bits}`; use a type that holds it")))
            }
        },
        _ => Err(Some(
            "cannot be read as a tuple or a slice of integers; pass such keys in directly"
                .to_owned(),
        )),
    }
}

/// Digits in the radix, or after `U+` or one of Rust's prefixes. `Ok(None)` if no type holds it.
fn integer(text: &str, radix: Option<u32>) -> Result<Option<Integer>, ()> {
    let mut bytes = text.as_bytes().trim_ascii();
    let minus = matches!(bytes, [b'-', ..]);
    if let [b'-' | b'+', unsigned @ ..] = bytes {
        bytes = unsigned;
    }
    let (radix, digits) = match (bytes, radix) {
        ([b'0', b'x' | b'X', digits @ ..] | [b'U' | b'u', b'+', digits @ ..], _) => (16, digits),
        ([b'0', b'o', digits @ ..], _) => (8, digits),
        ([b'0', b'b', digits @ ..], None | Some(..=10)) => (2, digits),
        _ => (radix.unwrap_or(10), bytes),
    };
    let (mut magnitude, mut fits, mut at) = (0u128, true, 0);
    while at < digits.len() {
        let digit = match digits[at] {
            digit @ b'0'..=b'9' => digit - b'0',
            digit @ (b'a'..=b'f' | b'A'..=b'F') => (digit | 0x20) - b'a' + 10,
            _ => u8::MAX,
        } as u32;
        if digit < radix && magnitude >> 120 == 0 {
            magnitude = magnitude * radix as u128 + digit as u128;
        } else if digit < radix {
            let next =
                magnitude.checked_mul(radix.into()).and_then(|high| high.checked_add(digit.into()));
            (magnitude, fits) = (next.unwrap_or(u128::MAX), fits && next.is_some());
        } else if digits[at] == b'.' && radix == 10 {
            return integer(&written_out(text).ok_or(())?, None);
        } else if at == 0 || digits[at] != b'_' {
            return Err(());
        }
        at += 1;
    }
    if digits.is_empty() { Err(()) } else { Ok(Integer::signed(minus, magnitude).filter(|_| fits)) }
}

/// The digits of a whole number such as `8.3200000E+07`. One that lacks some may have been rounded, and gives `None`.
fn written_out(text: &str) -> Option<String> {
    let (mantissa, exponent) = text.trim().split_once(['e', 'E'])?;
    let (whole, fraction) = mantissa.split_once('.')?;
    let (digits, zeros) = fraction.split_at_checked(exponent.parse().ok()?)?;
    (digits.bytes().all(|byte| byte.is_ascii_digit()) && zeros.bytes().all(|byte| byte == b'0'))
        .then(|| [whole, digits].concat())
}
