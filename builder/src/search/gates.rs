//! Gives a two-level table a way to turn most other keys away early: a tag for each slot, or a gate for each bucket.

use crate::input::hashing::Hashable;
use crate::search::solution::{Filling, Solution};
use phf_filter_runtime::internal::{Placement, flag, gate_bits, piloted, scale, tag};

/// More pilots and their tags leave the cache, and then one read of a pilot and its gate is quicker.
const MOST_TAGGED_BUCKETS: u32 = 1 << 16;

/// Other searches take neither.
pub(crate) fn add_if_two_level(solution: &mut Solution, keys: &Hashable<'_>) {
    let header = solution.header;
    if header.placement != Placement::TwoLevel {
        return;
    }
    let hashes = keys.hash_each(header.seed, header.has(flag::REMIX));
    if header.buckets <= MOST_TAGGED_BUCKETS && header.shards == 1 {
        add_tags(solution, hashes);
    } else {
        add_gates(solution, hashes);
    }
}

/// Each hash becomes its slot.
fn add_tags(solution: &mut Solution, mut all_hashes: Vec<u64>) {
    let (header, pilots) = (&mut solution.header, &solution.placement[..]);
    let (hashes, tags, mut index) =
        (&mut all_hashes[..], &mut vec![0; header.slots as usize][..], 0);
    while index < hashes.len() {
        let bucket = scale(hashes[index], header.buckets);
        let slot = piloted(bucket.rest, pilots[bucket.index], header.slots).index;
        (tags[slot], hashes[index]) = (tag(hashes[index]), slot as u64);
        index += 1;
    }
    header.placement = Placement::Tagged;
    solution.placement = [tags, pilots].concat();
    solution.filling = Filling::InSlots(all_hashes);
}

/// A gate has bits that only its bucket's keys clear.
fn add_gates(solution: &mut Solution, all_hashes: Vec<u64>) {
    let header = &mut solution.header;
    let (pilots, shards) = solution.placement.split_at(header.buckets as usize);
    let (hashes, gates, mut index) = (&all_hashes[..], &mut vec![u32::MAX; pilots.len()][..], 0);
    while index < hashes.len() {
        gates[scale(hashes[index], header.buckets).index] &= !gate_bits(hashes[index]);
        index += 1;
    }
    let (words, mut bucket) = (&mut vec![[0; 4]; pilots.len()][..], 0);
    while bucket < words.len() {
        words[bucket] = gates[bucket].to_le_bytes();
        words[bucket][0] = pilots[bucket];
        bucket += 1;
    }
    header.placement = Placement::Gated;
    solution.placement = [words.as_flattened(), shards].concat();
    solution.filling = Filling::WithHashes(all_hashes);
}
