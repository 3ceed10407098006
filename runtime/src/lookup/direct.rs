//! The paths that are inlined into the caller.

use super::{Found, View};
use crate::header::{Cell, Placement, flag};
use crate::key::{Integer, Probe};
use crate::slots::Spot;
use crate::words::Words;

impl View<'_> {
    /// Looks a key up.
    #[inline(always)]
    pub fn find(self, probe: Probe<'_>) -> Found {
        let integer = match probe {
            Probe::Text(text) => return self.find_text(text),
            Probe::Parts(_) => return (self.layout.find_other)(self, probe),
            Probe::Integer(integer) => integer,
            Probe::Char(char) => self.integer_for(char),
        };
        if self.has_direct_integers() {
            // SAFETY: just checked.
            unsafe {
                self.check_integer(self.locate_words(Words::of_integer(integer.value)), integer)
            }
        } else if matches!(self.header().placement, Placement::Progression) {
            // SAFETY: just checked.
            unsafe { self.find_in_progression(integer) }
        } else {
            (self.layout.find_other)(self, probe)
        }
    }

    /// Looks a text up.
    #[inline(always)]
    pub fn find_text(self, text: &[u8]) -> Found {
        // The empty text wraps around, so it too leaves by this one test.
        if text.len().wrapping_sub(1) >= self.layout.inline_lengths as usize {
            return (self.layout.find_other_text)(self, text);
        }
        // SAFETY: the length is at least 1, as just checked.
        unsafe { core::hint::assert_unchecked(!text.is_empty()) };
        let words = self.short_words(text);
        // SAFETY: `inline_lengths` is not zero, so the table is direct, with texts or fingerprints.
        unsafe { self.check_short(self.locate_words(words), words) }
    }

    /// The slot of a bare perfect hash.
    #[inline(always)]
    pub fn slot(self, probe: Probe<'_>) -> usize {
        let hash = self.layout.seeds.probe(probe, self.header().has(flag::IGNORE_CASE));
        if self.layout.direct {
            // SAFETY: a direct table has one of the two placements.
            unsafe { self.locate_direct(self.finish(hash)) }.index
        } else if self.header().has(flag::KEYED) {
            (self.layout.locate_keyed)(self, probe)
        } else {
            self.locate(self.finish(hash)).index
        }
    }

    #[inline(always)]
    pub(super) fn short_words(self, text: &[u8]) -> Words {
        let header = self.header();
        let words = if header.has(flag::TINY_KEYS) {
            Words::of_short_branchless(text)
        } else {
            Words::of_short(text)
        };
        if header.has(flag::ENDS_ONLY) {
            return words.cased(header.has(flag::IGNORE_CASE)).ends_only(text.len());
        }
        words.cased_quickly(header.has(flag::IGNORE_CASE))
    }

    #[inline(always)]
    pub(super) const fn integer_for(self, char: char) -> Integer {
        let value = Probe::code(char, self.header().has(flag::IGNORE_CASE));
        Integer { value, wide: false, negative: false }
    }

    #[inline(always)]
    pub(super) const fn has_direct_integers(self) -> bool {
        self.layout.direct && matches!(self.header().cell, Cell::Offset | Cell::Fingerprint)
    }

    /// # Safety
    /// The table is direct.
    #[inline(always)]
    pub(super) const unsafe fn locate_words(self, words: Words) -> Spot {
        // SAFETY: a direct table has one of the two placements.
        unsafe { self.locate_direct(self.finish(self.layout.seeds.words(words))) }
    }

    /// # Safety
    /// The cells are texts or fingerprints, and `spot` is one of them.
    #[inline(always)]
    pub(super) const unsafe fn check_short(self, spot: Spot, words: Words) -> Found {
        // SAFETY: by the contract.
        let mismatch = unsafe {
            match self.header().cell {
                Cell::Text => self.words_mismatch(spot.index, words),
                _ => !self.holds_fingerprint(spot) as u64,
            }
        };
        Found { mismatch, slot: spot.index }
    }

    /// # Safety
    /// The cells are offsets or fingerprints, and `spot` is one of them.
    #[inline(always)]
    pub(super) const unsafe fn check_integer(self, spot: Spot, integer: Integer) -> Found {
        // SAFETY: by the contract.
        let hit = unsafe {
            match self.header().cell {
                Cell::Offset => self.holds_offset(spot.index, integer),
                _ => self.holds_fingerprint(spot),
            }
        };
        Found::new(hit, spot.index)
    }
}
