//! Gives each bucket of a two-level table a gate: bits that only its keys clear.

use crate::input::hashing::Hashable;
use crate::search::solution::{Filling, Solution};
use phf_filter_runtime::internal::{Placement, flag, gate_bits, scale, whole_gate_bits};

/// More pilots leave the cache even by themselves, and then one read of a pilot and its gate is quicker.
const MOST_BUCKETS_APART: u32 = 1 << 16;

/// Other searches take no gates.
pub(crate) fn add_if_two_level(solution: &mut Solution, keys: &Hashable<'_>) {
    let header = &mut solution.header;
    let is_apart = header.buckets <= MOST_BUCKETS_APART;
    if header.placement != Placement::TwoLevel {
        return;
    }
    let (pilots, shards) = solution.placement.split_at(header.buckets as usize);
    let all_hashes = keys.hash_each(header.seed, header.has(flag::REMIX));
    let (hashes, gates, mut index) = (&all_hashes[..], &mut vec![u32::MAX; pilots.len()][..], 0);
    while index < hashes.len() {
        let hash = hashes[index];
        gates[scale(hash, header.buckets).index] &=
            !if is_apart { whole_gate_bits(hash) } else { gate_bits(hash) };
        index += 1;
    }
    let (words, mut bucket) = (&mut vec![[0; 4]; pilots.len()][..], 0);
    while bucket < words.len() {
        words[bucket] = gates[bucket].to_le_bytes();
        if !is_apart {
            words[bucket][0] = pilots[bucket];
        }
        bucket += 1;
    }
    header.placement = if is_apart { Placement::GatedApart } else { Placement::Gated };
    solution.placement =
        [words.as_flattened(), if is_apart { pilots } else { &[] }, shards].concat();
    solution.filling = Filling::WithHashes(all_hashes);
}
