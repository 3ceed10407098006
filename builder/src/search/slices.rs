//! The search for the smallest perfect hash, after PHast (Beling and Sanders, 2025).
//!
//! ```text
//! for each bucket, from the first slot's to the last's, but large ones early:
//!     of the pilots that send its keys to free slots, take the one with the lowest
//!     if there is none, bump its keys
//! give the bumped keys the slots that are left
//! ```
//!
//! What makes it fast: a key adds its cost to all 255 pilots' in one loop, which has no branch.

use crate::error::Error;
use crate::input::groups::{Grouped, Sharded};
use crate::input::hashing::Hashable;
use crate::search::pilots;
use crate::search::solution::Solution;
use phf_filter_runtime::internal::{
    Holes, MOST_SLICE_BITS, Placement, bucket_slot, remix, scale, slice_margin, slice_offset,
    write, write_packed,
};

/// With fewer, the ends of the table cost more than slices save.
pub(crate) const FEWEST_KEYS: usize = 350;
const ATTEMPTS: usize = 256;
/// Threads fill so many buckets' slots apart. Each seam costs about 100 bytes.
const PART_BUCKETS: usize = 1 << 15;
/// The cost of a slot that is in use. The free slots of the largest bucket cost less together.
const TAKEN: u32 = 1 << 16;
/// A larger bucket is bumped.
const MOST_IN_BUCKET: usize = 32;

#[derive(Clone, Copy)]
struct Shape {
    slots: u32,
    buckets: u32,
    slice_bits: u8,
}

impl Shape {
    fn new(keys: usize) -> Self {
        let slice_bits = match keys {
            ..800 => 6,
            800..2500 => 7,
            2500..8000 => 8,
            8000..50_000 => 9,
            _ => MOST_SLICE_BITS,
        };
        Shape { slots: keys as u32, buckets: (keys * 2).div_ceil(9) as u32, slice_bits }
    }
}

/// Tries seeds until the table is as small as it usually can be, and takes the smallest.
pub(crate) fn search(keys: &Hashable<'_>, salt: u64) -> Result<Solution, Error> {
    let count = keys.len() as u64;
    // 1.94 bits a key. A smaller table loses more at its ends, up to 2.11 in all.
    let at_ends = (170 * count).min(7 * 100_000u64.saturating_sub(count));
    let usual = ((1_942 * count + at_ends) / 8_000) as usize;
    let patience = ((1 << 17) / keys.len()).clamp(6, ATTEMPTS);
    let mut best: Option<Solution> = None;
    for attempt in 0..ATTEMPTS {
        let least = best.as_ref().map_or(usize::MAX, |best| best.placement.len());
        if least <= usual || (attempt >= patience && best.is_some()) {
            break;
        }
        // One round of the hash is quicker to query, and enough for most keys.
        let second_round = attempt % 2 == 1 && least > usual + usual / 128 + 64;
        let found =
            place(keys, Shape::new(keys.len()), salt.wrapping_add(attempt as u64), second_round);
        best = found.filter(|found| found.placement.len() < least).or(best);
    }
    best.ok_or_else(|| Error::out_of_attempts("smallest perfect hash's"))
}

/// What the search of some consecutive buckets leaves.
struct Part {
    pilots: Vec<u8>,
    bumped: Vec<u64>,
    holes: Vec<u32>,
}

/// `None` if the bumped keys find no pilots, as when two have one hash.
fn place(keys: &Hashable<'_>, shape: Shape, seed: u64, second_round: bool) -> Option<Solution> {
    let (buckets, count) = (shape.buckets as usize, (shape.buckets as usize / PART_BUCKETS).max(1));
    let each = buckets.div_ceil(count);
    let hash_into = |first, hashes: &mut [u64]| keys.hash_into(seed, second_round, first, hashes);
    let part_of = |hash| scale(hash, shape.buckets).index / each;
    let hashes = Sharded::new(keys.len(), count, keys.workers, hash_into, part_of);
    let placed = keys.workers.counter(keys.len());
    let parts = keys.workers.map(count, &|part| {
        let first = part * each;
        let own = Grouped::new(&hashes.shard(part), each.min(buckets - first), |hash| {
            (scale(hash, shape.buckets).index - first, hash)
        });
        let part = fill(&own, first, shape);
        placed(own.values.len());
        part
    });
    let (mut placement, mut bumped, mut holes) = (Vec::new(), Vec::new(), Vec::new());
    for part in &parts {
        placement.extend_from_slice(&part.pilots);
        bumped.extend_from_slice(&part.bumped);
        holes.extend_from_slice(&part.holes);
    }
    placement.extend_from_slice(&lead_to_holes(&bumped, &holes, shape.slots)?);
    let mut solution = Solution::new(Placement::Slices, keys.len(), seed, second_round);
    (solution.header.entries, solution.header.entry_bits) = (shape.buckets, 8);
    (solution.header.right_bits, solution.header.shards) = (shape.slice_bits, bumped.len() as u32);
    Some(Solution { placement, ..solution })
}

