//! Puts a gate beside each pilot of a two-level table: bits that only its bucket's keys clear.

use crate::input::hashing::Hashable;
use crate::search::solution::{Filling, Solution};
use phf_filter_runtime::internal::{Placement, flag, gate_bits, scale};

/// Returns each key's finished hash.
pub(crate) fn add(solution: &mut Solution, keys: &Hashable<'_>) -> Vec<u64> {
    let header = &mut solution.header;
    let (pilots, shards) = solution.placement.split_at(header.buckets as usize);
    let all_hashes = keys.hash_each(header.seed, header.has(flag::REMIX));
    let (hashes, gates, mut index) = (&all_hashes[..], &mut vec![u32::MAX; pilots.len()][..], 0);
    while index < hashes.len() {
        gates[scale(hashes[index], header.buckets).index] &= !gate_bits(hashes[index]);
        index += 1;
    }
    let (words, mut bucket) = (&mut vec![[0; 4]; pilots.len()][..], 0);
    while bucket < words.len() {
        words[bucket] = (gates[bucket] & !0xff | pilots[bucket] as u32).to_le_bytes();
        bucket += 1;
    }
    header.placement = Placement::Gated;
    solution.placement = [words.as_flattened(), shards].concat();
    all_hashes
}

/// [`add`] for a layout that fills its cells from the solution. Other searches take no gates.
pub(crate) fn add_if_two_level(solution: &mut Solution, keys: &Hashable<'_>) {
    if solution.header.placement == Placement::TwoLevel {
        solution.filling = Filling::WithHashes(add(solution, keys));
    }
}
