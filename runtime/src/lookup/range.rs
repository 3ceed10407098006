//! The range of the keys' lengths, which refuses a query before any hash.
//!
//! Testing a range first pays if nearly all queries fall on one side. Otherwise the test is
//! mispredicted, and costs more than the lookups that it saves. Queries are unknown, so this goes by
//! the keys.

use crate::bytes::u32_at;
use crate::image::sections::{Section, Sections};
use crate::portable::some;

/// The least length and the distance to the greatest, 4 bytes each. Or neither.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lengths<'a>(Section<'a>);

impl<'a> Lengths<'a> {
    #[inline(always)]
    pub(crate) const fn open(is_present: bool, sections: &mut Sections<'a>) -> Option<Self> {
        Some(Lengths(some!(sections.take_if(is_present, 8))))
    }

    /// Whether the range is known, and all keys are as long.
    #[inline(always)]
    pub(crate) const fn is_one_length(&self) -> bool {
        // SAFETY: the section has 8 bytes.
        self.0.len() != 0 && unsafe { u32_at(self.0.start(), 4) } == 0
    }

    /// Whether the range is known, and no key has this length.
    #[inline(always)]
    pub(crate) const fn exclude(&self, len: usize) -> bool {
        if self.0.len() == 0 {
            return false;
        }
        // SAFETY: the section has 8 bytes.
        let (least, span) = unsafe { (u32_at(self.0.start(), 0), u32_at(self.0.start(), 4)) };
        len.wrapping_sub(least as usize) > span as usize
    }
}

/// Whether texts' range leaves out most ordinary words and names.
#[inline]
pub const fn lengths_pay(shortest: usize, longest: usize) -> bool {
    shortest >= 9 || shortest == longest
}

/// Whether integers from `least` to `span` above it are characters without ASCII, or numbers that lie
/// close together far from zero.
#[inline]
pub const fn integers_pay(are_chars: bool, least: u128, span: u64) -> bool {
    if are_chars { least >= 0x80 } else { (least as i128) / 4 > span as i128 }
}
