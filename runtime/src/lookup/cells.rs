//! Whether a slot holds a key, for each kind of cell.
//!
//! Every unsafe function here has one contract: the slot is below the number of slots, and the
//! table's cells are of the kind that the function names. A load may run up to 7 bytes past its
//! cell, which the image's padding allows.

use super::{Found, View};
use crate::bytes::{read, u8_at, u32_at, u64_at};
use crate::hash::{LongText, Words};
use crate::header::{HEADER_LEN, POOLED, flag};
use crate::key::{Integer, Probe};
use crate::parts::starts_with;
use crate::slots::{Spot, progression_index};

impl View<'_> {
    #[inline(always)]
    pub(super) const unsafe fn holds_fingerprint(self, spot: Spot) -> bool {
        let bits = self.header().bits;
        if bits == 8 {
            // SAFETY: such a cell is one byte.
            return unsafe { u8_at(self.start, HEADER_LEN + spot.index) } as u64
                == spot.fingerprint(8);
        }
        let bit = (spot.index as u64).wrapping_mul(bits as u64);
        // SAFETY: the cell starts within the cells, by the module's contract.
        let word = unsafe { u64_at(self.start, HEADER_LEN + (bit >> 3) as usize) };
        (word >> (bit & 7)) & self.layout.mask == spot.fingerprint(bits)
    }

    /// For cells of text or of wide integers.
    #[inline(always)]
    pub(super) const unsafe fn holds_words(self, slot: usize, words: Words) -> bool {
        // SAFETY: such a cell has 16 bytes.
        unsafe { Words::at(self.start, HEADER_LEN + (slot << 4)) }.difference(words) == 0
    }

    #[inline(always)]
    pub(super) const unsafe fn holds_long_text(
        self,
        slot: usize,
        text: LongText<'_>,
        tail: [Words; 4],
        ignore_case: bool,
    ) -> bool {
        let Some(last_start) = (self.header().image_len as usize).checked_sub(text.len()) else {
            return false;
        };
        // SAFETY: a text cell has 16 bytes.
        let Words(place, marker) = unsafe { Words::at(self.start, HEADER_LEN + (slot << 4)) };
        // The bytes are compared whatever the cell holds, which is cheaper than a wrong branch.
        let start = place as u32 as usize;
        let start = if start < last_start { start } else { last_start };
        // SAFETY: `start + text.len()` is at most the image's length.
        let equal = unsafe { text.equals(tail, self.start.add(start), ignore_case) };
        equal & (marker == POOLED) & (place >> 32 == text.len() as u64)
    }

    #[inline(always)]
    pub(super) const unsafe fn holds_offset(self, slot: usize, integer: Integer) -> bool {
        let (offset, near) = self.offset_of(integer);
        // SAFETY: the cell starts within the cells, by the module's contract.
        let word =
            unsafe { u64_at(self.start, HEADER_LEN + slot * (self.header().bits >> 3) as usize) };
        near & (word & self.layout.mask == offset)
    }

    pub(super) fn holds_parts(self, slot: usize, key: Probe<'_>) -> bool {
        let start = read(self.section(HEADER_LEN as u32), 4 * slot, 4) as u32;
        starts_with(self.section(start), key, self.header().has(flag::IGNORE_CASE))
    }

    /// The low word of an integer's distance from the base, and whether that is all of it.
    #[inline(always)]
    const fn offset_of(self, integer: Integer) -> (u64, bool) {
        let [low, high] = self.layout.base;
        let offset = integer.value.wrapping_sub(low as u128 | (high as u128) << 64);
        (offset as u64, !integer.wide || offset >> 64 == 0)
    }

    /// # Safety
    /// The placement is `Progression`.
    #[inline(always)]
    pub(super) const unsafe fn find_in_progression(self, integer: Integer) -> Found {
        let (offset, near) = self.offset_of(integer);
        let index = progression_index(offset, self.layout.step.0, self.layout.step.1);
        let slot = self.clamp(index);
        // SAFETY: a progression has a bit for each slot, and the slot was clamped.
        let byte = unsafe { u8_at(self.start, HEADER_LEN + (slot >> 3)) };
        Found { hit: near & (index == slot as u64) & ((byte >> (slot & 7)) & 1 != 0), slot }
    }

    /// The number kept for a key that was found, if the table is numbered.
    pub const fn checked_number(self, found: Found) -> Option<u32> {
        if !found.hit || !self.header().has(flag::NUMBERED) {
            return None;
        }
        Some(read(self.section(self.layout.sections.numbers), found.slot.saturating_mul(4), 4)
            as u32)
    }

    /// The number kept for the slot of a lookup.
    ///
    /// # Safety
    /// The table is numbered or has no slots, and `found` is from this view.
    #[inline(always)]
    pub(crate) const unsafe fn number(self, found: Found) -> u32 {
        // SAFETY: each slot has 4 bytes here. With no slots, this reads the padding.
        unsafe { u32_at(self.start, self.layout.sections.numbers as usize + 4 * found.slot) }
    }
}
