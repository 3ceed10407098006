//! Finds the keys that occur more than once.
//!
//! The plain way puts every key in a hash map, which is slow unoptimised and large for millions of
//! keys. Bitmaps of hashes first narrow them down to the few that might repeat, usually none.

use crate::input::folding::Folding;
use crate::input::groups::Sharded;
use crate::input::hashing::Hashable;
use crate::input::keys::KeyList;
use crate::options::Options;
use phf_filter_runtime::internal::{remix, scale};
use std::collections::BTreeMap;
use std::collections::hash_map::Entry;

/// The builder's hash map. Its keys must be mixed already: Fx leaves regular integers regular.
#[cfg(feature = "fxhash")]
pub(crate) type FastMap<K, V> = fxhash::FxHashMap<K, V>;
/// The builder's hash map.
#[cfg(not(feature = "fxhash"))]
pub(crate) type FastMap<K, V> = std::collections::HashMap<K, V>;

/// Keys that are known to differ from each other.
#[derive(Debug)]
pub struct Distinct {
    pub(crate) keys: KeyList,
    /// A hash of the set of keys, from which seeds are derived.
    pub(crate) digest: u64,
    /// Present if `keys` are folded.
    pub(crate) folding: Option<Folding>,
}

impl Distinct {
    /// The keys as they were written.
    pub(crate) fn declared(&self) -> &KeyList {
        self.folding.as_ref().map_or(&self.keys, |folding| &folding.declared)
    }

    /// The number of keys.
    pub fn count(&self) -> usize {
        self.keys.len()
    }

    /// The first seed. It follows from the keys and the rates, so that different filters err
    /// independently and the same one is always built alike.
    pub(crate) fn salt(&self, bits: Option<u32>, spare: usize) -> u64 {
        remix(self.digest ^ remix((spare as u64) << 8 | bits.unwrap_or(0) as u64))
    }
}

pub(crate) struct Repeats {
    /// Each repeat's index, after the index of the key's first occurrence, in source order.
    pub(crate) pairs: Vec<(usize, usize)>,
    /// [`Distinct::digest`], once the repeats are gone.
    pub(crate) digest: u64,
}

pub(crate) fn find(keys: &KeyList, options: &Options) -> Repeats {
    let identity = |index| keys.identity(index, options.ignore_case);
    let mut first_with_hash = FastMap::default();
    // Different keys with one hash, in a tree so that crafted ones cannot take quadratic time.
    let mut colliding = BTreeMap::new();
    let mut pairs = Vec::new();
    let (suspects, mut digest) = suspects_and_sum(&Hashable::unkeyed(keys, options));
    for (index, hash) in suspects {
        let first = match first_with_hash.entry(hash) {
            Entry::Vacant(entry) => *entry.insert(index),
            Entry::Occupied(entry) if identity(*entry.get()) == identity(index) => *entry.get(),
            Entry::Occupied(_) => *colliding.entry(identity(index)).or_insert(index),
        };
        if first != index {
            pairs.push((first, index));
            digest = digest.wrapping_sub(hash);
        }
    }
    Repeats { pairs, digest }
}

/// The index and the hash of each key whose hash repeats, and of a few others; and the sum of all
/// hashes.
fn suspects_and_sum(keys: &Hashable<'_>) -> (Vec<(usize, u64)>, u64) {
    const SHARD_KEYS: usize = 1 << 16;
    let hash_into = |first, hashes: &mut [u64]| keys.hash_into(0, true, first, hashes);
    let count = keys.len() / SHARD_KEYS + 1;
    // By the low bits, which a bitmap's choice of word does not use.
    let shards = Sharded::new(keys.len(), count, keys.workers, hash_into, |hash| {
        scale(hash << 32, count as u32).index
    });
    let found = keys.workers.map(count, &|shard| repeated_and_sum(&shards.shard(shard)));
    let sum = found.iter().fold(0u64, |sum, shard| sum.wrapping_add(shard.1));
    let repeated: Vec<u64> = found.into_iter().flat_map(|shard| shard.0).collect();

    let mut suspects = Vec::new();
    if !repeated.is_empty() {
        let hashes = keys.hash_all(0);
        among(&repeated, &hashes, |index| suspects.push((index, hashes[index])));
    }
    (suspects, sum)
}

/// The hashes that occur more than once, and the sum of all.
fn repeated_and_sum(hashes: &[u64]) -> (Vec<u64>, u64) {
    let seen = &mut vec![0; hashes.len() / 3 + 1][..];
    let (mut perhaps_seen, mut sum) = (Vec::new(), 0u64);
    let mut index = 0;
    while index < hashes.len() {
        let (word, bits) = marks(hashes[index], seen.len());
        if seen[word] & bits == bits {
            perhaps_seen.push(hashes[index]);
        }
        seen[word] |= bits;
        sum = sum.wrapping_add(hashes[index]);
        index += 1;
    }
    let mut candidates = Vec::new();
    among(&perhaps_seen, hashes, |index| candidates.push(hashes[index]));
    candidates.sort_unstable();
    (candidates.windows(2).filter(|pair| pair[0] == pair[1]).map(|pair| pair[0]).collect(), sum)
}

/// Visits the index of each hash that is one of `wanted`, and of a few others.
fn among(wanted: &[u64], hashes: &[u64], mut visit: impl FnMut(usize)) {
    let bitmap = &mut vec![0; wanted.len() + 1][..];
    for &hash in wanted {
        let (word, bits) = marks(hash, bitmap.len());
        bitmap[word] |= bits;
    }
    let mut index = 0;
    while index < hashes.len() {
        let (word, bits) = marks(hashes[index], bitmap.len());
        if bitmap[word] & bits == bits {
            visit(index);
        }
        index += 1;
    }
}

/// The word of a bitmap that a hash marks, and its three bits there.
#[inline(always)]
fn marks(hash: u64, words: usize) -> (usize, u64) {
    (
        scale(hash, words as u32).index,
        1 << (hash & 63) | 1 << (hash >> 6 & 63) | 1 << (hash >> 12 & 63),
    )
}
