//! Turns a field into a key of the wanted type.

use phf_filter_runtime::internal::{Integer, KeyTag, Kind, Probe};

/// The key, or why the field is not one.
#[inline(always)]
pub(super) fn key(field: &str, kind: Kind) -> Result<Probe<'_>, String> {
    match kind {
        Kind::Str | Kind::Bytes | Kind::Array(_) => Ok(Probe::Text(field.as_bytes())),
        _ => typed(field, kind),
    }
}

fn typed(field: &str, kind: Kind) -> Result<Probe<'static>, String> {
    let complaint = match kind {
        Kind::Char => match field.parse() {
            Ok(char) => return Ok(Probe::Char(char)),
            Err(_) => "is not one character".to_owned(),
        },
        Kind::Bool => match field.to_ascii_lowercase().parse::<bool>() {
            Ok(value) => {
                return Ok(Probe::Integer(Integer {
                    value: value.into(),
                    wide: false,
                    negative: false,
                }));
            }
            Err(_) => "is not `true` or `false`".to_owned(),
        },
        Kind::Integer { bits, signed } => match integer(field) {
            Some(integer) if kind.accepts(KeyTag::integers(integer.bits(), integer.negative)) => {
                return Ok(Probe::Integer(integer));
            }
            Some(_) => format!(
                "does not fit `{}{bits}`; use a wider key type",
                if signed { 'i' } else { 'u' }
            ),
            None => "is not an integer; if this row is a header, set `header = true`".to_owned(),
        },
        _ => "cannot be read as a tuple; pass such keys in directly".to_owned(),
    };
    let shown: String = field.chars().take(60).collect();
    Err(format!("{shown:?} {complaint}"))
}

/// Decimal, or hexadecimal, octal or binary with Rust's prefixes. A leading zero is not octal.
fn integer(field: &str) -> Option<Integer> {
    let unsigned = field.strip_prefix(['-', '+']).unwrap_or(field);
    let (radix, digits) = match unsigned.split_at_checked(2) {
        Some(("0x" | "0X", digits)) => (16, digits),
        Some(("0o", digits)) => (8, digits),
        Some(("0b", digits)) => (2, digits),
        _ => (10, unsigned),
    };
    if !digits.starts_with(|char: char| char.is_digit(radix)) {
        return None;
    }
    Integer::signed(
        field.starts_with('-'),
        u128::from_str_radix(&digits.replace('_', ""), radix).ok()?,
    )
}
