//! Up to a few thousand integers: tries multipliers until the entries lead each key to its row.

use crate::job::Job;
use crate::layouts::retrieval::{Sides, Vertex, solve};
use crate::layouts::rows::{Memory, are_in_order};
use crate::list::List;
use crate::plan::{integer_row_bytes, range_pays};
use crate::writing::{from, image_len, sections, write_wide};
use phf_filter_runtime::analysis::single_seed_probability;
use phf_filter_runtime::internal::integer_rows::{entries, serve_as_list};
use phf_filter_runtime::internal::{Header, Layout, Placement, Seeds, write};

/// The most entries on one side.
const MOST_ENTRIES: usize = 1 << 14;
/// The search for one side gives up after this many times its mean number of tries.
const PATIENCE: f64 = 6.0;
/// Two in five multipliers give random keys two sides without a cycle. Keys in runs need more.
const TRIES_WITH_TWO_SIDES: u64 = 48;

/// A multiplier that leads each key to its row.
#[derive(Clone, Copy, Debug)]
pub struct Design {
    /// All of it but the length of the image.
    pub header: Header,
    /// That length.
    pub len: u64,
    base: u128,
    list: List,
}

/// The most vertices that a search for this many keys uses.
#[inline]
pub const fn vertices_for(keys: usize) -> usize {
    two_sides(keys as u32).len()
}

/// A graph can be free of cycles if the product of its sides passes the square of its edges.
#[inline]
const fn two_sides(keys: u32) -> Sides {
    let bits = (keys as u64 * (keys + keys / 6 + 8) as u64).next_power_of_two().ilog2();
    Sides { left: 1 << (bits - bits / 2), right_bits: (bits / 2) as u8 }
}

/// One side is taken if that needs no more than `mean_tries`. `None` if the table would be too large, or no
/// multiplier will do.
#[inline]
pub const fn design(job: &Job<'_>, mean_tries: u32, memory: &mut Memory<'_>) -> Option<Design> {
    let (count, (least, span)) = (job.count(), job.extent);
    // A lookup need not subtract a base of zero.
    let width = cell_bits(span);
    let is_low = least >> 64 == 0 && cell_bits(least + span) == width;
    let base = if is_low && !range_pays(job) { 0 } else { least };
    let mut header = Header {
        layout: Layout::IntegerRows,
        placement: Placement::Product,
        slots: job.header.len,
        cell_bits: width,
        number_bytes: if are_in_order(job) { 0 } else { job.number_bytes() },
        entries: 2,
        entry_bits: if count <= 256 { 8 } else { 16 },
        is_ranged: range_pays(job),
        ..job.header
    };
    // A few more entries cost less than a long search, while they are within some cache lines.
    while (header.entries as usize) < MOST_ENTRIES {
        let tries = if header.entries < 1024 && mean_tries > 500 { 500 } else { mean_tries };
        if single_seed_probability(count, header.entries as usize) * tries as f64 >= 1.0 {
            break;
        }
        header.entries *= 2;
    }
    let (chance, most_bytes) =
        (single_seed_probability(count, header.entries as usize), integer_row_bytes(job));
    let without_entries =
        Header { slots: header.entries, entry_bits: 0, number_bytes: job.number_bytes(), ..header };
    let design = match Design::new(job, without_entries, base) {
        design if design.len <= most_bytes => design,
        _ => Design::new(job, header, base),
    };
    if chance * mean_tries as f64 >= 1.0 && design.len <= most_bytes {
        if let Some(seed) = search_one_side(job, &header, (PATIENCE / chance) as u64 + 16) {
            return Some(Design { header: Header { seed, ..design.header }, ..design });
        }
    }
    let sides = two_sides(job.header.len);
    let design = Design::new(
        job,
        Header { entries: sides.left, right_bits: sides.right_bits, ..header },
        base,
    );
    match if design.len <= most_bytes { search_two_sides(job, sides, memory) } else { None } {
        Some(seed) => Some(Design { header: Header { seed, ..design.header }, ..design }),
        None => None,
    }
}

/// The narrowest integer type that holds a number.
#[inline]
const fn cell_bits(greatest: u128) -> u16 {
    ((greatest | 0xff).ilog2() + 1).next_power_of_two() as u16
}

