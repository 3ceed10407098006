//! A value that was read from a file.

use crate::key::Kind;
use crate::value_type;
use std::fmt;

/// A text, or with `value_type` a scalar.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub enum Value<'a> {
    Text(&'a str),
    Scalar(Scalar),
}

/// A number, a boolean or a character. `Display` gives its Rust literal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Scalar {
    /// The name of its type.
    pub name: &'static str,
    /// An integer's are sign-extended.
    pub bits: u128,
}

impl Scalar {
    /// The bytes of its type. A `usize` has 8.
    pub fn width(&self) -> usize {
        match self.name {
            "bool" => 1,
            "char" => 4,
            name => name[1..].parse().unwrap_or(64) / 8,
        }
    }
}

impl fmt::Display for Scalar {
    #[inline]
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Scalar { name, bits } = *self;
        match value_type::kind(name) {
            None if name == "f32" => write!(formatter, "{:?}f32", f32::from_bits(bits as u32)),
            None => write!(formatter, "{:?}f64", f64::from_bits(bits as u64)),
            Some(Kind::Bool) => write!(formatter, "{}", bits != 0),
            Some(Kind::Char) => {
                write!(
                    formatter,
                    "'{}'",
                    char::from_u32(bits as u32).unwrap_or_default().escape_default()
                )
            }
            Some(Kind::Integer { signed: true, .. }) => write!(formatter, "{}{name}", bits as i128),
            Some(_) => write!(formatter, "{bits}{name}"),
        }
    }
}
