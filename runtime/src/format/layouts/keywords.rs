//! A few texts: one multiply finds the slot, whose words are compared.
//!
//! A cell has one or two words, then if it has 20 bytes the place of a longer key in the image (2), then the
//! length (1) and the number (1). A few bytes usually tell so few keys apart, as gperf shows. Then only those
//! are hashed.

use crate::bytes::{part, u8_at, u16_at, u32_at, u64_at};
use crate::format::found::Found;
use crate::format::hash::{GOLDEN, Seeds};
use crate::format::header::{Hashed, Header};
use crate::format::image::Image;
use crate::format::words::{CASE_BITS, Words, equal_texts, three_bytes, two_quads};

/// The longest text that two words cover.
pub const MOST_IN_WORDS: usize = 16;
/// The width of a cell with one word.
pub const ONE_WORD: u16 = 80;
/// With two.
pub const TWO_WORDS: u16 = 144;
/// With two, and the place of a longer key.
pub const POOLED: u16 = 160;

/// How the first word is read, which follows from the keys' lengths.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Form {
    /// 1 to 3 bytes: the first, middle and last.
    Tiny,
    /// 2 to 8 bytes: the first and last 2, and the middle 4.
    Narrow,
    /// From 4 bytes: the first and last 4.
    Quads,
    /// As `Tiny` or `Quads`, by the text's own length.
    Mixed,
}

impl Form {
    #[inline(always)]
    pub(crate) const fn of(header: &Header) -> Self {
        match (header.shortest, header.longest) {
            (_, ..=3) => Form::Tiny,
            (2.., ..=8) => Form::Narrow,
            (4.., _) => Form::Quads,
            _ => Form::Mixed,
        }
    }

    /// No shorter text is read.
    #[inline(always)]
    pub(crate) const fn least_len(self) -> usize {
        1 + matches!(self, Form::Narrow) as usize
    }
}

/// What a table reads of a text.
#[derive(Clone, Copy, Debug)]
pub struct Keyword {
    /// With the length, these identify a text that is not too long for them.
    pub words: Words,
    /// The bytes that are read first.
    pub(crate) sample: u64,
}

impl Keyword {
    /// A cell's second word is the middle 8 bytes. A text too long for the table gives some of its bytes.
    #[inline]
    pub const fn read(header: &Header, text: &[u8]) -> Self {
        let len = text.len();
        let (sample, first) = match Form::of(header) {
            Form::Tiny => (three_bytes(text), three_bytes(text)),
            Form::Narrow => {
                let ends =
                    u16_at(text, 0) as u64 | (u16_at(text, len.wrapping_sub(2)) as u64) << 16;
                let middle = if len >= 4 { u32_at(text, len / 2 - 2) } else { 0 };
                (ends, ends | (middle as u64) << 32)
            }
            Form::Quads => (two_quads(text), two_quads(text)),
            Form::Mixed => {
                (three_bytes(text), if len < 4 { three_bytes(text) } else { two_quads(text) })
            }
        };
        let second =
            if header.cell_bits != ONE_WORD && len >= 8 { u64_at(text, len / 2 - 4) } else { 0 };
        Keyword { words: Words(first, second).cased(header.ignores_case), sample }
    }

    /// What picks the slot of a text of this length.
    #[inline(always)]
    pub const fn hashed(self, header: &Header, len: usize) -> Words {
        /// Spreads a length over four bytes, and fits an instruction.
        const LENGTH_SPREAD: u64 = GOLDEN >> 33;
        if !matches!(header.hashed, Hashed::Sample) {
            return Words(
                self.words.0.wrapping_add((len as u64).wrapping_mul(LENGTH_SPREAD)),
                self.words.1,
            );
        }
        // Setting a bit is enough to bring a letter's two cases to one slot.
        let sample = if header.ignores_case { self.sample | CASE_BITS } else { self.sample };
        // No seed parts two keys if a byte of one makes up for its length, as it would in `<=` and `=`.
        // Times 8 that is rare, and costs no instruction.
        Words(sample.wrapping_add((len as u64) << 3), 0)
    }
}

/// The slot for what is [hashed](Keyword::hashed). Below `slots`, unless that is zero.
#[inline(always)]
pub const fn slot(hashed: Words, seeds: Seeds, slots: u32) -> usize {
    let hash = hashed.0.wrapping_mul(seeds.0).wrapping_add(hashed.1.wrapping_mul(seeds.1));
    ((hash >> 32).wrapping_mul(slots as u64) >> 32) as usize
}

#[inline]
pub(crate) const fn find(image: &Image<'_>, text: &[u8]) -> Found {
    let (header, bytes, len) = (&image.header, image.bytes, text.len());
    if len < Form::of(header).least_len() || header.refuses_length(len) {
        return Found::MISS;
    }
    let (keyword, cell_len) = (Keyword::read(header, text), header.cell_bits as usize / 8);
    let cell = image.at.cells as usize
        + cell_len * slot(keyword.hashed(header, len), image.seeds, header.slots);
    let second = if header.cell_bits == ONE_WORD { 0 } else { u64_at(bytes, cell + 8) };
    let mut hit = keyword.words.equals(Words(u64_at(bytes, cell), second))
        && u8_at(bytes, cell + cell_len - 2) as usize == len;
    if hit && len > MOST_IN_WORDS && header.cell_bits == POOLED {
        let key = part(bytes, u16_at(bytes, cell + 16) as u64, len as u64);
        hit = matches!(key, Some(key) if equal_texts(text, key, header.ignores_case));
    }
    Found::new(hit, u8_at(bytes, cell + cell_len - 1) as u32)
}
