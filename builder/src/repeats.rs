//! Finds the keys that occur more than once.
//!
//! The plain way puts every key in a hash map, which is slow unoptimised and large for millions of
//! keys. A bitmap of hashes first narrows them down to the few that might repeat.

use crate::hashing::Hashable;
use crate::keys::KeyList;
use crate::options::Options;
use std::collections::BTreeMap;
use std::collections::hash_map::Entry;

/// The builder's hash map. Its keys must be mixed already: Fx leaves regular integers regular.
#[cfg(feature = "fxhash")]
type FastMap<K, V> = fxhash::FxHashMap<K, V>;
/// The builder's hash map.
#[cfg(not(feature = "fxhash"))]
type FastMap<K, V> = std::collections::HashMap<K, V>;

/// Keys that are known to differ from each other.
#[derive(Debug)]
pub struct Distinct {
    pub(crate) keys: KeyList,
    /// A hash of the set of keys, from which seeds are derived.
    pub(crate) digest: u64,
}

impl Distinct {
    /// The number of keys.
    pub fn count(&self) -> usize {
        self.keys.len()
    }
}

pub(crate) struct Repeats {
    /// Each repeat's index, after the index of the key's first occurrence, in source order.
    pub(crate) pairs: Vec<(usize, usize)>,
    /// [`Distinct::digest`], once the repeats are gone.
    pub(crate) digest: u64,
}

pub(crate) fn find(keys: &KeyList, options: &Options) -> Repeats {
    let hashes = Hashable::unkeyed(keys, options).hash_all(0, true);
    let identity = |index| keys.identity(index, options.ignore_case);
    let mut first_with_hash = FastMap::default();
    // Different keys with one hash, in a tree so that crafted ones cannot take quadratic time.
    let mut colliding = BTreeMap::new();
    let mut pairs = Vec::new();
    let (suspects, mut digest) = suspects_and_sum(&hashes);
    for index in suspects {
        let first = match first_with_hash.entry(hashes[index]) {
            Entry::Vacant(entry) => *entry.insert(index),
            Entry::Occupied(entry) if identity(*entry.get()) == identity(index) => *entry.get(),
            Entry::Occupied(_) => *colliding.entry(identity(index)).or_insert(index),
        };
        if first != index {
            pairs.push((first, index));
            digest = digest.wrapping_sub(hashes[index]);
        }
    }
    Repeats { pairs, digest }
}

/// The indexes of all hashes that repeat, and of a few others; and the sum of all hashes.
fn suspects_and_sum(hashes: &[u64]) -> (Vec<usize>, u64) {
    // A hash sets three bits of one word. Two or three hashes share a word.
    let word_count = (hashes.len() / 3 + 1).next_power_of_two();
    let mut bitmap = vec![0u64; word_count];
    let words = &mut bitmap[..];
    let mut seen_before = Vec::new();
    let mut sum = 0u64;
    let mut index = 0;
    while index < hashes.len() {
        let hash = hashes[index];
        let (word, bits) = (&mut words[hash as usize & (word_count - 1)], three_bits(hash));
        if *word & bits == bits {
            seen_before.push(hash);
        }
        *word |= bits;
        sum = sum.wrapping_add(hash);
        index += 1;
    }

    let word_count = (2 * seen_before.len()).next_power_of_two().min(word_count);
    words[..word_count].fill(0);
    for &hash in &seen_before {
        words[hash as usize & (word_count - 1)] |= three_bits(hash);
    }
    let mut suspects = Vec::new();
    let mut index = 0;
    while index < hashes.len() {
        let bits = three_bits(hashes[index]);
        if words[hashes[index] as usize & (word_count - 1)] & bits == bits {
            suspects.push(index);
        }
        index += 1;
    }
    (suspects, sum)
}

#[inline(always)]
fn three_bits(hash: u64) -> u64 {
    1 << (hash >> 58) | 1 << (hash >> 52 & 63) | 1 << (hash >> 46 & 63)
}
