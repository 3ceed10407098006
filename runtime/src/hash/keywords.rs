//! Reads and hashes the texts of a small table, whose keys have 1 to 16 bytes.
//!
//! A few bytes usually tell so few keys apart, as gperf shows. Then only those are hashed, and the slot
//! is found while the others are still being read.

use crate::bytes::{u16_at, u32_at};
use crate::hash::seeds::{GOLDEN, Seeds};
use crate::hash::spans::{CASE_BITS, middle_word};
use crate::hash::words::{Words, ends_and_middle};

/// Spreads a length over four bytes, and fits an instruction.
const LENGTH_SPREAD: u64 = GOLDEN >> 33;

/// What a table reads of a text.
#[derive(Clone, Copy, Debug)]
pub struct Keyword {
    /// With the length, these identify the text.
    pub words: Words,
    /// These pick its slot.
    pub hashed: Words,
}

/// How a table reads a text.
#[derive(Clone, Copy, Debug)]
pub struct KeywordReader {
    /// [`Self::NARROW`], [`Self::QUADS`], [`Self::WIDE`] or [`Self::TINY`].
    pub form: u8,
    /// Whether some key is under 4 bytes.
    pub has_tiny_keys: bool,
    /// Whether ASCII letters are lowered.
    pub ignore_case: bool,
    /// Whether only the length and the bytes that are read first are hashed.
    pub is_sampled: bool,
}

impl KeywordReader {
    /// Keys of 2 to 8 bytes, in one word.
    pub const NARROW: u8 = 0;
    /// Keys of 1 to 8 bytes, in one word.
    pub const QUADS: u8 = 1;
    /// Keys of 1 to 16 bytes, in two.
    pub const WIDE: u8 = 2;
    /// Keys of 1 to 3 bytes, in one word.
    pub const TINY: u8 = 3;

    /// Each byte of an empty slot's words. Zeros would match those of a text that is too short, and
    /// the compiler may branch on each word.
    pub const FILLER: u8 = 0xff;

    /// The most keys in such a table. Up to here, one seed can place them all.
    pub const MOST_KEYS: usize = 64;

    /// The quickest reader for these keys, whose least and greatest lengths are from 1 to 16.
    #[inline]
    pub const fn new(
        keys: &[&[u8]],
        (shortest, longest): (usize, usize),
        ignore_case: bool,
    ) -> Self {
        let form = match (shortest, longest) {
            (_, ..=3) => Self::TINY,
            (2.., ..=8) => Self::NARROW,
            (_, ..=8) => Self::QUADS,
            _ => Self::WIDE,
        };
        let has_tiny_keys = shortest < 4 && form != Self::NARROW;
        let sampling = KeywordReader { form, has_tiny_keys, ignore_case, is_sampled: true };
        KeywordReader { is_sampled: sampling.tells_apart(keys), ..sampling }
    }

    const fn tells_apart(self, keys: &[&[u8]]) -> bool {
        let (mut samples, mut count) = ([0; Self::MOST_KEYS], 0);
        while count < keys.len() {
            let (Some(keyword), ..Self::MOST_KEYS) = (self.read(keys[count]), count) else {
                return false;
            };
            samples[count] = keyword.hashed.0;
            let mut first = 0;
            while samples[first] != samples[count] {
                first += 1;
            }
            if first != count {
                return false;
            }
            count += 1;
        }
        true
    }

    /// `None` for a text too short to be a key. A longer one gives words of some of its bytes.
    #[inline(always)]
    pub const fn read(self, text: &[u8]) -> Option<Keyword> {
        const ZEROS: &[u8; 8] = &[0; 8];
        let (start, len, zeros) = (text.as_ptr(), text.len(), ZEROS.as_ptr().wrapping_add(4));
        if len < 1 + (self.form == Self::NARROW) as usize {
            return None;
        }
        // SAFETY: the text has that many bytes. Under 4, the loads of 4 turn to the middle of
        // `ZEROS`, which has 4 on each side.
        let (sample, words) = unsafe {
            if self.form == Self::TINY {
                let tiny = ends_and_middle(start, len);
                (tiny, Words(tiny, 0))
            } else if self.form == Self::NARROW {
                let middle = if len >= 4 { start.wrapping_add(len >> 1) } else { zeros };
                let ends = u16_at(start, 0) as u64 | (u16_at(start, len - 2) as u64) << 16;
                (ends, Words(ends | (u32_at(middle.sub(2), 0) as u64) << 32, 0))
            } else {
                let quads = if len >= 4 { start } else { zeros };
                let ends =
                    u32_at(quads, 0) as u64 | (u32_at(quads.add(len).sub(4), 0) as u64) << 32;
                let middle = if self.form == Self::WIDE { middle_word(start, len) } else { 0 };
                if self.has_tiny_keys {
                    let tiny = ends_and_middle(start, len);
                    (tiny, Words(ends | tiny & ((len as u64).wrapping_sub(4) >> 40), middle))
                } else {
                    (ends, Words(ends, middle))
                }
            }
        };
        let words = words.cased(self.ignore_case);
        // No seed parts two keys if a byte of one makes up for its length, as it would in `<=` and `=`.
        // Times 8 that is rare, and costs no instruction.
        let hashed = if self.is_sampled {
            // Sooner than lowering, and enough to bring a letter's two cases to one slot.
            let sample = if self.ignore_case { sample | CASE_BITS } else { sample };
            Words(sample.wrapping_add((len as u64) << 3), 0)
        } else {
            Words(words.0.wrapping_add((len as u64).wrapping_mul(LENGTH_SPREAD)), words.1)
        };
        Some(Keyword { words, hashed })
    }

    /// The bytes of a cell: the words, the length (zero in an empty slot) and the number.
    #[inline(always)]
    pub const fn cell_len(self) -> usize {
        if self.form == Self::WIDE { 18 } else { 10 }
    }

    /// The slot for a keyword's `hashed` words. Below `slots`, unless that is zero.
    #[inline(always)]
    pub const fn slot(hashed: Words, seeds: Seeds, slots: u32) -> usize {
        let hash = hashed.0.wrapping_mul(seeds.0).wrapping_add(hashed.1.wrapping_mul(seeds.1));
        ((hash >> 32).wrapping_mul(slots as u64) >> 32) as usize
    }
}
