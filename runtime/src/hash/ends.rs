//! Hashes and compares a text by its ends, in the fewest instructions.
//!
//! While a lookup waits for memory, the processor runs ahead into the next ones, as far as it has room for their
//! instructions. So past the cache, halving those nearly halves the time, even at the price of a wrong branch on
//! whether the text has a whole word.

use crate::hash::quickest::equal_ignoring_case;
use crate::hash::seeds::Seeds;
use crate::hash::spans::CASE_BITS;

/// Words, or the quads of a text under 8 bytes. With its length, they are all of a text of up to 16 bytes,
/// or with the middle, 24.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ends {
    pub(crate) first: u64,
    pub(crate) last: u64,
    /// `None` in a table that does not read it, and zero for a text under 8 bytes.
    pub(crate) middle: Option<u64>,
}

impl Ends {
    /// For exact tables only. To ignore case it sets bit 5 of every byte, letter or not.
    #[inline(always)]
    pub(crate) const fn hash(self, seeds: Seeds, ignore_case: bool) -> u64 {
        let case_bits = if ignore_case { CASE_BITS } else { 0 };
        // Doubled, since it may be the last word again.
        let middle = if let Some(middle) = self.middle { (middle | case_bits) << 1 } else { 0 };
        let one = (self.first | case_bits).wrapping_add(seeds.0);
        let other = (self.last | case_bits).wrapping_add(middle).wrapping_add(seeds.1);
        let product = (one as u128).wrapping_mul(other as u128);
        // The top of the low half depends on every byte already, and leaving it saves a copy.
        product as u64 ^ (product >> 64) as u32 as u64
    }

    #[inline(always)]
    pub(crate) fn equal(self, other: Self) -> bool {
        self.first == other.first && self.last == other.last && self.middle == other.middle
    }

    #[inline(always)]
    pub(crate) fn equal_ignoring_case(self, other: Self) -> bool {
        let own = [self.first, self.last, self.middle.unwrap_or(0), 0, 0, 0];
        let theirs = [other.first, other.last, other.middle.unwrap_or(0), 0, 0, 0];
        equal_ignoring_case(own, theirs, 2 + usize::from(self.middle.is_some()))
    }
}
