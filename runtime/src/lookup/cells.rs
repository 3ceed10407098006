//! Whether a slot holds a key, for each kind of cell.
//!
//! Every unsafe function here has one contract: the slot is below the number of slots, and the
//! table's cells are of the kind that the function names. A load may run up to 7 bytes past its
//! cell, which the image's padding allows.

use super::{Found, View};
use crate::bytes::{read, u8_at, u32_at, u64_at};
use crate::header::{HEADER_LEN, POOLED, flag};
use crate::key::{Integer, Probe};
use crate::parts::starts_with;
use crate::slots::{Spot, progression_index};
use crate::words::{LongText, Words};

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

    /// For cells of text or of wide integers. Zero if the cell holds these words.
    #[inline(always)]
    pub(super) const unsafe fn words_mismatch(self, slot: usize, words: Words) -> u64 {
        // SAFETY: such a cell has 16 bytes.
        unsafe { Words::at(self.start, HEADER_LEN + (slot << 4)) }.difference(words)
    }

    #[inline(always)]
    pub(super) const unsafe fn holds_long_text(
        self,
        slot: usize,
        text: LongText<'_>,
        tail: [Words; 4],
        ignore_case: bool,
    ) -> bool {
        // SAFETY: the cell is as required, and `pooled` gives as many bytes as the text has.
        unsafe {
            let Some((pooled, is_candidate)) = self.pooled(slot, text.len()) else { return false };
            is_candidate & text.equals(tail, pooled, ignore_case)
        }
    }

    /// The start of `len` bytes of the image, and whether they are the long key in a text cell.
    /// Comparing them either way costs less than a wrong branch.
    #[inline(always)]
    pub(super) const unsafe fn pooled(self, slot: usize, len: usize) -> Option<(*const u8, bool)> {
        let Some(last_start) = (self.header().image_len as usize).checked_sub(len) else {
            return None;
        };
        // SAFETY: a text cell has 16 bytes.
        let Words(place, marker) = unsafe { Words::at(self.start, HEADER_LEN + (slot << 4)) };
        // A key of another length leads to the header, which is in the cache, and not to the pool.
        let start = place ^ (len as u64) << 32;
        let start = if start <= last_start as u64 { start } else { 0 };
        Some((self.start.wrapping_add(start as usize), (marker == POOLED) & (start != 0)))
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
        // SAFETY: the slot was clamped, and each arm reads a cell of its own width.
        let is_present = unsafe {
            match self.header().bits {
                0 => index < (self.header().slots - 1) as u64,
                8 => u8_at(self.start, HEADER_LEN + slot) & 1 != 0,
                _ => u32_at(self.start, HEADER_LEN + slot / 32 * 4) >> (slot % 32) & 1 != 0,
            }
        };
        Found::new(near & is_present, slot)
    }

    /// The number kept for a key that was found, if the table is numbered.
    pub const fn checked_number(self, found: Found) -> Option<u32> {
        if !found.hit() || !self.header().has(flag::NUMBERED) {
            return None;
        }
        Some(read(self.section(self.layout.sections.numbers), found.slot.saturating_mul(4), 4)
            as u32)
    }

    /// The number kept for a key that was found, or else one above `u32::MAX`.
    ///
    /// # Safety
    /// The table is numbered or has no slots, and `found` is from this view.
    #[inline(always)]
    pub(crate) const unsafe fn number(self, found: Found) -> u64 {
        // SAFETY: each slot has 4 bytes here. With no slots, this reads the padding.
        let number =
            unsafe { u32_at(self.start, self.layout.sections.numbers as usize + 4 * found.slot) };
        number as u64 | found.mismatch | found.mismatch << 32
    }
}