/// The buckets in the order of their turns. A large one needs emptier slots, so it goes ahead of its place.
fn turns(buckets: &Grouped, slice_bits: u8) -> Vec<u64> {
    /// By the bucket's size, in 1,024ths of a slice. These were found by trial, on random hashes.
    const LEADS: [usize; 10] = [0, 0, 66, 125, 155, 170, 185, 200, 206, 212];
    let last = LEADS.len() - 1;
    let numbers = Vec::from_iter(0..buckets.count() as u64);
    let turn = |bucket: u64| {
        let size = buckets.group(bucket as usize).len();
        let delay = LEADS[last] - LEADS[if size < last { size } else { last }];
        (bucket as usize + (delay << slice_bits >> 10), bucket)
    };
    Grouped::new(&numbers, buckets.count() + LEADS[last], turn).values
}

/// Places these buckets, from the one numbered `first`, in their share of the slots.
fn fill(buckets: &Grouped, first: usize, shape: Shape) -> Part {
    let start = bucket_slot(first) as usize;
    let end = bucket_slot(first + buckets.count()).min(shape.slots) as usize;
    let (width, margin) = (1 << shape.slice_bits, slice_margin(shape.slice_bits) as usize);
    // A slice may reach past either end, where all is taken.
    let mut slots = vec![TAKEN; end - start + width + 5];
    slots[margin..][..end - start].fill(0);
    // The lowest slots are about to be passed for good, so they count for most.
    let by_offset = Vec::from_iter((0..width as u32).map(|at| 2048 * at / (2 * at + width as u32)));
    let mut part = Part { pilots: vec![0; buckets.count()], bumped: Vec::new(), holes: Vec::new() };
    for bucket in turns(buckets, shape.slice_bits) {
        let hashes = buckets.group(bucket as usize);
        let slice = &mut slots[bucket_slot(first + bucket as usize) as usize - start..][..width];
        match place_bucket(hashes, shape, slice, &by_offset) {
            Some(pilot) => part.pilots[bucket as usize] = pilot,
            None => part.bumped.extend_from_slice(hashes),
        }
    }
    part.holes.extend(
        (start..end).filter(|slot| slots[slot - start + margin] == 0).map(|slot| slot as u32),
    );
    part
}

/// Takes the cheapest slots of their slice that a pilot gives these keys. A slot is zero or [`TAKEN`], and a
/// free one costs what `by_offset` says.
fn place_bucket(hashes: &[u64], shape: Shape, slice: &mut [u32], by_offset: &[u32]) -> Option<u8> {
    if hashes.len() > MOST_IN_BUCKET {
        return None;
    }
    let mut costs = [0; 256];
    for &hash in hashes {
        let (rest, mut pilot) = (scale(hash, shape.buckets).rest, 0);
        while pilot < 256 {
            let offset = slice_offset(rest, pilot as u8, shape.slice_bits);
            costs[pilot] += by_offset[offset] + slice[offset];
            pilot += 1;
        }
    }
    loop {
        // A cost above its pilot, so that the least gives both.
        let (mut least, mut pilot) = (u32::MAX, 1);
        while pilot < 256 {
            let own = costs[pilot] << 8 | pilot as u32;
            (least, pilot) = (if own < least { own } else { least }, pilot + 1);
        }
        if least >> 8 >= TAKEN {
            return None;
        }
        let offset = |&hash: &u64| {
            slice_offset(scale(hash, shape.buckets).rest, least as u8, shape.slice_bits)
        };
        // Two of the keys may want one slot.
        match hashes
            .iter()
            .position(|hash| std::mem::replace(&mut slice[offset(hash)], TAKEN) == TAKEN)
        {
            Some(placed) => hashes[..placed].iter().for_each(|hash| slice[offset(hash)] = 0),
            None => return Some(least as u8),
        }
        costs[least as u8 as usize] = TAKEN;
    }
}

/// The section that numbers the bumped keys, and lists the holes, of which there are as many.
fn lead_to_holes(bumped: &[u64], holes: &[u32], slots: u32) -> Option<Vec<u8>> {
    if bumped.is_empty() {
        return Some(Vec::new());
    }
    let parts = Holes::of(bumped.len() as u32, slots);
    let buckets = Grouped::new(bumped, parts.buckets as usize, |hash| {
        let bucket = scale(remix(hash), parts.buckets);
        (bucket.index, bucket.rest)
    });
    let mut section = pilots::place_all(&buckets, bumped.len() as u32)?;
    section.resize(parts.len as usize, 0);
    for (number, &hole) in holes.iter().enumerate() {
        let high = (hole >> parts.low_bits) as usize + number;
        write_packed(&mut section[parts.lows_at as usize..], number, parts.low_bits, hole.into());
        write_packed(&mut section, parts.first_high as usize + high, 1, 1);
        if number % Holes::MARKED == 0 && number > 0 {
            let mark = parts.buckets as usize + 4 * (number / Holes::MARKED - 1);
            write(&mut section, mark, 4, high as u64);
        }
    }
    Some(section)
}
