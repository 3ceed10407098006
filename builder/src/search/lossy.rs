//! The two-level search for a filter that may deny some members.
//!
//! Each bucket takes the pilot that finds its keys the most free slots, and the rest go without.
//! Since no bucket has to fit, buckets can be far larger, and pilots fewer, than in a perfect hash.

use crate::input::groups::Grouped;
use crate::input::hashing::Hashable;
use crate::search::pilots;
use crate::search::solution::Solution;
use crate::search::two_level::{Shape, Solved, solve_shards};
use crate::workers::Workers;
use phf_filter_runtime::internal::piloted;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// The keys on which shapes are compared.
const SAMPLE: usize = 2048;
const BUCKET_SIZES: [usize; 8] = [4, 5, 6, 8, 11, 16, 32, 64];
const GROWTH_STEPS: usize = 24;

/// A small table in which at most `spare` keys get no slot of their own.
pub(crate) fn search(keys: &Hashable<'_>, bits: u32, spare: usize, seed: u64) -> Option<Solution> {
    let hashes = keys.hash_all(seed);
    let sample = &hashes[..hashes.len().min(SAMPLE)];
    let rescale = |count: usize, from: usize, to: usize| {
        (count as u64 * to as u64).div_ceil(from as u64) as usize
    };
    let needed = hashes.len() - spare;
    let best = best_shape(sample, rescale(needed, hashes.len(), sample.len()), bits)?;
    let mut shape = Shape {
        slots: rescale(best.slots, sample.len(), hashes.len()),
        buckets: rescale(best.buckets, sample.len(), hashes.len()),
        ..best
    };
    for _ in 0..GROWTH_STEPS {
        let (solved, filled) = fill(&hashes, shape, keys.workers)?;
        if filled >= needed {
            return Some(solved.into_solution(seed, true));
        }
        shape.slots += 2 * (needed - filled) + shape.slots / 512;
    }
    None
}

/// The shape of fewest bits in which `needed` keys get a slot.
fn best_shape(hashes: &[u64], needed: usize, bits: u32) -> Option<Shape> {
    let workers = Workers::default();
    let size = |shape: Shape| shape.slots * bits as usize + 8 * shape.buckets;
    let mut best: Option<Shape> = None;
    for bucket_size in BUCKET_SIZES {
        let shape = |slots| Shape {
            slots,
            buckets: hashes.len().div_ceil(bucket_size),
            unsharded_keys: Shape::UNSHARDED_KEYS,
        };
        let suffices = |slots| {
            fill(hashes, shape(slots), &workers).is_some_and(|(_, filled)| filled >= needed)
        };
        let mut enough = match best {
            Some(best) => (size(best) - size(shape(0))) / bits as usize,
            None => 2 * hashes.len(),
        };
        if !suffices(enough) {
            break;
        }
        let mut too_few = needed - 1;
        while enough - too_few > 1 + needed / 256 {
            let middle = too_few.midpoint(enough);
            *(if suffices(middle) { &mut enough } else { &mut too_few }) = middle;
        }
        best = Some(shape(enough));
    }
    best
}

/// The pilots, and how many slots they fill.
fn fill(hashes: &[u64], shape: Shape, workers: &Workers) -> Option<(Solved, usize)> {
    let filled = AtomicUsize::new(0);
    let hash_into =
        |first: usize, into: &mut [u64]| into.copy_from_slice(&hashes[first..][..into.len()]);
    let solved = solve_shards(hashes.len(), hash_into, shape, workers, |buckets, slots| {
        Some(fill_shard(buckets, slots, &filled))
    })?;
    Some((solved, filled.into_inner()))
}

fn fill_shard(buckets: &Grouped, slots: u32, filled: &AtomicUsize) -> Vec<u8> {
    const TAKEN: u32 = u32::MAX;
    let mut chosen = vec![0; buckets.count()];
    // The last trial that used each slot, so that two keys of a bucket count one slot once.
    let marks = &mut vec![0; slots as usize][..];
    let mut trial = 0;
    for bucket in pilots::largest_first(buckets) {
        let keys = buckets.group(bucket);
        let mut least_lost = usize::MAX;
        let mut pilot = 0;
        while pilot < 256 && least_lost > 0 {
            trial += 1;
            let (mut index, mut lost) = (0, 0);
            while index < keys.len() && lost < least_lost {
                let mark = &mut marks[piloted(keys[index], pilot as u8, slots).index];
                if *mark >= trial {
                    lost += 1;
                } else {
                    *mark = trial;
                }
                index += 1;
            }
            if lost < least_lost {
                (least_lost, chosen[bucket]) = (lost, pilot as u8);
            }
            pilot += 1;
        }
        for &key in keys {
            marks[piloted(key, chosen[bucket], slots).index] = TAKEN;
        }
    }
    filled.fetch_add(marks.iter().filter(|&&mark| mark == TAKEN).count(), Relaxed);
    chosen
}
