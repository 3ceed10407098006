//! What macro expansions and generated source call. No argument can make a lookup unsound.
//!
//! Users may commit the source that the builder writes, so `Aligned`, `KeyType::INFERRED`, `Values`,
//! `set` and `map` keep their signatures in every release.

mod checks;
mod values;

pub use checks::*;
pub use values::*;

use crate::bloom::BloomShape;
use crate::cuckoo::CuckooShape;
use crate::hash::KeyHasher;
use crate::key::Key;
use crate::numbered::NumberedTable;
use crate::table::Table;
use crate::{BloomFilter, CuckooFilter, Filter, Map, PerfectHash, Set, SortedHashes};
use core::marker::PhantomData;

/// Keeps an image's 16-byte cells from straddling cache lines.
#[derive(Debug)]
#[repr(C, align(16))]
pub struct Aligned<const N: usize>(pub [u8; N]);

/// Lets `phf_match!` reach the bytes of anything that dereferences to a text.
pub trait MatchText {
    /// The bytes.
    fn __phf_filter_bytes(&self) -> &[u8];
}

impl MatchText for str {
    #[inline(always)]
    fn __phf_filter_bytes(&self) -> &[u8] {
        self.as_bytes()
    }
}

impl MatchText for [u8] {
    #[inline(always)]
    fn __phf_filter_bytes(&self) -> &[u8] {
        self
    }
}

const fn open<K: Key>(image: &'static [u8], has_cells: bool) -> Table<K> {
    match Table::open(image, has_cells) {
        Ok(table) => table,
        Err(error) => panic!("{}", error.message()),
    }
}

/// For `phf_filter!`.
pub const fn filter<K: Key>(_: KeyType<K>, image: &'static [u8]) -> Filter<K> {
    Filter::__from_table(open(image, true))
}

/// For `phf_hash!`.
pub const fn perfect_hash<K: Key>(_: KeyType<K>, image: &'static [u8]) -> PerfectHash<K> {
    PerfectHash::__from_table(open(image, false))
}

/// For `phf_match!`.
pub const fn arms<K: Key>(_: KeyType<K>, image: &'static [u8]) -> NumberedTable<K> {
    NumberedTable::new(open(image, true)).expect("the table was built without numbers")
}

/// For `phf_set!`.
pub const fn set<K: Key>(key: KeyType<K>, image: &'static [u8]) -> Set<K> {
    Set { numbered: arms(key, image) }
}

/// For `phf_map!`.
pub const fn map<K, V>(keys: Set<K>, values: Values<V>) -> Map<K, V> {
    // SAFETY: the union has no other field, so this is the one that was written.
    let values = unsafe { values.all };
    assert!(keys.len() == values.len(), "a map needs one value for each key");
    Map { keys, values }
}

/// For `phf_perfect_bloom!`.
#[cfg(target_has_atomic = "16")]
pub const fn perfect_bloom<K, V>(
    universe: Map<K, V>,
    counters: &'static [core::sync::atomic::AtomicU16],
) -> crate::PerfectBloom<K, V> {
    assert!(universe.len() == counters.len());
    crate::PerfectBloom { universe, counters }
}

/// For `bloom_filter!`.
pub const fn bloom<K: Key, const BYTES: usize>(
    _: KeyType<K>,
    capacity: usize,
    fpr: f64,
    ignore_case: bool,
    bytes: [u8; BYTES],
) -> BloomFilter<K, BYTES> {
    BloomFilter::from_parts(BloomShape::new(capacity, fpr, ignore_case), bytes)
}

/// For `cuckoo_filter!`.
pub const fn cuckoo<K: Key, const BYTES: usize>(
    _: KeyType<K>,
    capacity: usize,
    bits: u32,
    seed: u64,
    ignore_case: bool,
    len: usize,
    bytes: [u8; BYTES],
) -> CuckooFilter<K, BYTES> {
    CuckooFilter::from_parts(
        CuckooShape::new(capacity, bits, seed, ignore_case),
        capacity,
        len,
        bytes,
    )
}

/// The widest hash that one packed read returns at any bit offset, in whole bytes.
pub const MAX_SORTED_BITS: u32 = 56;

/// For `sorted_hashes!`.
pub const fn sorted_hashes<K: Key>(
    _: KeyType<K>,
    bits: u32,
    seed: u64,
    ignore_case: bool,
    len: usize,
    packed: &'static [u8],
) -> SortedHashes<K> {
    assert!(matches!(bits, 1..=MAX_SORTED_BITS));
    SortedHashes { hasher: KeyHasher::new(seed, ignore_case), bits, len, packed, key: PhantomData }
}
