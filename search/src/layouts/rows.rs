//! Many texts: hashes as little of them as tells nearly all apart, and solves for the entries.

use crate::job::Job;
use crate::layouts::retrieval::{Sides, Vertex, clear, solve};
use crate::layouts::survey::{PLACE_LEN, Survey};
use crate::plan::range_pays;
use crate::writing::{copy, from, image_len, sections};
use phf_filter_runtime::internal::{
    Hashed, Header, Layout, Placement, Seeds, remix, rows, scale, write,
};

/// For each way of hashing. Each seed is tried with several sides.
const SEEDS: u64 = 3;
/// The last byte of a row whose key is in the pool.
const POOLED: u8 = u8::MAX;

/// What a search works in, and leaves its entries in.
#[derive(Debug)]
pub struct Memory<'a> {
    /// One for each key.
    pub hashes: &'a mut [u64],
    /// Likewise.
    pub order: &'a mut [u32],
    /// As many as [`vertices_for`] says.
    pub vertices: &'a mut [Vertex],
}

/// The most vertices that a search for this many keys uses.
#[inline]
pub const fn vertices_for(keys: usize) -> usize {
    Sides::new(keys as u32, Sides::STEPS).len()
}

/// A hash whose graph has no cycle.
#[derive(Clone, Copy, Debug)]
pub struct Design {
    /// All of it but the length of the image.
    pub header: Header,
    /// That length.
    pub len: u64,
}

/// `None` if every attempt has a cycle.
#[inline]
pub const fn design(job: &Job<'_>, memory: &mut Memory<'_>) -> Option<Design> {
    let survey = Survey::of(job.texts);
    let mut header = Header { hashed: survey.quickest_pieces(), ..job.header };
    let mut seeds_left = SEEDS;
    loop {
        if let Some(twins) = hash_each(job, &header, memory) {
            let mut step = 0;
            while step < Sides::STEPS {
                let sides = Sides::new(header.len, step);
                if solve(memory.hashes, sides, memory.vertices, memory.order) {
                    return Some(with_rows(
                        job,
                        Header { has_twins: twins > 0, ..header },
                        sides,
                        &survey,
                    ));
                }
                step += 1;
            }
            (header.seed, seeds_left) = (header.seed.wrapping_add(1), seeds_left - 1);
            if seeds_left > 0 {
                continue;
            }
        }
        // Too many keys look alike, or a counter among their bytes closes a cycle with every seed.
        (header.hashed, header.has_second_round, seeds_left) = match header.hashed {
            Hashed::ThreeQuads => (Hashed::ThreeWords, false, SEEDS),
            Hashed::ThreeWords => (Hashed::Whole, false, 1),
            _ if !header.has_second_round => (Hashed::Whole, true, 4 * SEEDS),
            _ => return None,
        };
    }
}

/// Hashes every key, and counts the twins. `None` if more than one key in eight is a twin.
#[inline]
const fn hash_each(job: &Job<'_>, header: &Header, memory: &mut Memory<'_>) -> Option<usize> {
    let (keys, seeds, places) = (job.texts, Seeds::new(header.seed), memory.vertices.len());
    // Three pieces cover a shorter key. But to ignore case, they merge more than letters.
    let least_twin = match header.hashed {
        Hashed::Whole => usize::MAX,
        _ if header.ignores_case => 0,
        pieces => 3 * pieces.piece_width() + 1,
    };
    // Until the search, the vertices are a table of the hashes seen: one plus each one's first key.
    if header.longest as u64 >= least_twin as u64 {
        clear(memory.vertices, places);
    }
    let (mut twins, mut index) = (0, 0);
    while index < keys.len() {
        let mut hash = rows::hash(header, seeds, keys[index]);
        if keys[index].len() >= least_twin {
            let mut at = scale(remix(hash), places as u32).index;
            while memory.vertices[at] != 0
                && memory.hashes[memory.vertices[at] as usize - 1] != hash
            {
                at = (at + 1) % places;
            }
            match memory.vertices[at] {
                0 => memory.vertices[at] = index as u64 + 1,
                _ if twins == keys.len() / 8 => return None,
                _ => (hash, twins) = (rows::twin_hash(header, seeds, keys[index]), twins + 1),
            }
        }
        (memory.hashes[index], index) = (hash, index + 1);
    }
    Some(twins)
}

#[inline]
const fn with_rows(job: &Job<'_>, header: Header, sides: Sides, survey: &Survey) -> Design {
    let room = survey.room(header.hashed.piece_width());
    let header = Header {
        layout: Layout::Rows,
        placement: Placement::Retrieval,
        slots: header.len,
        cell_bits: 8 * (room as u16 + 1),
        number_bytes: if are_in_order(job) { 0 } else { job.number_bytes() },
        entries: sides.left,
        right_bits: sides.right_bits,
        // The narrowest at which at most 1 in 64 of their values is a position.
        entry_bits: 16 + 8 * (header.len > 1 << 10) as u8 + 8 * (header.len > 1 << 18) as u8,
        is_ranged: range_pays(job),
        ..header
    };
    Design { header, len: image_len(&header, survey.longer_bytes[room]) }
}

/// Whether each row's number is its position, as it is unless some arm has several keys.
#[inline]
pub(crate) const fn are_in_order(job: &Job<'_>) -> bool {
    let mut index = 0;
    while index < job.count() && job.number(index) as usize == index {
        index += 1;
    }
    index == job.count()
}

impl Design {
    /// Writes the sections, with the entries that the search has just left in `memory`.
    #[inline]
    pub const fn write(&self, job: &Job<'_>, memory: &Memory<'_>, zeros: &mut [u8]) {
        let (header, at) = (&self.header, sections(&self.header));
        let (room, width) = (rows::room(header), header.entry_bits as usize / 8);
        let (mut entry, mut index) = (at.placement as usize, 0);
        while entry < at.shards as usize {
            write(zeros, entry, width, memory.vertices[index]);
            (entry, index) = (entry + width, index + 1);
        }
        let (mut pooled, mut index) = (0, 0);
        while index < job.count() {
            let (key, row) = (job.texts[index], at.cells as usize + index * (room + 1));
            if key.len() <= room {
                copy(zeros, row, key);
                zeros[row + room] = key.len() as u8;
            } else {
                write(zeros, row, PLACE_LEN, pooled as u64 | (key.len() as u64) << 32);
                copy(zeros, at.list as usize + pooled, key);
                (zeros[row + room], pooled) = (POOLED, pooled + key.len());
            }
            if header.number_bytes != 0 {
                job.write_number(header, from(zeros, at.numbers), index, index);
            }
            index += 1;
        }
    }
}
