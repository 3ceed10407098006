//! A few texts of 1 to 16 bytes: one multiply finds the slot, whose words are compared.
//!
//! Nothing branches on the answer, and next to nothing on the length.

use crate::bytes::{u8_at, u16_at, u32_at, u64_at};
use crate::hash::seeds::Seeds;
use crate::hash::spans::{HIGH_BITS, middle_word};
use crate::hash::words::{Words, ends_and_middle};
use crate::image::header::{Cell, Placement, flag};
use crate::image::sections::{Section, Sections};
use crate::image::shape::{Known, Pattern, Shape};
use crate::key::probe::Probe;
use crate::lookup::layout::{Found, Keys, Lookup, Source};
use crate::lookup::range::Lengths;
use crate::lookup::slots::UNUSUAL;
use crate::portable::some;

/// Keeps the check of every cell on opening within a constant time.
const MOST_SLOTS: u32 = 1024;

/// How a table reads a text as words, which with its length identify it.
#[derive(Clone, Copy, Debug)]
pub struct KeywordReader {
    /// [`Self::NARROW`], [`Self::QUADS`] or [`Self::WIDE`].
    pub form: u8,
    /// Whether some key is under 4 bytes.
    pub has_tiny_keys: bool,
    /// Whether ASCII letters are lowered.
    pub ignore_case: bool,
}

impl KeywordReader {
    /// Keys of 2 to 8 bytes, in one word.
    pub const NARROW: u8 = 0;
    /// Keys of 1 to 8 bytes, in one word.
    pub const QUADS: u8 = 1;
    /// Keys of 1 to 16 bytes, in two.
    pub const WIDE: u8 = 2;

    /// The quickest reader for keys of these least and greatest lengths, from 1 to 16.
    #[inline]
    pub const fn new((shortest, longest): (usize, usize), ignore_case: bool) -> Self {
        let form = match (shortest, longest) {
            (2.., ..=8) => Self::NARROW,
            (_, ..=8) => Self::QUADS,
            _ => Self::WIDE,
        };
        KeywordReader { form, has_tiny_keys: shortest < 4 && form != Self::NARROW, ignore_case }
    }

    /// `None` for a text too short to be a key. A longer one gives words of some of its bytes.
    #[inline(always)]
    pub const fn words(self, text: &[u8]) -> Option<Words> {
        const ZEROS: &[u8; 8] = &[0; 8];
        let (start, len, zeros) = (text.as_ptr(), text.len(), ZEROS.as_ptr().wrapping_add(4));
        if len < 1 + (self.form == Self::NARROW) as usize {
            return None;
        }
        // SAFETY: the text has that many bytes. Under 4, the loads of 4 turn to the middle of
        // `ZEROS`, which has 4 on each side.
        let words = unsafe {
            if self.form == Self::NARROW {
                let middle = if len >= 4 { start.wrapping_add(len >> 1) } else { zeros };
                let ends = u16_at(start, 0) as u64 | (u16_at(start, len - 2) as u64) << 16;
                Words(ends | (u32_at(middle.sub(2), 0) as u64) << 32, 0)
            } else {
                let quads = if len >= 4 { start } else { zeros };
                let mut ends =
                    u32_at(quads, 0) as u64 | (u32_at(quads.add(len).sub(4), 0) as u64) << 32;
                if self.has_tiny_keys {
                    ends |= ends_and_middle(start, len) & ((len as u64).wrapping_sub(4) >> 40);
                }
                Words(ends, if self.form == Self::WIDE { middle_word(start, len) } else { 0 })
            }
        };
        Some(words.cased(self.ignore_case))
    }

    /// The bytes of a cell: the words, the length (zero in an empty slot) and the number.
    #[inline(always)]
    pub const fn cell_len(self) -> usize {
        if self.form == Self::WIDE { 18 } else { 10 }
    }

