//! Builds a table of rows, in memory that the caller lends. The builder runs this same code.

use crate::bytes::write;
use crate::constant::retrieval::{Sides, Vertex, solve};
use crate::constant::survey::Survey;
use crate::constant::writer::Writer;
use crate::hash::sample::{Sample, twin_hash};
use crate::hash::seeds::{Seeds, remix};
use crate::hash::slots::scale;
use crate::image::header::{Cell, HEADER_LEN, Header, Placement, flag};
use crate::lookup::range::lengths_pay;
use crate::lookup::row_form::{MOST_IN_NEAREST_CACHE, PLACE_LEN, POOLED_ROW, RowForm};
use crate::portable::some;

const SEEDS: u64 = 4;
/// Rows by ends try one pair of sides, so each seed gives one graph.
const SEEDS_BY_ENDS: u64 = 8;

/// The keys, and the memory for their search.
#[derive(Debug)]
pub struct RowSearch<'a> {
    /// At least one, and distinct.
    pub keys: &'a [&'a [u8]],
    /// Each key's match arm. Empty if there are none.
    pub arms: &'a [u32],
    /// Whether to try rows by ends, whose failed attempts could take more steps than a constant is allowed.
    pub tries_ends: bool,
    /// One for each key.
    pub hashes: &'a mut [u64],
    /// Likewise.
    pub order: &'a mut [u32],
    /// As many as [`RowSearch::vertices_for`] says.
    pub vertices: &'a mut [Vertex],
}

/// What a search found.
#[derive(Clone, Copy, Debug)]
pub struct RowPlan {
    /// All of it but the length of the image.
    pub header: Header,
    /// The bytes of the header and the sections.
    pub len: u64,
    form: RowForm,
    sides: Sides,
    range: (usize, usize),
}

