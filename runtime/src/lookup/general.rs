//! The plain lookup, which serves every layout. All but the keyed hash and tuples is `const`.

use super::{Found, View};
use crate::header::{Cell, Placement, flag};
use crate::key::{Integer, Probe};
use crate::words::{LongText, Words};

impl View<'_> {
    /// The finished hash of a key.
    pub(super) fn hash(self, probe: Probe<'_>) -> u64 {
        let ignore_case = self.header().has(flag::IGNORE_CASE);
        #[cfg(feature = "crypto")]
        if self.header().has(flag::KEYED)
            && let Some(key) = self.section(self.layout.sections.secret).first_chunk()
        {
            return self.finish(self.layout.seeds.words(crate::keyed::digest(
                key,
                probe,
                ignore_case,
            )));
        }
        self.finish(match probe {
            Probe::Text(text) => self.hash_text(text),
            _ => self.layout.seeds.probe(probe, ignore_case),
        })
    }

    const fn hash_text(self, text: &[u8]) -> u64 {
        match LongText::new(text) {
            Some(_) => self.layout.seeds.text(text, self.header().has(flag::IGNORE_CASE)),
            None => self.layout.seeds.words(self.const_short_words(text)),
        }
    }

    const fn const_short_words(self, text: &[u8]) -> Words {
        Words::of_short_as(
            text,
            self.header().has(flag::ENDS_ONLY),
            self.header().has(flag::IGNORE_CASE),
        )
    }

    /// Looks a key up without any shortcut.
    pub(super) fn find_general(self, probe: Probe<'_>) -> Found {
        let hash = self.hash(probe);
        if matches!(self.header().cell, Cell::Parts) && self.header().slots != 0 {
            let slot = self.locate(hash).index;
            return Found::new(self.holds_parts(slot, probe), slot);
        }
        self.find_hashed(hash, probe)
    }

    /// Looks a text or an integer up in a constant.
    ///
    /// # Panics
    /// If the table is keyed: the `blake3` crate has no const functions.
    pub(crate) const fn const_find(self, probe: Probe<'_>) -> Found {
        let (header, seeds) = (self.header(), self.layout.seeds);
        assert!(!header.has(flag::KEYED), "a table with `hash = blake3` has no const lookups");
        let hash = match probe {
            Probe::Text(text) => self.hash_text(text),
            Probe::Integer(integer) => seeds.words(Words::of_integer(integer.value)),
            Probe::Char(_) | Probe::Parts(_) => return Found::MISS,
        };
        self.find_hashed(self.finish(hash), probe)
    }

    const fn find_hashed(self, hash: u64, probe: Probe<'_>) -> Found {
        let header = self.header();
        let probe = match probe {
            Probe::Char(char) => Probe::Integer(self.integer_for(char)),
            other => other,
        };
        match (header.placement, probe) {
            (Placement::Empty, _) => return Found::MISS,
            (Placement::Ribbon, _) => return Found::new(self.ribbon_holds(hash), 0),
            (Placement::Progression, Probe::Integer(integer)) => {
                // SAFETY: the placement is as it requires.
                return unsafe { self.find_in_progression(integer) };
            }
            _ => {}
        }
        let spot = self.locate(hash);
        let ignore_case = header.has(flag::IGNORE_CASE);
        // SAFETY: the table has slots, `locate` gave one, and each arm matches its kind of cell.
        let hit = unsafe {
            match (header.cell, probe) {
                (Cell::Fingerprint, _) => self.holds_fingerprint(spot),
                (Cell::Text, Probe::Text(text)) => match LongText::new(text) {
                    Some(_) if !header.has(flag::LONG_KEYS) => false,
                    Some(long) => {
                        self.holds_long_text(spot.index, long, long.tail(ignore_case), ignore_case)
                    }
                    None => self.words_mismatch(spot.index, self.const_short_words(text)) == 0,
                },
                (Cell::Offset, Probe::Integer(integer)) => self.holds_offset(spot.index, integer),
                (Cell::WideInteger, Probe::Integer(Integer { value, .. })) => {
                    self.words_mismatch(spot.index, Words::of_integer(value)) == 0
                }
                _ => false,
            }
        };
        Found::new(hit, spot.index)
    }
}
