//! Reads and hashes the texts of a small table.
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
    /// With the length, these identify a text that is not too long for them.
    pub words: Words,
    /// These pick its slot.
    pub hashed: Words,
}

/// How a table reads a text.
#[derive(Clone, Copy, Debug)]
pub struct KeywordReader {
    /// One of [`Self::NARROW`] to [`Self::POOLED`].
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
    /// Keys of 1 to 64 bytes, in two words and, where those leave bytes out, in a pool.
    pub const POOLED: u8 = 4;

    /// The longest text that two words cover.
    pub const MOST_IN_WORDS: usize = 16;

    /// Each byte of an empty slot's words. Zeros would match those of a text that is too short, and
    /// the compiler may branch on each word.
    pub const FILLER: u8 = 0xff;

    /// The most keys in such a table. Up to here, one seed can place them all.
    pub const MOST_KEYS: usize = 64;

    /// The quickest reader for keys with these least and greatest lengths. `None` if there is none.
    #[inline]
    pub const fn new(keys: &[&[u8]], lengths: (usize, usize), ignore_case: bool) -> Option<Self> {
        let form = match lengths {
            (0, _) | (_, 65..) => return None,
            (_, ..=3) => Self::TINY,
            (2.., ..=8) => Self::NARROW,
            (_, ..=8) => Self::QUADS,
            (_, ..=Self::MOST_IN_WORDS) => Self::WIDE,
            _ => Self::POOLED,
        };
        let has_tiny_keys = lengths.0 < 4 && form != Self::NARROW;
        let whole = KeywordReader { form, has_tiny_keys, ignore_case, is_sampled: false };
        match (KeywordReader { is_sampled: true, ..whole }) {
            sampling if sampling.tells_apart(keys) => Some(sampling),
            _ if whole.tells_apart(keys) => Some(whole),
            _ => None,
        }
    }

    #[inline]
    const fn tells_apart(self, keys: &[&[u8]]) -> bool {
        let (mut all, mut count) = ([0; Self::MOST_KEYS], 0);
        while count < keys.len() {
            let (Some(Keyword { hashed, .. }), ..Self::MOST_KEYS) = (self.read(keys[count]), count)
            else {
                return false;
            };
            all[count] = hashed.0 as u128 | (hashed.1 as u128) << 64;
            let mut first = 0;
            while all[first] != all[count] {
                first += 1;
            }
            if first != count {
                return false;
            }
            count += 1;
        }
        true
    }

    /// Whether it reads a second word.
    #[inline(always)]
    pub const fn is_wide(self) -> bool {
        matches!(self.form, Self::WIDE | Self::POOLED)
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
                let middle = if self.is_wide() { middle_word(start, len) } else { 0 };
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

    /// The bytes of a cell: the words, any start in the pool, the length (zero in an empty slot) and the number.
    #[inline(always)]
    pub const fn cell_len(self) -> usize {
        match self.form {
            Self::POOLED => 20,
            Self::WIDE => 18,
            _ => 10,
        }
    }

    /// The slot for a keyword's `hashed` words. Below `slots`, unless that is zero.
    #[inline(always)]
    pub const fn slot(hashed: Words, seeds: Seeds, slots: u32) -> usize {
        let hash = hashed.0.wrapping_mul(seeds.0).wrapping_add(hashed.1.wrapping_mul(seeds.1));
        ((hash >> 32).wrapping_mul(slots as u64) >> 32) as usize
    }
}