impl RowSearch<'_> {
    /// The most vertices that a search for this many keys uses.
    #[inline]
    pub const fn vertices_for(keys: usize) -> usize {
        let (usual, by_ends) = (Sides::new(keys, Sides::STEPS).len(), Sides::by_ends(keys).len());
        if keys > MOST_IN_NEAREST_CACHE && by_ends > usual { by_ends } else { usual }
    }

    /// Hashes every key, and counts the twins. `None` if more than one key in eight is a twin.
    #[inline]
    const fn hash_each(
        &mut self,
        sample: Sample,
        header: &Header,
        may_have_twins: bool,
    ) -> Option<usize> {
        let (keys, seeds) = (self.keys, Seeds::new(header.seed));
        let ignore_case = header.has(flag::IGNORE_CASE);
        // Until the search, the vertices are a table of the samples seen: one plus each one's first key.
        let (places, mut twins, mut index) = (self.vertices.len(), 0, 0);
        // SAFETY: these are the slice's own bytes.
        unsafe { self.vertices.as_mut_ptr().write_bytes(0, places) };
        while index < keys.len() {
            let key = keys[index];
            let mut hash = sample.hash(key, seeds, ignore_case);
            if may_have_twins && !sample.covers(key.len()) {
                let mut at = scale(remix(hash), places as u32).index;
                loop {
                    let Some(first) = self.vertices[at][0].checked_sub(1) else {
                        self.vertices[at][0] = index as u32 + 1;
                        break;
                    };
                    if self.hashes[first as usize] == hash {
                        (hash, twins) = (twin_hash(key, seeds, ignore_case), twins + 1);
                        break;
                    }
                    at = (at + 1) % places;
                }
                if twins > keys.len() / 8 {
                    return None;
                }
            }
            (self.hashes[index], index) = (hash, index + 1);
        }
        Some(twins)
    }

    /// `None` if the keys do not suit that, too many have the same ends, or every attempt has a cycle, as with some counters.
    #[inline]
    const fn search_by_ends(&mut self, mut header: Header, survey: &Survey) -> Option<RowPlan> {
        let (sides, mut attempt) = (Sides::by_ends(self.keys.len()), 0);
        let mut form = RowForm::by_ends(some!(survey.room_by_ends()), true);
        while attempt < SEEDS_BY_ENDS {
            form.has_twins = some!(self.hash_each(form.sample, &header, form.has_twins)) > 0;
            if solve(self.hashes, sides, self.vertices, self.order) {
                return Some(self.plan(header, form, sides, survey));
            }
            (header.seed, attempt) = (header.seed.wrapping_add(1), attempt + 1);
        }
        None
    }

    /// `header` has what follows from the request. `None` if every attempt has a cycle, as when two
    /// keys always have one hash.
    #[inline]
    pub const fn search(&mut self, mut header: Header) -> Option<RowPlan> {
        let (survey, count) = (Survey::of(self.keys), self.keys.len());
        let by_ends = if self.tries_ends { self.search_by_ends(header, &survey) } else { None };
        if by_ends.is_some() {
            return by_ends;
        }
        let (mut sample, mut seeds_left) = (survey.quickest_sample(), SEEDS);
        while seeds_left > 0 {
            let Some(twins) = self.hash_each(sample, &header, true) else {
                sample =
                    if matches!(sample, Sample::Quads) { Sample::Words } else { Sample::Whole };
                continue;
            };
            let mut step = 0;
            while step < Sides::STEPS {
                let sides = Sides::new(count, step);
                if solve(self.hashes, sides, self.vertices, self.order) {
                    // The narrowest at which at most 1 in 64 of their values is a position.
                    let entry_width =
                        2 + (count > 1 << 10) as usize + (count as u64 > 1 << 18) as usize;
                    let form = RowForm { sample, has_twins: twins > 0, room: 0, entry_width };
                    let form = RowForm { room: survey.room(form), ..form };
                    return Some(self.plan(header, form, sides, &survey));
                }
                step += 1;
            }
            (header.seed, seeds_left) = (header.seed.wrapping_add(1), seeds_left - 1);
            // Wide pieces pass the middle through one multiply, so a counter there can close a cycle every time.
            if let (0, Sample::Words) = (seeds_left, sample) {
                (sample, seeds_left) = (Sample::Whole, SEEDS);
            }
        }
        None
    }

    #[inline]
    const fn plan(&self, header: Header, form: RowForm, sides: Sides, survey: &Survey) -> RowPlan {
        let ((flags, bits), (shortest, longest)) = (form.stored(), survey.range);
        // A row's number is its position, unless some arm has several keys.
        let mut in_order = 0;
        while in_order < self.arms.len() && self.arms[in_order] as usize == in_order {
            in_order += 1;
        }
        let header = Header {
            flags: header.flags & !flag::NUMBERED
                | flags
                | if in_order < self.arms.len() { flag::NUMBERED } else { 0 }
                | if lengths_pay(shortest, longest) { flag::RANGED } else { 0 },
            placement: Placement::Retrieval,
            cell: Cell::Row,
            bits,
            slots: self.keys.len() as u32,
            buckets: sides.left as u32,
            shards: sides.right as u32 - 1,
            ..header
        };
        let len = (HEADER_LEN + 8) as u64
            + sides.len() as u64 * form.entry_width as u64
            + survey.count * (form.room as u64 + 1 + header.number_width() as u64)
            + survey.longer_bytes[form.room];
        RowPlan { header, len, form, sides, range: survey.range }
    }

    /// Writes the sections of the plan just found, after the header's place in `zeros`.
    #[inline]
    pub const fn write(&self, plan: &RowPlan, zeros: &mut [u8]) {
        let (RowForm { room, entry_width, .. }, count) = (plan.form, self.keys.len());
        let (mut out, mut index) =
            (Writer { bytes: zeros, len: plan.form.range_at(count as u32) }, 0);
        let place_shift = plan.form.place_shift();
        out.push_lengths(plan.range);
        while index < plan.sides.len() {
            out.push(entry_width, (self.vertices[index][0] << place_shift) as u64);
            index += 1;
        }
        let (numbers_at, number_width) = (out.len, plan.header.number_width() as usize);
        let (pool_at, mut pooled) = (numbers_at + count * number_width, 0);
        index = 0;
        while index < count {
            let (key, row) = (self.keys[index], HEADER_LEN + index * (room + 1));
            if key.len() <= room {
                (out.bytes[row + room], out.len) = (key.len() as u8, row);
            } else {
                out.bytes[row + room] = POOLED_ROW;
                write(out.bytes, row, PLACE_LEN, pooled as u64 | (key.len() as u64) << 32);
                (out.len, pooled) = (pool_at + pooled, pooled + key.len());
            }
            out.push_text(key, false);
            if number_width != 0 {
                let at = numbers_at + index * number_width;
                write(out.bytes, at, number_width, self.arms[index] as u64);
            }
            index += 1;
        }
    }
}
