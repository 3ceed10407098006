//! A literal token's value, as the `litrs` crate reads it.

use proc_macro::Literal;

pub enum Lit {
    Str(String),
    ByteStr(Vec<u8>),
    Char(char),
    Byte(u8),
    /// Whether another macro made it negative, and its magnitude if that fits.
    Int(bool, Option<u128>),
    /// Its sign and digits, without underscores.
    Float(String),
    Other,
}

impl Lit {
    pub fn new(token: &Literal) -> Self {
        Self::with_suffix(&token.to_string()).0
    }

    pub fn with_suffix(source: &str) -> (Self, String) {
        let unsigned = source.trim_start_matches(['-', ' ']);
        let sign = if unsigned.len() < source.len() { "-" } else { "" };
        let Ok(parsed) = litrs::Literal::parse(unsigned) else {
            return (Lit::Other, String::new());
        };
        let value = match &parsed {
            litrs::Literal::String(text) => Lit::Str(text.value().to_owned()),
            litrs::Literal::ByteString(bytes) => Lit::ByteStr(bytes.value().to_vec()),
            litrs::Literal::Char(char) => Lit::Char(char.value()),
            litrs::Literal::Byte(byte) => Lit::Byte(byte.value()),
            litrs::Literal::Integer(number) => Lit::Int(!sign.is_empty(), number.value()),
            litrs::Literal::Float(number) => {
                Lit::Float(format!("{sign}{}", number.number_part().replace('_', "")))
            }
            _ => Lit::Other,
        };
        (value, parsed.suffix().to_owned())
    }
}
