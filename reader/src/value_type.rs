//! The types that a file's values can be parsed as.

use crate::key::Kind;

/// An integer type, a float, `bool` or `char`: what [`KeyFile::value_type`](crate::KeyFile::value_type)
/// takes.
pub trait ValueType: sealed::Sealed {}

pub(crate) mod sealed {
    pub trait Sealed {
        const NAME: &'static str;
    }
}

macro_rules! value_types {
    ($($type:ty),*) => {
        const NAMES: &[&str] = &[$(stringify!($type)),*];
        $(
            impl ValueType for $type {}

            impl sealed::Sealed for $type {
                const NAME: &'static str = stringify!($type);
            }
        )*
    };
}

value_types!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize, f32, f64, bool, char);

/// The name, if it is that of a [`ValueType`].
pub(crate) fn known(name: &str) -> Option<&'static str> {
    NAMES.iter().copied().find(|&known| known == name)
}

/// The kind of key that the named type also is. `None` for a float.
pub(crate) fn kind(name: &str) -> Option<Kind> {
    match name {
        "f32" | "f64" => None,
        "bool" => Some(Kind::Bool),
        "char" => Some(Kind::Char),
        // The compiler checks the literal against the target's own `usize`.
        _ => Some(Kind::Integer {
            bits: name[1..].parse().unwrap_or(64),
            signed: name.starts_with('i'),
        }),
    }
}
