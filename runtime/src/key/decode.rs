//! Turns the keys that a set or a map stores back into Rust values.
//!
//! Bytes that the builder did not write decode to some valid value, never to a panic.

use crate::key::encoding::Encoded;
use crate::key::probe::Probe;
use crate::key::query::{Key, ToProbe, for_each_integer, for_each_tuple};
use core::str::from_utf8;

/// The hidden side of [`StoredKey`].
pub trait Decode: Copy + ToProbe<Self> {
    /// Takes this type's parts from the front of `parts`.
    fn from_parts(parts: &mut Encoded<'static>) -> Self;

    /// Decodes a whole key. Only text is stored without the encoding of parts.
    fn from_stored(bytes: &'static [u8]) -> Self {
        Self::from_parts(&mut Encoded(bytes))
    }

    /// The key in a list of integers.
    fn from_integer(_value: u128) -> Self {
        Self::from_stored(&[])
    }
}

/// A key type that a [`Set`](crate::Set) or a [`Map`](crate::Map) can hand back: every [`Key`]
/// except the [`Encode`](crate::Encode) types. This trait is sealed.
pub trait StoredKey: Key + Decode {}
impl<K: Key + Decode> StoredKey for K {}

fn next_text(parts: &mut Encoded<'static>) -> &'static [u8] {
    if let Some(Probe::Text(text)) = parts.next() { text } else { &[] }
}

fn next_integer(parts: &mut Encoded<'static>) -> u128 {
    if let Some(Probe::Integer(integer)) = parts.next() { integer.value } else { 0 }
}

macro_rules! decode_text {
    ([$($generics:tt)*] $key:ty, |$bytes:ident| $body:expr) => {
        impl<$($generics)*> Decode for $key {
            fn from_parts(parts: &mut Encoded<'static>) -> Self {
                Self::from_stored(next_text(parts))
            }
            #[inline]
            fn from_stored($bytes: &'static [u8]) -> Self {
                $body
            }
        }
    };
}
decode_text!([] & str, |bytes| from_utf8(bytes).unwrap_or_default());
decode_text!([] & [u8], |bytes| bytes);
decode_text!([const N: usize] [u8; N], |bytes| bytes.try_into().unwrap_or([0; N]));

impl Decode for char {
    fn from_parts(parts: &mut Encoded<'static>) -> Self {
        <&str>::from_parts(parts).chars().next().unwrap_or_default()
    }

    #[inline]
    fn from_integer(value: u128) -> Self {
        char::from_u32(value as u32).unwrap_or_default()
    }
}

impl Decode for bool {
    fn from_parts(parts: &mut Encoded<'static>) -> Self {
        next_integer(parts) != 0
    }

    #[inline]
    fn from_integer(value: u128) -> Self {
        value != 0
    }
}

macro_rules! decode_integer {
    ($int:ident) => {
        impl Decode for $int {
            fn from_parts(parts: &mut Encoded<'static>) -> Self {
                next_integer(parts) as $int
            }

            #[inline]
            fn from_integer(value: u128) -> Self {
                value as $int
            }
        }
    };
}
for_each_integer!(decode_integer);

macro_rules! decode_tuple {
    ($(($key:ident $query:ident $field:tt))*) => {
        impl<$($key: Decode),*> Decode for ($($key,)*) {
            fn from_parts(parts: &mut Encoded<'static>) -> Self {
                ($($key::from_parts(parts),)*)
            }
        }
    };
}
for_each_tuple!(decode_tuple);