    /// The slot of a text with these words and this length. Below `slots`, unless that is zero.
    #[inline(always)]
    pub const fn slot(self, words: Words, len: usize, seeds: Seeds, slots: u32) -> usize {
        let mut hash = words.0.wrapping_add(len as u64).wrapping_mul(seeds.0);
        if self.form == Self::WIDE {
            hash = hash.wrapping_add(words.1.wrapping_mul(seeds.1));
        }
        ((hash >> 32).wrapping_mul(slots as u64) >> 32) as usize
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Keywords<'a> {
    reader: KeywordReader,
    seeds: Seeds,
    is_numbered: bool,
    /// Not zero.
    slots: u32,
    /// Each number in them is zero or below the number of keys.
    cells: Section<'a>,
    range: Lengths<'a>,
}

impl<'a> Keywords<'a> {
    #[inline(always)]
    pub(crate) const fn open(source: Source<'a>, sections: &mut Sections<'a>) -> Option<Self> {
        let (shape, slots) = (source.image.shape, source.image.slots());
        some!(
            sections.require(shape.holds(Cell::Keyword) && shape.is_placed(Placement::SingleSeed))
        );
        some!(
            sections
                .require(matches!(slots, 1..=MOST_SLOTS) && shape.bits() <= KeywordReader::WIDE)
        );
        let reader = KeywordReader {
            form: shape.bits(),
            has_tiny_keys: shape.has(flag::TINY_KEYS),
            ignore_case: shape.has(flag::IGNORE_CASE),
        };
        let cells = some!(sections.take(slots as u64 * reader.cell_len() as u64));
        let mut end = if sections.is_proven() { 0 } else { cells.len() };
        while end > 0 {
            some!(sections.require((cells.word(end - 1) as u8 as u32) < source.image.len()));
            end -= reader.cell_len();
        }
        let range = some!(Lengths::open(shape.has(flag::RANGED), sections));
        let is_numbered = shape.has(flag::NUMBERED);
        Some(Keywords { reader, seeds: source.seeds, is_numbered, slots, cells, range })
    }

    #[inline(always)]
    pub(crate) const fn const_find(&self, probe: Probe<'_>) -> Found {
        let Probe::Text(text) = probe else { return Found::MISS };
        if self.range.exclude(text.len()) {
            return Found::MISS;
        }
        let Some(words) = self.reader.words(text) else { return Found::MISS };
        let slot = self.reader.slot(words, text.len(), self.seeds, self.slots);
        let cell_len = self.reader.cell_len();
        // SAFETY: the slot was scaled, so it has a cell.
        unsafe {
            let cell = self.cells.start().add(slot.wrapping_mul(cell_len));
            let mut mismatch = u64_at(cell, 0) ^ words.0;
            if self.reader.form == KeywordReader::WIDE {
                mismatch |= u64_at(cell, 8) ^ words.1;
            }
            mismatch |= u8_at(cell, cell_len - 2) as u64 ^ text.len() as u64;
            Found { mismatch, number: u8_at(cell, cell_len - 1) as u32 }
        }
    }
}

impl<'a> Lookup<'a> for Keywords<'a> {
    const KEYS: Keys = Keys::Texts;
    const USUAL: &'static [Pattern] = &[
        Pattern::ANY.without(UNUSUAL).with_bits(KeywordReader::NARROW),
        Pattern::ANY.without(UNUSUAL).with_bits(KeywordReader::WIDE),
    ];

    #[inline(always)]
    fn find<S: Known>(&self, probe: Probe<'_>) -> Found {
        self.const_find(probe).kept_branchless(self.is_numbered)
    }

    /// A text that starts with as much ASCII as the longest key can have is too long, however it ends.
    #[inline(always)]
    fn is_plain(&self, _: Shape, text: &[u8]) -> bool {
        let Some(words) = (KeywordReader { ignore_case: false, ..self.reader }).words(text) else {
            return true;
        };
        let start = if self.reader.form == KeywordReader::WIDE {
            let start = u128::from_ne_bytes(*text.first_chunk().unwrap_or(&[0; 16]));
            start as u64 | (start >> 64) as u64
        } else {
            u64::from_ne_bytes(*text.first_chunk().unwrap_or(&[0; 8]))
        };
        // Without tiny keys, the words leave out a tiny text, which may yet fold to a longer one.
        let is_read = self.reader.has_tiny_keys || self.reader.form == KeywordReader::NARROW;
        // SAFETY: a text with words is not empty.
        let tiny = if is_read { 0 } else { unsafe { u8_at(text.as_ptr(), text.len() >> 1) } };
        (words.either() | start | tiny as u64) & HIGH_BITS == 0
    }
}
