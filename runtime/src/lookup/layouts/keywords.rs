//! A few texts: one multiply finds the slot, whose words are compared.
//!
//! Next to nothing branches on the length, and nothing on the answer, but for a key over 16 bytes
//! whose words agree. That is then compared with its copy in the image.

use crate::bytes::{u8_at, u16_at, u64_at, write};
use crate::hash::keywords::{Keyword, KeywordReader};
use crate::hash::spans::{HIGH_BITS, class, equal_texts, is_short_ascii};
use crate::hash::words::Words;
use crate::image::header::{Cell, Placement, flag};
use crate::image::sections::{Section, Sections};
use crate::image::shape::{Known, Pattern, Shape};
use crate::key::probe::Probe;
use crate::lookup::layout::{Found, Keys, Lookup, Source};
use crate::lookup::range::Lengths;
use crate::lookup::slots::UNUSUAL;
use crate::portable::{select, some};

/// Keeps the check of every cell on opening within a constant time.
const MOST_SLOTS: u32 = 1024;

/// Whether to choose this layout for `count` keys, of which `covered` fit a cell's words. Where the pool is
/// reached more often, rows are quicker even for a caller that does not branch.
#[inline]
pub const fn suits_keywords(covered: usize, count: usize) -> bool {
    count <= KeywordReader::MOST_KEYS && 3 * covered > 2 * count
}

/// The header's flags that describe a reader, but for ignoring case.
#[inline]
pub const fn keyword_flags(reader: KeywordReader) -> u8 {
    (if reader.has_tiny_keys { flag::TINY_KEYS } else { 0 })
        | if reader.is_sampled { flag::SAMPLED } else { 0 }
}

/// Fills a key's cell. `start` is its place in the image, if its words leave bytes out.
#[inline]
pub const fn write_keyword(
    cell: &mut [u8],
    reader: KeywordReader,
    words: Words,
    (len, number): (u8, u8),
    start: Option<usize>,
) {
    write(cell, 0, 8, words.0);
    write(cell, 8, if reader.is_wide() { 8 } else { 0 }, words.1);
    if let Some(start) = start {
        // So few keys and slots keep the image under 64 KiB.
        write(cell, reader.cell_len() - 4, 2, start as u64);
    }
    (cell[reader.cell_len() - 2], cell[reader.cell_len() - 1]) = (len, number);
}

/// Whether each cell's number is below `keys`. The loop has no call, since each one in a constant costs a user's build.
const fn has_numbers_below(cells: &[u8], cell_len: usize, keys: u32) -> bool {
    let mut end = cells.len();
    while end > 0 && (cells[end - 1] as u32) < keys {
        end -= cell_len;
    }
    end == 0
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Keywords<'a> {
    reader: KeywordReader,
    source: Source<'a>,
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
                .require(matches!(slots, 1..=MOST_SLOTS) && shape.bits() <= KeywordReader::POOLED)
        );
        let reader = KeywordReader {
            form: shape.bits(),
            has_tiny_keys: shape.has(flag::TINY_KEYS),
            ignore_case: shape.has(flag::IGNORE_CASE),
            is_sampled: shape.has(flag::SAMPLED),
        };
        let cells = some!(sections.take(slots as u64 * reader.cell_len() as u64));
        some!(sections.require(
            sections.is_proven()
                || has_numbers_below(cells.bytes(), reader.cell_len(), source.image.len())
        ));
        let range = some!(Lengths::open(shape.has(flag::RANGED), sections));
        let is_numbered = shape.has(flag::NUMBERED);
        Some(Keywords { reader, source, is_numbered, slots, cells, range })
    }

    /// The comparison with the words in a text's cell, and where any longer key of that cell starts.
    #[inline(always)]
    const fn compare_words(&self, text: &[u8]) -> Option<(Found, usize)> {
        let Keyword { words, hashed } = some!(self.reader.read(text));
        let slot = KeywordReader::slot(hashed, self.source.seeds, self.slots);
        let cell_len = self.reader.cell_len();
        // SAFETY: the slot was scaled, so it has a cell.
        unsafe {
            let cell = self.cells.start().add(slot.wrapping_mul(cell_len));
            let mut mismatch = u64_at(cell, 0) ^ words.0;
            if self.reader.is_wide() {
                mismatch |= u64_at(cell, 8) ^ words.1;
            }
            mismatch |= u8_at(cell, cell_len - 2) as u64 ^ text.len() as u64;
            let number = if self.is_numbered { u8_at(cell, cell_len - 1) as u32 } else { 0 };
            Some((Found::unless(mismatch, number), u16_at(cell, cell_len - 4) as usize))
        }
    }

    #[inline(always)]
    const fn has_pool(&self) -> bool {
        self.reader.form == KeywordReader::POOLED
    }

    /// A hit if the words agree but leave out some of the text.
    #[inline(always)]
    const fn undecided(&self, by_words: Found, text: &[u8]) -> Found {
        let is_covered = !self.has_pool() || text.len() <= KeywordReader::MOST_IN_WORDS;
        Found::unless(by_words.mismatch() | is_covered as u64, 0)
    }

    #[inline(always)]
    const fn compare_pooled(&self, text: &[u8], start: usize, number: u32) -> Found {
        let Some((_, rest)) = self.source.image.bytes().split_at_checked(start) else {
            return Found::MISS;
        };
        let Some((key, _)) = rest.split_at_checked(text.len()) else { return Found::MISS };
        // Within one class, the comparison has no loop.
        let is_large = text.len() >= class::LARGE && text.len() <= 4 * class::LARGE;
        if is_large && equal_texts(text, key, class::LARGE, self.reader.ignore_case) {
            Found::new(true, number)
        } else {
            Found::MISS
        }
    }

    #[inline]
    pub(crate) const fn const_find(&self, probe: Probe<'_>) -> Found {
        let Probe::Text(text) = probe else { return Found::MISS };
        if self.range.exclude(text.len()) {
            return Found::MISS;
        }
        match self.compare_words(text) {
            Some((found, start)) if self.undecided(found, text).hit() => {
                self.compare_pooled(text, start, found.number() as u32)
            }
            Some((found, _)) => found,
            None => Found::MISS,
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
        let Probe::Text(text) = probe else { return Found::MISS };
        if self.range.exclude(text.len()) {
            return Found::MISS;
        }
        let (mut found, start) = self.compare_words(text).unwrap_or((Found::MISS, 0));
        // One branch, which only a long member takes. One on the length alone would be mispredicted.
        if const { S::PATTERN.allows(Pattern::ANY.with_bits(KeywordReader::POOLED)) }
            && self.has_pool()
            && self.undecided(found, text).kept_branchless(true).hit()
        {
            found = self.compare_pooled(text, start, found.number() as u32);
        }
        // Short texts agree in their second words, so a branch on those alone would be mispredicted.
        found.kept_branchless(self.is_numbered || self.reader.is_wide())
    }

    /// A text that starts with as much ASCII as the longest key can have is too long, however it ends.
    #[inline(always)]
    fn is_plain(&self, _: Shape, text: &[u8]) -> bool {
        let reader = KeywordReader { ignore_case: false, ..self.reader };
        let Some(Keyword { words, .. }) = reader.read(text) else { return true };
        let start = if self.has_pool() {
            let medium = select(text.len() >= class::MEDIUM, text, &[0; class::MEDIUM]);
            if is_short_ascii(medium, class::MEDIUM) { 0 } else { HIGH_BITS }
        } else if self.reader.form == KeywordReader::WIDE {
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
