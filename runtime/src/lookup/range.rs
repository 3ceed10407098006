//! The range of the keys' lengths, which refuses a query before any hash.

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
