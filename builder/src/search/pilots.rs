//! Chooses the pilots of one shard.
//!
//! ```text
//! for each bucket, largest first:
//!     take the first pilot that sends its keys to free slots
//!     if there is none, take the one that evicts the least, and place the evicted again
//! ```
//!
//! What makes it fast: nearly every pilot fails on one of a bucket's first keys, so those are tried
//! against a byte map of the slots with a single branch.

use crate::input::groups::Grouped;

use phf_filter_runtime::internal::{piloted, remix};

const PILOTS: usize = 256;
/// The most recently placed buckets are not evicted, which breaks short cycles.
const PROTECTED: usize = 8;

/// The non-empty buckets, largest first.
pub(super) fn largest_first(buckets: &Grouped) -> impl Iterator<Item = usize> {
    const SIZES: usize = 256;
    let numbers: Vec<u64> = (0..buckets.count() as u64).collect();
    let starts = &buckets.starts[..];
    let mut by_size = Grouped::new(&numbers, SIZES, |number| {
        let size = (starts[number as usize + 1] - starts[number as usize]) as usize;
        (if size < SIZES { SIZES - 1 - size } else { 0 }, number)
    });
    by_size.values.truncate(by_size.starts[SIZES - 1] as usize);
    by_size.values.into_iter().map(|number| number as usize)
}

/// `None` if the evictions do not settle.
pub(super) fn place_all(buckets: &Grouped, slots: u32) -> Option<Vec<u8>> {
    let mut pilots = vec![0; buckets.count()];
    let mut shard = Shard {
        buckets,
        slots,
        pilots: &mut pilots,
        weights: &mut vec![0; slots as usize],
        owners: &mut vec![0; slots as usize],
        recent: [u32::MAX; PROTECTED],
        evictions: 0,
    };
    let most_evictions = buckets.values.len() + 64;
    let mut evicted = Vec::new();
    for mut bucket in largest_first(buckets) {
        loop {
            if !shard.place_in_free_slots(bucket) {
                shard.place_by_evicting(bucket, &mut evicted)?;
                if shard.evictions > most_evictions {
                    return None;
                }
            }
            let Some(next) = evicted.pop() else { break };
            bucket = next;
        }
    }
    Some(pilots)
}

struct Shard<'a> {
    buckets: &'a Grouped,
    slots: u32,
    pilots: &'a mut [u8],
    /// For each slot, the size of the bucket in it, up to 255. Zero if it is free.
    weights: &'a mut [u8],
    /// For each slot in use, the bucket in it.
    owners: &'a mut [u32],
    recent: [u32; PROTECTED],
    evictions: usize,
}

impl Shard<'_> {
    fn place_in_free_slots(&mut self, bucket: usize) -> bool {
        let keys = self.buckets.group(bucket);
        let (first, middle, last) = (keys[0], keys[keys.len() / 2], keys[keys.len() - 1]);
        let mut pilot = 0;
        while pilot < PILOTS {
            let (weights, slots) = (&*self.weights, self.slots);
            macro_rules! weight {
                ($key:expr) => {
                    weights[piloted($key, pilot as u8, slots).index]
                };
            }
            let taken = match keys.len() {
                1 => weight!(first),
                2 => weight!(first) | weight!(last),
                _ => weight!(first) | weight!(middle) | weight!(last),
            };
            if taken == 0 && self.occupy(bucket, keys, pilot as u8) {
                return true;
            }
            pilot += 1;
        }
        false
    }

    /// Takes the slots that the pilot gives, or none of them if any is in use.
    #[inline(always)]
    fn occupy(&mut self, bucket: usize, keys: &[u64], pilot: u8) -> bool {
        let weight = if keys.len() < 255 { keys.len() as u8 } else { 255 };
        let mut placed = 0;
        while placed < keys.len() {
            let slot = piloted(keys[placed], pilot, self.slots).index;
            if self.weights[slot] != 0 {
                self.vacate(&keys[..placed], pilot);
                return false;
            }
            self.weights[slot] = weight;
            self.owners[slot] = bucket as u32;
            placed += 1;
        }
        self.pilots[bucket] = pilot;
        true
    }

    #[inline(always)]
    fn vacate(&mut self, keys: &[u64], pilot: u8) {
        let mut index = 0;
        while index < keys.len() {
            self.weights[piloted(keys[index], pilot, self.slots).index] = 0;
            index += 1;
        }
    }

    /// `None` if no pilot will do, as when two of the keys have one hash.
    fn place_by_evicting(&mut self, bucket: usize, evicted: &mut Vec<usize>) -> Option<()> {
        let keys = self.buckets.group(bucket);
        self.evictions += 1;
        let pilot = self.cheapest_pilot(keys)?;
        for &key in keys {
            let slot = piloted(key, pilot, self.slots).index;
            if self.weights[slot] != 0 {
                let owner = self.owners[slot] as usize;
                self.vacate(self.buckets.group(owner), self.pilots[owner]);
                evicted.push(owner);
            }
        }
        // A table with few buckets cannot afford to protect many.
        self.recent[self.evictions % (self.pilots.len() / 4).clamp(1, PROTECTED)] = bucket as u32;
        self.occupy(bucket, keys, pilot).then_some(())
    }

    /// The pilot with the least sum of squared bucket sizes in its slots.
    fn cheapest_pilot(&self, keys: &[u64]) -> Option<u8> {
        // Ties go to a different pilot each time, so that a walk does not repeat itself.
        let start = (remix(self.evictions as u64) >> 56) as u8;
        let (mut best, mut best_cost) = (None, u64::MAX);
        let mut step = 0;
        // Nothing is cheaper than evicting one lone key.
        while step < PILOTS && best_cost > 1 {
            let pilot = start.wrapping_add(step as u8);
            let mut cost = 0;
            let mut index = 0;
            while index < keys.len() {
                let weight = self.weights[piloted(keys[index], pilot, self.slots).index] as u64;
                cost += weight * weight;
                index += 1;
            }
            if cost < best_cost && self.may_take(keys, pilot) {
                (best, best_cost) = (Some(pilot), cost);
            }
            step += 1;
        }
        best
    }

    /// Whether the pilot keeps the keys apart and spares the protected buckets.
    fn may_take(&self, keys: &[u64], pilot: u8) -> bool {
        let slot_of = |&key: &u64| piloted(key, pilot, self.slots).index;
        keys.iter().map(slot_of).enumerate().all(|(index, slot)| {
            let is_protected = self.weights[slot] != 0 && self.recent.contains(&self.owners[slot]);
            !is_protected && !keys[..index].iter().any(|earlier| slot_of(earlier) == slot)
        })
    }
}
