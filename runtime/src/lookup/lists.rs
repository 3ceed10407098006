//! Keys by position. A list's first byte says what it is.

use crate::bytes::{low_bits, packed_len, u32_at, u64_at};
use crate::image::sections::{Section, Sections};
use crate::portable::some;

/// The first byte of a list of integers, without and with runs. That of texts is 1, 2 or 4.
pub const INTEGER_LIST: [u8; 2] = [0x80, 0x81];

/// The base-2 logarithm of how many texts share a base, when each has `width` bytes of its start.
#[inline(always)]
pub const fn text_block_bits(width: usize) -> u32 {
    if width == 1 { 4 } else { 6 }
}

/// Texts end to end. Each has the low bytes of its start, and each block the whole of its first.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TextList<'a> {
    count: usize,
    /// 1, 2 or 4.
    width: usize,
    /// One more than there are texts.
    starts: Section<'a>,
    bases: Section<'a>,
    pool: Section<'a>,
}

impl<'a> TextList<'a> {
    #[inline(always)]
    pub(crate) const fn open(count: u32, sections: &mut Sections<'a>) -> Option<Self> {
        let width = some!(sections.take(1)).word(0) as u8;
        some!(sections.require(matches!(width, 1 | 2 | 4) && count != 0));
        Some(TextList {
            count: count as usize,
            width: width as usize,
            starts: some!(sections.take((count as u64 + 1) * width as u64)),
            bases: some!(
                sections.take(4 * (count as u64).div_ceil(1 << text_block_bits(width as usize)))
            ),
            pool: sections.take_rest(),
        })
    }

    #[inline(always)]
    pub(crate) const fn get(&self, index: usize) -> Option<&'a [u8]> {
        if index >= self.count {
            return None;
        }
        let mask = (1 << (8 * self.width)) - 1;
        // SAFETY: the index is that of a text, which has a base and two starts.
        let (base, starts) = unsafe {
            let base =
                u32_at(self.bases.start(), (index >> text_block_bits(self.width)) * 4) as u64;
            (base, u64_at(self.starts.start(), index * self.width))
        };
        let len = (starts >> (8 * self.width)).wrapping_sub(starts) & mask;
        self.pool.part(base + (starts.wrapping_sub(base) & mask), len)
    }
}

/// Integers as distances from a base. Consecutive ones can share an entry.
#[derive(Clone, Copy, Debug)]
pub(crate) struct IntegerList<'a> {
    count: usize,
    /// Up to 57, or 64.
    bits: u32,
    base: u128,
    /// For every 32 positions: a bit for each that starts a run, then the runs before them.
    runs: Section<'a>,
    /// Not zero.
    entry_count: usize,
    /// Each run's distance less its position, or without runs, each integer's.
    entries: Section<'a>,
}

impl<'a> IntegerList<'a> {
    #[inline(always)]
    pub(crate) const fn open(count: u32, sections: &mut Sections<'a>) -> Option<Self> {
        let head = some!(sections.take(22));
        let (form, bits) = (head.word(0) as u8, head.word(1) as u8 as u32);
        let (entry_count, has_runs) = (head.word(2) as u32, form == INTEGER_LIST[1]);
        some!(sections.require(has_runs || form == INTEGER_LIST[0]));
        some!(sections.require(matches!(bits, 0..=57 | 64) && count != 0 && entry_count != 0));
        Some(IntegerList {
            count: count as usize,
            bits,
            base: head.word(6) as u128 | (head.word(14) as u128) << 64,
            runs: some!(sections.take_if(has_runs, 8 * (count as u64).div_ceil(32))),
            entry_count: entry_count as usize,
            entries: some!(sections.take(packed_len(entry_count as u64, bits))),
        })
    }

    /// The index, or zero if damage has put it past the end.
    #[inline(always)]
    pub(crate) const fn clamp(&self, index: usize) -> usize {
        if index < self.count { index } else { 0 }
    }

    #[inline(always)]
    pub(crate) const fn get(&self, index: usize) -> u128 {
        let index = self.clamp(index);
        let mut entry = index;
        if self.runs.len() != 0 {
            // SAFETY: the index is that of an integer, and every 32 have an entry.
            let runs = unsafe { self.runs.entry(index / 32, 8) };
            let started = ((runs as u32) << (31 - index % 32)).count_ones();
            entry = ((runs >> 32) as u32).wrapping_add(started).wrapping_sub(1) as usize;
        }
        let entry = if entry < self.entry_count { entry } else { 0 };
        // SAFETY: the entry was clamped.
        let stored = unsafe { self.entries.packed(entry, self.bits) };
        self.base.wrapping_add((stored.wrapping_add(index as u64) & low_bits(self.bits)) as u128)
    }
}
