//! A key with its Rust type erased: the form that lookups work on.

use core::fmt;

/// A key with its Rust type erased.
#[derive(Clone, Copy, Debug)]
pub enum Probe<'a> {
    /// A string or a byte string.
    Text(&'a [u8]),
    /// An integer or a `bool`.
    Integer(Integer),
    /// A character: an integer that `ignore_case` applies to.
    Char(char),
    /// A tuple.
    Parts(&'a dyn Parts),
}

/// An integer of any type.
#[derive(Clone, Copy, Debug)]
pub struct Integer {
    /// The value in 128-bit two's complement.
    pub value: u128,
    /// Whether the type has 128 bits. In the others, the low word tells any two values apart.
    pub wide: bool,
    /// Whether the value is below zero.
    pub negative: bool,
}

impl Integer {
    /// The integer with this sign and magnitude, if any type holds it.
    pub const fn signed(minus: bool, magnitude: u128) -> Option<Self> {
        let negative = minus && magnitude != 0;
        if negative && magnitude > i128::MIN.unsigned_abs() {
            return None;
        }
        Some(Integer {
            value: if negative { magnitude.wrapping_neg() } else { magnitude },
            wide: true,
            negative,
        })
    }

    /// The bits that the value needs, not counting a sign.
    pub const fn bits(self) -> u8 {
        (128 - (if self.negative { !self.value } else { self.value }).leading_zeros()) as u8
    }
}

impl Probe<'_> {
    /// The integer that stands for a character.
    #[inline(always)]
    pub const fn code(char: char, ignore_case: bool) -> u128 {
        (if ignore_case { char.to_ascii_lowercase() } else { char }) as u128
    }
}

/// A tuple's fields.
pub trait Parts {
    /// Visits each field in order, as a text or an integer.
    fn each(&self, visit: &mut dyn FnMut(Probe<'_>));
}

impl fmt::Debug for dyn Parts + '_ {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut list = formatter.debug_list();
        self.each(&mut |part| _ = list.entry(&part));
        list.finish()
    }
}

/// Visits the texts and integers of a key. A character counts as a text.
pub fn flatten(key: Probe<'_>, visit: &mut dyn FnMut(Probe<'_>)) {
    match key {
        Probe::Parts(nested) => nested.each(visit),
        Probe::Char(char) => visit(Probe::Text(char.encode_utf8(&mut [0; 4]).as_bytes())),
        _ => visit(key),
    }
}
