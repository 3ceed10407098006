//! The functions that turn a macro's bytes into a structure.

use crate::changing::bloom::{BloomFilter, BloomShape};
use crate::changing::cuckoo::{CuckooFilter, CuckooShape};
use crate::expansion::checks::KeyType;
use crate::expansion::values::Values;
use crate::hash::seeds::KeyHasher;
use crate::image::header::flag;
use crate::image::shape::{Known, Unknown};
use crate::key::probe::Probe;
use crate::key::query::{Key, Query, for_each_integer};
use crate::lookup::exactly::Exactly;
pub use crate::lookup::exactly::shape_of;
use crate::lookup::opened::{Layout, Opened};
use crate::tables::filter::Filter;
use crate::tables::map::Map;
use crate::tables::perfect_hash::PerfectHash;
use crate::tables::positions::Positions;
use crate::tables::set::Set;
use crate::tables::sorted_hashes::SortedHashes;
use crate::tables::table::Table;
use crate::tables::text_map::TextMap;
pub use crate::tables::text_values::TextValues;
use core::marker::PhantomData;

/// Keeps an image's 16-byte cells from straddling cache lines.
#[derive(Debug)]
#[repr(C, align(16))]
pub struct Aligned<const N: usize>(pub [u8; N]);

/// Lets `phf_match!` reach the bytes of anything that dereferences to a text.
pub trait MatchText {
    /// The bytes.
    fn __phf_filter_key(&self) -> &[u8];
}

impl MatchText for str {
    #[inline(always)]
    fn __phf_filter_key(&self) -> &[u8] {
        self.as_bytes()
    }
}

impl MatchText for [u8] {
    #[inline(always)]
    fn __phf_filter_key(&self) -> &[u8] {
        self
    }
}

/// Gives a number the same method, for a match that cannot tell which kind its constants are.
pub trait MatchNumber {
    /// Itself.
    #[inline(always)]
    fn __phf_filter_key(&self) -> &Self {
        self
    }
}

macro_rules! match_number {
    ($type:ident) => {
        impl MatchNumber for $type {}
    };
}
for_each_integer!(match_number);
match_number!(char);
match_number!(bool);

const fn open<K: Key, S: Known, const HAS_CELLS: bool>(
    image: &'static [u8],
) -> (Table<K, &'static [u8]>, Opened<'static>) {
    let error = match Opened::new(image) {
        Ok(opened) => match Table::new::<S, HAS_CELLS>(&opened) {
            Ok(table) => return (table, opened),
            Err(error) => error,
        },
        Err(error) => error,
    };
    panic!("{}", error.message())
}

/// For `phf_filter!`.
pub const fn filter<K: Key, const SHAPE: u32, const SIZES: u128, const ROWS: u128>(
    _: KeyType<K>,
    image: &'static [u8],
) -> Filter<K> {
    Filter::__from_table(open::<K, Exactly<SHAPE, SIZES, ROWS>, true>(image).0)
}

/// For `phf_hash!`.
pub const fn perfect_hash<K: Key, const SHAPE: u32, const SIZES: u128, const ROWS: u128>(
    _: KeyType<K>,
    image: &'static [u8],
) -> PerfectHash<K> {
    PerfectHash::__from_table(open::<K, Exactly<SHAPE, SIZES, ROWS>, false>(image).0)
}

/// The table of a `phf_match!`.
#[derive(Debug)]
pub struct Arms<K>(Table<K, ()>);

impl<K> Arms<K> {
    /// The key's arm, or a number above `u32::MAX`.
    #[inline]
    pub fn number<Q: Query<K> + ?Sized>(&self, key: &Q) -> u64 {
        self.0.find(key).number_or_more()
    }

    /// [`number`](Self::number) for a string's bytes.
    #[inline]
    pub fn number_of_text(&self, text: &[u8]) -> u64 {
        self.0.find_probe(Probe::Text(text)).number_or_more()
    }
}

/// For `phf_match!`.
pub const fn arms<K: Key, const SHAPE: u32, const SIZES: u128, const ROWS: u128>(
    _: KeyType<K>,
    image: &'static [u8],
) -> Arms<K> {
    Arms(open::<K, Exactly<SHAPE, SIZES, ROWS>, true>(image).0.without_storage())
}

const fn set_that_fits<K: Key, S: Known>(image: &'static [u8]) -> Set<K> {
    let (table, Opened { header, layout, list_at, .. }) = open::<K, S, true>(image);
    let is_listed = header.has(flag::LISTED) && header.len > 0;
    assert!(
        is_listed || matches!(layout, Layout::Empty(_)),
        "the table was built without its list of keys"
    );
    Set { positions: Positions { table: table.without_storage(), list_at } }
}

/// For `phf_set!`.
pub const fn shaped_set<K: Key, const SHAPE: u32, const SIZES: u128, const ROWS: u128>(
    _: KeyType<K>,
    image: &'static [u8],
) -> Set<K> {
    set_that_fits::<K, Exactly<SHAPE, SIZES, ROWS>>(image)
}

/// For generated source that does not give the shape.
pub const fn set<K: Key>(_: KeyType<K>, image: &'static [u8]) -> Set<K> {
    set_that_fits::<K, Unknown>(image)
}

/// For `phf_map!`.
pub const fn map<K, V>(keys: Set<K>, values: Values<V>) -> Map<K, V> {
    // SAFETY: the union has no other field, so this is the one that was written.
    Map::from_parts(keys, unsafe { values.all })
}

/// For `phf_text_map!`.
pub const fn text_map<K>(keys: Set<K>, values: &'static TextValues) -> TextMap<K> {
    TextMap { keys, values }
}

/// For `phf_perfect_bloom!`.
#[cfg(target_has_atomic = "16")]
pub const fn perfect_bloom<K, V>(
    universe: Map<K, V>,
    counters: &'static [core::sync::atomic::AtomicU16],
) -> crate::changing::perfect_bloom::PerfectBloom<K, V> {
    assert!(universe.len() == counters.len());
    crate::changing::perfect_bloom::PerfectBloom { universe, counters }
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
    assert!(len as u64 <= 8 * packed.len() as u64 / bits as u64);
    SortedHashes { hasher: KeyHasher::new(seed, ignore_case), bits, len, packed, key: PhantomData }
}
