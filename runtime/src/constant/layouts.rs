//! Chooses a layout as the builder does, so that lookups are as quick, and writes its sections.

use crate::bytes::{packed_len, write, write_packed};
use crate::constant::keys::{ConstantKey, MOST_CONSTANT_KEYS};
use crate::constant::rows::RowSearch;
use crate::constant::search::{self, Placed, single_seed_slots};
use crate::constant::writer::Writer;
use crate::hash::keywords::KeywordReader;
use crate::hash::slots::{common_step, odd_inverse, progression_index};
use crate::hash::words::{LONG, Words};
use crate::image::header::{Cell, Header, Placement, flag};
use crate::key::kind::KeyTag;
use crate::lookup::layouts::keywords::{keyword_flags, suits_keywords, write_keyword};
use crate::lookup::layouts::text_cells::{POOLED, suits_text_cells};
use crate::lookup::range::{integers_pay, lengths_pay};

/// A table of at least one key, all of one kind and distinct.
pub(crate) struct Job<'a> {
    pub(crate) keys: &'a [ConstantKey<'a>],
    /// Each key's match arm. Empty if its number is its position.
    pub(crate) arms: &'a [u32],
    /// Each key's hash under the header's seed.
    pub(crate) hashes: &'a mut [u64],
    pub(crate) header: Header,
    pub(crate) out: Writer<'a>,
    pub(crate) lengths: (usize, usize),
}

