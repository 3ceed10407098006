//! A few texts of 1 to 16 bytes: one multiply finds the slot, whose words are compared.
//!
//! Nothing branches on the answer, and next to nothing on the length.

use crate::bytes::{u8_at, u64_at};
use crate::hash::keywords::{Keyword, KeywordReader};
use crate::hash::seeds::Seeds;
use crate::hash::spans::HIGH_BITS;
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

/// The header's flags that describe a reader, but for ignoring case.
#[inline]
pub const fn keyword_flags(reader: KeywordReader) -> u8 {
    (if reader.has_tiny_keys { flag::TINY_KEYS } else { 0 })
        | if reader.is_sampled { flag::SAMPLED } else { 0 }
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
                .require(matches!(slots, 1..=MOST_SLOTS) && shape.bits() <= KeywordReader::TINY)
        );
        let reader = KeywordReader {
            form: shape.bits(),
            has_tiny_keys: shape.has(flag::TINY_KEYS),
            ignore_case: shape.has(flag::IGNORE_CASE),
            is_sampled: shape.has(flag::SAMPLED),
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
        let Some(Keyword { words, hashed }) = self.reader.read(text) else { return Found::MISS };
        let slot = KeywordReader::slot(hashed, self.seeds, self.slots);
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
        let reader = KeywordReader { ignore_case: false, ..self.reader };
        let Some(Keyword { words, .. }) = reader.read(text) else { return true };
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
