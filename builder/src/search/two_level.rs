//! The two-level search: hash and displace (Belazzougui, Botelho and Dietzfelbinger, 2009), with
//! one-byte pilots and eviction as in PtrHash (Groot Koerkamp, 2025).
//!
//! This file cuts the keys into shards and buckets. `pilots` places the buckets of one shard.

use crate::error::Error;
use crate::input::groups::{Grouped, Sharded};
use crate::input::hashing::Hashable;
use crate::search::pilots;
use crate::search::solution::Solution;
use crate::workers::Workers;
use phf_filter_runtime::internal::{Placement, SHARD_BUCKETS, scale};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

const ATTEMPTS: usize = 64;

/// The size of a two-level table.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shape {
    pub(crate) slots: usize,
    pub(crate) buckets: usize,
    /// Up to this many keys form one shard, which spares their lookups a step.
    pub(crate) unsharded_keys: usize,
}

impl Shape {
    /// The usual [`Shape::unsharded_keys`]. Past it, a search in one piece leaves a core's cache.
    pub(crate) const UNSHARDED_KEYS: usize = 1 << 18;

    /// Shards are small enough for their search to stay in a core's cache. A few buckets may be
    /// given up to suit them.
    fn shards_and_buckets(self, keys: usize) -> (usize, usize) {
        /// A last shard with fewer buckets would fail too often.
        const FEWEST: usize = 128;
        let (full, leftover) =
            (self.buckets / SHARD_BUCKETS as usize, self.buckets % SHARD_BUCKETS as usize);
        if keys <= self.unsharded_keys || full < 2 {
            (1, self.buckets)
        } else if leftover < FEWEST {
            (full, self.buckets - leftover)
        } else {
            (full + 1, self.buckets)
        }
    }
}

pub(crate) fn search(keys: &Hashable<'_>, shape: Shape, salt: u64) -> Result<Solution, Error> {
    // A small table fails by chance and is cheap to retry. A large one fails for want of buckets.
    let attempts_at_full_size = if keys.len() < 1 << 15 { 16 } else { 3 };
    for attempt in 0..ATTEMPTS {
        let easing = (attempt + 1).saturating_sub(attempts_at_full_size);
        let shape = Shape { buckets: shape.buckets + easing * shape.buckets.div_ceil(32), ..shape };
        let seed = salt.wrapping_add(attempt as u64);
        // One round of the hash is quicker to query, and enough for most keys.
        let second_round = attempt > 0;
        let hash_into =
            |first, hashes: &mut [u64]| keys.hash_into(seed, second_round, first, hashes);
        let solved = solve_shards(keys.len(), hash_into, shape, keys.workers, |buckets, slots| {
            if second_round || looks_random(buckets) {
                pilots::place_all(buckets, slots)
            } else {
                None
            }
        });
        if let Some(solved) = solved {
            return Ok(solved.into_solution(seed, second_round));
        }
    }
    Err(Error::out_of_attempts("two-level"))
}

/// Whether the buckets' sizes vary about as much as chance makes them. Regular keys can fill
/// buckets too evenly, leaving no small ones for the last free slots.
fn looks_random(buckets: &Grouped) -> bool {
    let (keys, count) = (buckets.values.len() as f64, buckets.count() as f64);
    let squares: u64 =
        buckets.starts.windows(2).map(|ends| u64::from(ends[1] - ends[0]).pow(2)).sum();
    let mean = keys / count;
    let variance = squares as f64 / count - mean * mean;
    count < 256.0 || (0.85..1.25).contains(&(variance / mean))
}

/// The pilots of every shard.
pub(super) struct Solved {
    shape: Shape,
    pilots: Vec<u8>,
    shard_starts: Vec<u32>,
}

/// Runs `place` on each shard's buckets and number of slots. `None` if it fails on any.
pub(super) fn solve_shards(
    keys: usize,
    hash_into: impl Fn(usize, &mut [u64]) + Sync,
    shape: Shape,
    workers: &Workers,
    place: impl Fn(&Grouped, u32) -> Option<Vec<u8>> + Sync,
) -> Option<Solved> {
    let (count, all_buckets) = shape.shards_and_buckets(keys);
    let shard_buckets = if count == 1 { all_buckets } else { SHARD_BUCKETS as usize };
    let bucket_of = |hash| scale(hash, all_buckets as u32);
    let shard_of = |hash| bucket_of(hash).index / SHARD_BUCKETS as usize;
    let shards = Sharded::new(keys, count, workers, hash_into, shard_of);
    // Slots are shared out in proportion to keys, so every shard has the same load.
    let slots_before =
        |shard| (shards.keys_before(shard) * shape.slots as u64 / keys as u64) as u32;
    let shard_starts: Vec<u32> = (0..=count).map(slots_before).collect();

    let (failed, placed) = (AtomicBool::new(false), workers.counter(keys));
    let pilots = workers.map(count, &|shard| {
        let slots = shard_starts[shard + 1] - shard_starts[shard];
        if failed.load(Relaxed) || slots == 0 {
            return None;
        }
        let first_bucket = shard * shard_buckets;
        let own_buckets = shard_buckets.min(all_buckets - first_bucket);
        let buckets = Grouped::new(&shards.shard(shard), own_buckets, |hash| {
            let bucket = bucket_of(hash);
            (bucket.index - first_bucket, bucket.rest)
        });
        let pilots = place(&buckets, slots);
        match pilots {
            Some(_) => placed(buckets.values.len()),
            None => failed.store(true, Relaxed),
        }
        pilots
    });
    let pilots = pilots.into_iter().collect::<Option<Vec<_>>>()?.concat();
    Some(Solved { shape, pilots, shard_starts })
}

impl Solved {
    pub(super) fn into_solution(self, seed: u64, second_round: bool) -> Solution {
        let mut solution = Solution::new(Placement::TwoLevel, self.shape.slots, seed, second_round);
        (solution.header.entries, solution.header.entry_bits) = (self.pilots.len() as u32, 8);
        solution.header.shards = self.shard_starts.len() as u32 - 1;
        solution.placement = self.pilots;
        if solution.header.shards > 1 {
            solution.placement.extend(
                self.shard_starts
                    .windows(2)
                    .flat_map(|ends| [ends[0], ends[1] - ends[0]])
                    .flat_map(u32::to_le_bytes),
            );
        }
        solution
    }
}