impl Job<'_> {
    #[inline]
    const fn ignores_case(&self) -> bool {
        self.header.has(flag::IGNORE_CASE)
    }

    #[inline]
    const fn number(&self, index: usize) -> u64 {
        if self.arms.is_empty() { index as u64 } else { self.arms[index] as u64 }
    }

    /// Up to `few` keys get one seed.
    #[inline]
    const fn place(&mut self, few: usize, buckets: usize) -> Placed {
        if self.keys.len() <= few {
            self.header.slots = single_seed_slots(self.keys.len());
            return search::single_seed(self.keys, None, &mut self.header);
        }
        self.header.buckets = buckets as u32;
        search::two_level(self.keys, self.hashes, &mut self.header)
    }

    #[inline]
    const fn push_pilots(&mut self, placed: &Placed) {
        self.out.push_text(placed.pilots.split_at(self.header.buckets as usize).0, false);
    }

    #[inline]
    const fn push_numbers(&mut self, placed: &Placed) {
        let (width, at, mut index) = (self.header.number_width() as usize, self.out.len, 0);
        while index < self.keys.len() && width != 0 {
            let number = self.number(index);
            write(self.out.bytes, at + width * placed.spots[index].index, width, number);
            index += 1;
        }
        self.out.len += width * self.header.slots as usize;
    }

    #[inline]
    const fn push_any_list(&mut self) {
        if self.header.has(flag::LISTED) {
            self.out.push_list(self.keys);
        }
    }

    #[inline]
    pub(crate) const fn fingerprints(&mut self, bits: u8) {
        (self.header.cell, self.header.bits) = (Cell::Fingerprint, bits);
        self.header.flags |= flag::REMIX;
        let placed = self.place(16, self.keys.len() * 2 / 5 + 1);
        let (cells, mut index) =
            (self.out.section(packed_len(self.header.slots as u64, bits as u32) as usize), 0);
        while index < self.keys.len() {
            write_packed(
                cells,
                placed.spots[index].index,
                bits as u32,
                placed.spots[index].fingerprint(bits),
            );
            index += 1;
        }
        self.push_pilots(&placed);
    }

    #[inline]
    pub(crate) const fn texts(&mut self) {
        let (mut texts, mut count, mut tiny, mut short, mut long) =
            ([b"".as_slice(); MOST_CONSTANT_KEYS], 0, 0, 0, 0);
        while count < self.keys.len() {
            let text = self.keys[count].text;
            (tiny, short) =
                (tiny + (text.len() < 4) as usize, short + (text.len() < LONG) as usize);
            long += (text.len() > KeywordReader::MOST_IN_WORDS) as usize;
            (texts[count], count) = (text, count + 1);
        }
        let texts = texts.split_at(count).0;
        let reader = match suits_keywords(count - long, count) {
            true => KeywordReader::new(texts, self.lengths, self.ignores_case()),
            false => None,
        };
        if let Some(reader) = reader {
            self.keywords(reader);
        } else if suits_text_cells(short, count, self.header.has(flag::NUMBERED))
            || !self.rows(texts)
        {
            let straddles = tiny > count / 16 && count - tiny > count / 16;
            self.header.flags |= if straddles { flag::TINY_KEYS } else { 0 };
            self.text_cells();
        }
    }

    #[inline]
    const fn keywords(&mut self, reader: KeywordReader) {
        (self.header.cell, self.header.bits) = (Cell::Keyword, reader.form);
        self.header.flags |= keyword_flags(reader);
        self.header.slots = single_seed_slots(self.keys.len()).next_power_of_two();
        let placed = search::single_seed(self.keys, Some(reader), &mut self.header);
        let (cell_len, cells_at, mut index) = (reader.cell_len(), self.out.len, 0);
        while self.out.len < cells_at + cell_len * self.header.slots as usize {
            self.out.push_text([KeywordReader::FILLER; 18].split_at(cell_len - 2).0, false);
            self.out.len += 2;
        }
        if lengths_pay(self.lengths.0, self.lengths.1) {
            self.header.flags |= flag::RANGED;
            self.out.push_lengths(self.lengths);
        }
        self.push_any_list();
        while index < self.keys.len() {
            let (text, at) =
                (self.keys[index].text, cells_at + cell_len * placed.spots[index].index);
            let words = reader.read(text).expect("the reader suits these lengths").words;
            let mut start = None;
            if text.len() > KeywordReader::MOST_IN_WORDS {
                start = Some(self.out.len);
                self.out.push_text(text, false);
            }
            let tail = (text.len() as u8, self.number(index) as u8);
            write_keyword(self.out.bytes.split_at_mut(at).1, reader, words, tail, start);
            index += 1;
        }
    }

    /// `false`, with nothing written, if the quick hash cannot keep the keys apart.
    #[inline]
    const fn rows(&mut self, texts: &[&[u8]]) -> bool {
        let mut vertices = [[0; 3]; RowSearch::vertices_for(MOST_CONSTANT_KEYS)];
        let (mut hashes, mut order) = ([0; MOST_CONSTANT_KEYS], [0; MOST_CONSTANT_KEYS]);
        let mut search = RowSearch {
            keys: texts,
            arms: self.arms,
            tries_ends: false,
            hashes: hashes.split_at_mut(texts.len()).0,
            order: &mut order,
            vertices: vertices.split_at_mut(RowSearch::vertices_for(texts.len())).0,
        };
        let Some(plan) = search.search(self.header) else { return false };
        search.write(&plan, self.out.bytes);
        (self.header, self.out.len) = (plan.header, plan.len as usize);
        true
    }

    #[inline]
    const fn text_cells(&mut self) {
        self.header.cell = Cell::Text;
        self.header.flags |= if self.lengths.1 >= LONG { flag::LONG_KEYS } else { 0 };
        let placed = self.place(16, self.keys.len().div_ceil(2).next_power_of_two());
        let (cells_at, mut index) = (self.out.len, 0);
        // Zeros would stand for the empty text.
        while index < self.header.slots as usize {
            self.out.len += 15;
            self.out.push(1, 0xff);
            index += 1;
        }
        self.push_pilots(&placed);
        self.push_numbers(&placed);
        self.push_any_list();
        index = 0;
        while index < self.keys.len() {
            let (text, at) = (self.keys[index].text, cells_at + 16 * placed.spots[index].index);
            let mut words = Words(self.out.len as u64 | (text.len() as u64) << 32, POOLED);
            match text.len() < LONG {
                true => words = Words::of_short(text).cased(self.ignores_case()),
                false => self.out.push_text(text, self.ignores_case()),
            }
            write(self.out.bytes, at, 8, words.0);
            write(self.out.bytes, at + 8, 8, words.1);
            index += 1;
        }
    }

    /// The least key, and the distance to the greatest.
    #[inline]
    const fn extent(&self, ignore_case: bool) -> (u128, u128) {
        // Flipping the sign bit makes signed values sort as unsigned ones.
        let flip = ((self.header.tag.class == KeyTag::integers(0, true).class) as u128) << 127;
        let (mut least, mut greatest, mut rest) = (u128::MAX, 0, self.keys);
        while let [key, others @ ..] = rest {
            let ordered = key.cased(ignore_case) ^ flip;
            (least, greatest) = (
                if ordered < least { ordered } else { least },
                if ordered > greatest { ordered } else { greatest },
            );
            rest = others;
        }
        (least ^ flip, greatest - least)
    }

    #[inline]
    const fn offset(&self, index: usize, base: u128) -> u64 {
        self.keys[index].cased(self.ignores_case()).wrapping_sub(base) as u64
    }

    #[inline]
    pub(crate) const fn integers(&mut self) {
        let (base, span) = self.extent(self.ignores_case());
        if span >> 64 != 0 {
            self.hashed_integers(base, None);
            return self.push_any_list();
        }
        let (span, count) = (span as u64, self.keys.len() as u64);
        let bits = ((span | 1).ilog2() + 1).next_multiple_of(8) as u64;
        let most_slots = 128 + count * if self.header.has(flag::NUMBERED) { 2 } else { bits };
        let (mut step, mut index) = (if span == 0 { 1 } else { span }, 0);
        while index < self.keys.len() && span / step < most_slots {
            (step, index) = (common_step(step, self.offset(index, base)), index + 1);
        }
        match span / step < most_slots {
            true => self.progression(base, step, (span / step) as usize + 1),
            false => self.hashed_integers(base, Some((span, bits as u8))),
        }
        if self.header.has(flag::LISTED) {
            let (base, span) = self.extent(false);
            self.out.push_integers(self.keys, base, span as u64);
        }
    }

    #[inline]
    const fn progression(&mut self, base: u128, step: u64, positions: usize) {
        let rotation = step.trailing_zeros() as u8;
        let inverse = odd_inverse(step >> rotation);
        let bits = if positions == self.keys.len() {
            0
        } else if positions < 512 {
            8
        } else {
            1
        };
        (self.header.placement, self.header.cell) = (Placement::Progression, Cell::Presence);
        (self.header.slots, self.header.bits) = (positions as u32 + 1, bits as u8);
        let (mut placed, mut index) = (Placed::NONE, 0);
        while index < self.keys.len() {
            placed.spots[index].index =
                progression_index(self.offset(index, base), inverse, rotation) as usize;
            write_packed(self.out.section(0), placed.spots[index].index, bits, 1);
            index += 1;
        }
        self.out.len += packed_len(positions as u64 + 1, bits) as usize;
        self.out.push(8, inverse);
        self.out.push(1, rotation as u64);
        self.out.push_wide(base);
        self.push_numbers(&placed);
    }

    /// Cells of offsets, with the greatest and its bits; or else of whole keys.
    #[inline]
    const fn hashed_integers(&mut self, base: u128, offsets: Option<(u64, u8)>) {
        let placed = self.place(64, self.keys.len().div_ceil(2).next_power_of_two());
        let (cells_at, slots, mut index) = (self.out.len, self.header.slots as usize, 0);
        let width = if let Some((_, bits)) = offsets { bits as usize / 8 } else { 16 };
        // An empty slot stands for the least key, which looks elsewhere.
        while offsets.is_none() && index < slots {
            self.out.push_wide(base);
            index += 1;
        }
        index = 0;
        while index < self.keys.len() {
            self.out.len = cells_at + width * placed.spots[index].index;
            match offsets {
                Some(_) => self.out.push(width, self.offset(index, base)),
                None => self.out.push_wide(self.keys[index].value),
            }
            index += 1;
        }
        (self.out.len, self.header.cell) = (cells_at + width * slots, Cell::WideInteger);
        self.push_pilots(&placed);
        if let Some((span, bits)) = offsets {
            (self.header.cell, self.header.bits) = (Cell::Offset, bits);
            self.out.push_wide(base);
            if integers_pay(self.header.tag.class == KeyTag::CHAR.class, base, span) {
                self.header.flags |= flag::RANGED;
                self.out.push(8, span);
            }
        }
        self.push_numbers(&placed);
    }
}
