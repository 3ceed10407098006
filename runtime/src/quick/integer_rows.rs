//! The lookup of [integer rows](crate::format::layouts::integer_rows), from the fields of a shortcut.
//!
//! What makes it quick: the only branch that can be mispredicted is the caller's, on the answer. A number is
//! known to be below the count of keys by then, so a map need not check it.

use crate::bytes::low_bits;
use crate::format::found::Found;
use crate::format::layouts::integer_rows::entries;
use crate::portable::{seldom, select};
use crate::quick::keywords::as_one;
use crate::quick::load::load;

/// A table that has entries and no numbers, or numbers of up to 2 bytes and no entries.
#[derive(Clone, Copy, Debug)]
pub(super) struct IntegerRows {
    pub(super) rows: *const u8,
    pub(super) row_bits: u8,
    /// The entries, or else the numbers.
    pub(super) small: *const u8,
    /// The bytes in one of those.
    pub(super) width: usize,
    pub(super) has_entries: bool,
    /// The rows if there are entries, or else the keys. Not zero in the first case.
    pub(super) count: u32,
    pub(super) multiplier: u64,
    pub(super) left_bits: u8,
    pub(super) right_bits: u8,
}

impl IntegerRows {
    /// `offset` is the key's distance from the base.
    ///
    /// # Safety
    /// The fields are those of an image.
    #[inline(always)]
    pub(super) unsafe fn find(self, key: u64, offset: u64, needs_number: bool) -> Found {
        let (left, right) = entries(key, self.multiplier, self.left_bits as u32, self.right_bits);
        // SAFETY: each index is within its side, which has as many entries or numbers, and padding follows.
        let small = |index: usize| unsafe { load!(u16, self.small, index * self.width) };
        let (mask, count) = (low_bits(8 * self.width as u32), self.count as u64);
        let number = match self.right_bits {
            0 if !needs_number && !self.has_entries => 0,
            0 if small(left) & mask >= count => {
                seldom();
                return Found::MISS;
            }
            0 => small(left) & mask,
            _ => {
                let both = as_one((small((1 << self.right_bits) + left) ^ small(right)) & mask);
                select(both < count, both, 0)
            }
        };
        let position = if self.has_entries { number as usize } else { left };
        // SAFETY: there is a row at that position, and padding follows.
        let row = unsafe { load!(u64, self.rows, position * (self.row_bits as usize / 8)) };
        Found::new(row & low_bits(self.row_bits as u32) == offset, number as u32).without_branch()
    }
}
