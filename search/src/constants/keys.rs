//! A constant of any key type, with that type erased.

use phf_filter_runtime::internal::{Integer, KeyTag, Probe, equal_texts};

/// The most keys in a table with constants among them, which keeps the compiler's work to seconds. On a 16-bit
/// target, the search's arrays must fit its addresses.
pub const MOST_CONSTANT_KEYS: usize = if usize::BITS < 32 { 128 } else { 2048 };
/// Likewise, the most bytes in all its keys.
pub(crate) const MOST_BYTES: u64 = if usize::BITS < 32 { 1 << 11 } else { 1 << 17 };

/// A key's value.
#[derive(Clone, Copy, Debug)]
pub struct ConstantKey<'a> {
    /// For integers, that of this value alone.
    pub(crate) tag: KeyTag,
    pub(crate) text: &'a [u8],
    /// An integer, a character or a boolean, sign-extended.
    pub value: u128,
    pub(crate) negative: bool,
}

impl<'a> ConstantKey<'a> {
    #[inline]
    const fn of_text(tag: KeyTag, text: &'a [u8]) -> Self {
        ConstantKey { tag, text, value: 0, negative: false }
    }

    #[inline]
    const fn of_code(tag: KeyTag, value: u128) -> Self {
        ConstantKey { tag, text: &[], value, negative: false }
    }

    #[inline]
    const fn of_integer(value: u128, negative: bool) -> Self {
        let integer = Integer { value, wide: true, negative };
        ConstantKey { tag: KeyTag::integers(integer.bits(), negative), text: &[], value, negative }
    }

    /// [`value`](Self::value), as it is hashed and compared.
    #[inline]
    pub(crate) const fn cased(&self, ignore_case: bool) -> u128 {
        if ignore_case && self.value < 0x80 {
            (self.value as u8).to_ascii_lowercase() as u128
        } else {
            self.value
        }
    }

    #[inline]
    pub(crate) const fn equals(&self, other: &Self, ignore_case: bool) -> bool {
        self.cased(ignore_case) == other.cased(ignore_case)
            && equal_texts(self.text, other.text, ignore_case)
    }

    /// A character is given as the integer that it is compared as.
    #[inline]
    pub(crate) const fn probe(&self, ignore_case: bool) -> Probe<'a> {
        match self.tag.is_text() {
            true => Probe::Text(self.text),
            false => Probe::Integer(Integer {
                value: self.cased(ignore_case),
                wide: true,
                negative: self.negative,
            }),
        }
    }
}

/// A key as it was written. A constant cannot call a trait, so each type has its own method, with a
/// name that explains the compiler's error for any other type.
#[derive(Debug)]
pub struct Constant<'a, T>(pub &'a T);

macro_rules! constants {
    ($([$($generics:tt)*] $type:ty: |$key:ident| $erased:expr;)*) => {$(
        impl<'a, $($generics)*> Constant<'a, $type> {
            /// The key without its type.
            #[inline]
            pub const fn as_string_bytes_char_or_integer(&self) -> ConstantKey<'a> {
                let $key = self.0;
                $erased
            }
        }
    )*};
    ($($int:ident)*) => { constants! { $([] $int: |key| ConstantKey::of_integer(*key as u128, $int::MIN != 0 && (*key as i128) < 0);)* } };
}

constants! {
    [] &'a str: |key| ConstantKey::of_text(KeyTag::STR, key.as_bytes());
    [] &'a [u8]: |key| ConstantKey::of_text(KeyTag::BYTES, key);
    [const N: usize] &'a [u8; N]: |key| ConstantKey::of_text(KeyTag::BYTES, *key);
    [const N: usize] [u8; N]: |key| ConstantKey::of_text(KeyTag::BYTES, key);
    [] char: |key| ConstantKey::of_code(KeyTag::CHAR, *key as u128);
    [] bool: |key| ConstantKey::of_code(KeyTag::BOOL, *key as u128);
}
constants!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 isize);

impl<'a> Constant<'a, i128> {
    /// Taking `self` puts this first in method lookup, so `1 << 40` is not worked out as an `i32`.
    #[inline]
    pub const fn as_string_bytes_char_or_integer(self) -> ConstantKey<'a> {
        ConstantKey::of_integer(*self.0 as u128, *self.0 < 0)
    }
}
