//! Turns the keys that a set or a map stores back into Rust values.
//!
//! Bytes that the builder did not write decode to some valid value, never to a panic.

use crate::key::encoding::Encoded;
use crate::key::probe::Probe;
use crate::key::query::{Key, ToProbe, for_each_integer, for_each_tuple};
use core::str::from_utf8;

/// A key that is read from bytes which live for `'b`.
pub trait Decode<'b>: Copy + ToProbe<Self> {
    /// Takes this type's parts from the front of `parts`.
    fn from_parts(parts: &mut Encoded<'b>) -> Self;

    /// Decodes a whole key. Only text is stored without the encoding of parts.
    fn from_stored(bytes: &'b [u8]) -> Self {
        Self::from_parts(&mut Encoded(bytes))
    }

    /// The key in a list of integers.
    fn from_integer(_value: u128) -> Self {
        Self::from_stored(&[])
    }
}

/// The hidden side of [`StoredKey`].
pub trait Borrow: Decode<'static> {
    /// This type, with its references borrowed for `'b`.
    type Borrowed<'b>: Decode<'b> + ToProbe<Self>;
}

/// A key type that a set or a map can hand back: every [`Key`] except the [`Encode`](crate::Encode) types.
/// This trait is sealed.
///
/// A stored table hands back `K::Borrowed<'b>`, which is `K` with references that live as long as its bytes.
pub trait StoredKey: Key + Borrow {}
impl<K: Key + Borrow> StoredKey for K {}

fn next_text<'b>(parts: &mut Encoded<'b>) -> &'b [u8] {
    if let Some(Probe::Text(text)) = parts.next() { text } else { &[] }
}

pub(crate) fn next_integer(parts: &mut Encoded<'_>) -> u128 {
    if let Some(Probe::Integer(integer)) = parts.next() { integer.value } else { 0 }
}

macro_rules! decode_text {
    ([$($generics:tt)*] $key:ty, $borrowed:ty, |$bytes:ident| $body:expr) => {
        impl<'k, 'b: 'k, $($generics)*> Decode<'b> for $key {
            fn from_parts(parts: &mut Encoded<'b>) -> Self {
                Self::from_stored(next_text(parts))
            }

            #[inline]
            fn from_stored($bytes: &'b [u8]) -> Self {
                $body
            }
        }

        impl<'k, $($generics)*> Borrow for $key {
            type Borrowed<'b> = $borrowed;
        }
    };
}
decode_text!([] &'k str, &'b str, |bytes| from_utf8(bytes).unwrap_or_default());
decode_text!([] &'k [u8], &'b [u8], |bytes| bytes);
decode_text!([const N: usize] [u8; N], [u8; N], |bytes| bytes.try_into().unwrap_or([0; N]));
#[cfg(feature = "unicase")]
decode_text!([] unicase::UniCase<&'k str>, unicase::UniCase<&'b str>, |bytes| Self::new(Decode::from_stored(bytes)));
#[cfg(feature = "unicase")]
decode_text!([] unicase::Ascii<&'k str>, unicase::Ascii<&'b str>, |bytes| Self::new(Decode::from_stored(bytes)));
#[cfg(feature = "uncased")]
decode_text!([] &'k uncased::UncasedStr, &'b uncased::UncasedStr, |bytes| <&str>::from_stored(bytes).into());

macro_rules! decode_number {
    ($int:ident) => {
        decode_number!($int, |parts| next_integer(parts) as $int, |value| value as $int);
    };
    ($key:ident, |$parts:ident| $from_parts:expr, |$value:ident| $from_integer:expr) => {
        impl<'b> Decode<'b> for $key {
            fn from_parts($parts: &mut Encoded<'b>) -> Self {
                $from_parts
            }

            #[inline]
            fn from_integer($value: u128) -> Self {
                $from_integer
            }
        }

        impl Borrow for $key {
            type Borrowed<'b> = $key;
        }
    };
}
for_each_integer!(decode_number);
decode_number!(bool, |parts| next_integer(parts) != 0, |value| value != 0);
decode_number!(
    char,
    |parts| <&str>::from_parts(parts).chars().next().unwrap_or_default(),
    |value| char::from_u32(value as u32).unwrap_or_default()
);

macro_rules! decode_tuple {
    ($(($key:ident $query:ident $field:tt))*) => {
        impl<'b, $($key: Decode<'b>),*> Decode<'b> for ($($key,)*) {
            fn from_parts(parts: &mut Encoded<'b>) -> Self {
                ($($key::from_parts(parts),)*)
            }
        }

        impl<$($key: Borrow),*> Borrow for ($($key,)*) {
            type Borrowed<'b> = ($($key::Borrowed<'b>,)*);
        }
    };
}
for_each_tuple!(decode_tuple);
