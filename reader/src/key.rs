//! What a field can be read as.

/// The type of a file's keys.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Kind {
    Str,
    Bytes,
    Char,
    Bool,
    Integer { bits: u32, signed: bool },
    Tuple,
}

/// A key that was read. A boolean is an integer.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub enum Key<'a> {
    Text(&'a [u8]),
    Integer(Integer),
    Char(char),
}

/// An integer of any type.
#[derive(Clone, Copy, Debug)]
pub struct Integer {
    /// In 128-bit two's complement.
    pub value: u128,
    /// Whether it is below zero.
    pub negative: bool,
}

impl Integer {
    /// `None` if no type holds it.
    pub(crate) fn signed(minus: bool, magnitude: u128) -> Option<Self> {
        let negative = minus && magnitude != 0;
        let value =
            if negative { 0i128.checked_sub_unsigned(magnitude)? as u128 } else { magnitude };
        Some(Integer { value, negative })
    }

    pub(crate) fn fits(self, bits: u32, signed: bool) -> bool {
        let unused = (if self.negative { !self.value } else { self.value }).leading_zeros();
        (signed || !self.negative) && 128 - unused + signed as u32 <= bits
    }
}