#[inline(always)]
const fn multiplier(job: &Job<'_>, attempt: u64) -> u64 {
    Seeds::new(job.header.seed.wrapping_add(attempt)).multiplier()
}

/// The low word of a key, as it is compared.
#[inline(always)]
const fn word(job: &Job<'_>, index: usize) -> u64 {
    if job.header.ignores_case {
        job.integers.get(index, true) as u64
    } else {
        job.integers.low[index]
    }
}

#[inline]
const fn search_one_side(job: &Job<'_>, header: &Header, tries: u64) -> Option<u64> {
    let (bits, count, mut attempt) = (header.entries.trailing_zeros(), job.count(), 0);
    while attempt < tries {
        let (multiplier, mut taken, mut index) =
            (multiplier(job, attempt), [0u64; MOST_ENTRIES / 64], 0);
        while index < count {
            let entry = entries(word(job, index), multiplier, bits, 0).0;
            if taken[entry >> 6] >> (entry & 63) & 1 != 0 {
                break;
            }
            (taken[entry >> 6], index) = (taken[entry >> 6] | 1 << (entry & 63), index + 1);
        }
        if index == count {
            return Some(multiplier);
        }
        attempt += 1;
    }
    None
}

/// Leaves the entries in the vertices.
#[inline]
const fn search_two_sides(job: &Job<'_>, sides: Sides, memory: &mut Memory<'_>) -> Option<u64> {
    let (bits, mut attempt) = (sides.left.trailing_zeros(), 0);
    while attempt < TRIES_WITH_TWO_SIDES {
        let (multiplier, mut index) = (multiplier(job, attempt), 0);
        while index < job.count() {
            // The solver takes the left entry from a hash's top bits, and the right one from its low bits.
            let (left, right) = entries(word(job, index), multiplier, bits, sides.right_bits);
            (memory.hashes[index], index) =
                ((left as u64) << (64 - bits) | right as u64, index + 1);
        }
        if solve(memory.hashes, sides, memory.vertices, memory.order) {
            return Some(multiplier);
        }
        attempt += 1;
    }
    None
}

impl Design {
    #[inline]
    const fn new(job: &Job<'_>, header: Header, base: u128) -> Self {
        let list = if serve_as_list(&header) { List::NONE } else { List::if_listed(job) };
        Design { header, len: image_len(&header, list.len), base, list }
    }

    /// Writes the sections, with any entries that the search has just left in `vertices`.
    #[inline]
    pub const fn write(&self, job: &Job<'_>, vertices: &[Vertex], zeros: &mut [u8]) {
        let (header, at) = (&self.header, sections(&self.header));
        let (cell_len, width) = (header.cell_bits as usize / 8, header.entry_bits as usize / 8);
        write_wide(zeros, at.base as usize, self.base);
        write(
            zeros,
            at.base as usize + 16,
            if header.is_ranged { 8 } else { 0 },
            job.extent.1 as u64,
        );
        self.list.write(job, from(zeros, at.list));
        let (mut entry, mut index) = (at.placement as usize, 0);
        while header.right_bits != 0 && entry < at.shards as usize {
            write(zeros, entry, width, vertices[index]);
            (entry, index) = (entry + width, index + 1);
        }
        // An empty row stands for the first key, which is looked for only in its own.
        let (mut row, first) = (at.cells as usize, word(job, 0).wrapping_sub(self.base as u64));
        while width == 0 && row < at.placement as usize {
            write(zeros, row, cell_len, first);
            row += cell_len;
        }
        index = 0;
        while index < job.count() {
            let key = word(job, index);
            let left = entries(key, header.seed, header.entries.trailing_zeros(), 0).0;
            let row = if width == 0 { left } else { index };
            write(
                zeros,
                at.cells as usize + cell_len * row,
                cell_len,
                key.wrapping_sub(self.base as u64),
            );
            job.write_number(header, from(zeros, at.numbers), index, row);
            if header.right_bits == 0 {
                write(zeros, at.placement as usize + width * left, width, index as u64);
            }
            index += 1;
        }
    }
}
