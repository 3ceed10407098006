//! The functions that turn a macro's bytes into a structure.

use crate::changing::bloom::{BloomFilter, BloomShape};
use crate::changing::cuckoo::{CuckooFilter, CuckooShape};
use crate::expansion::checks::KeyType;
use crate::format::checksum::stored_checksum;
use crate::format::error::OpenError;
use crate::format::found::Found;
use crate::format::hash::KeyHasher;
use crate::format::header::Layout;
use crate::format::image::Image;
use crate::key::kind::Kind;
use crate::key::probe::Probe;
use crate::key::query::{Key, Query, for_each_integer};
use crate::quick::finder::Source;
use crate::quick::keywords::as_one;
use crate::tables::filter::Filter;
use crate::tables::keyless_map::KeylessMap;
use crate::tables::map::Map;
use crate::tables::perfect_hash::PerfectHash;
use crate::tables::set::Set;
use crate::tables::sorted_hashes::SortedHashes;
use crate::tables::table::Table;
use crate::tables::text_map::TextMap;
pub use crate::tables::text_values::TextValues;
use crate::tables::value_slice::Values;
use core::marker::PhantomData;

/// Keeps an image's 16-byte rows and cells from straddling cache lines.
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

const fn or_panic<T: Copy>(result: Result<T, OpenError>) -> T {
    match result {
        Ok(value) => value,
        Err(error) => panic!("{}", error.message()),
    }
}

/// A file's bytes, if they have the length and carry the checksum that generated source expects.
pub const fn belonging<const N: usize>(file: &[u8], checksum: u64) -> Option<&[u8; N]> {
    if file.len() == N && stored_checksum(file) == checksum { file.first_chunk() } else { None }
}

/// For a [`Source`].
pub const fn open(bytes: &'static [u8]) -> Image<'static> {
    or_panic(Image::open(bytes))
}

/// For `phf_filter!`.
pub const fn filter<K: Key, T: Source>(_: KeyType<K>) -> Filter<K> {
    Filter::__from_table(or_panic(Table::compiled::<T>(true)))
}

/// For `phf_hash!`.
pub const fn perfect_hash<K: Key, T: Source>(_: KeyType<K>) -> PerfectHash<K> {
    PerfectHash::__from_table(or_panic(Table::compiled::<T>(false)))
}

/// A table that gives each key a number: the arm of a `phf_match!`, or a slot.
#[derive(Debug)]
pub struct Arms<K>(Table<K, ()>);

impl<K> Arms<K> {
    /// The key's arm, or a number above `u32::MAX`.
    #[inline]
    pub fn number<Q: Query<K> + ?Sized>(&self, key: &Q) -> u64 {
        self.arm(self.0.find(key))
    }

    /// [`number`](Self::number) for a string's bytes.
    #[inline]
    pub fn number_of_text(&self, text: &[u8]) -> u64 {
        self.arm(self.0.find_probe(Probe::Text(text)))
    }

    /// Keywords give their answer without a branch, and then arms that only give a value need none.
    #[inline(always)]
    fn arm(&self, found: Found) -> u64 {
        if let Layout::Keywords = self.0.header().layout {
            as_one(found.number())
        } else {
            found.number()
        }
    }
}

/// For `phf_match!`.
pub const fn arms<K: Key, T: Source>(_: KeyType<K>) -> Arms<K> {
    Arms(or_panic(Table::compiled::<T>(true)).without_storage())
}

const fn listed<K>(table: Result<Table<K, &'static [u8]>, OpenError>) -> Set<K> {
    let table = or_panic(table).without_storage();
    assert!(
        table.header().is_listed || table.len() == 0,
        "the table was built without its list of keys"
    );
    Set { table, slice_at: None }
}

/// For `phf_set!`.
pub const fn compiled_set<K: Key, T: Source>(_: KeyType<K>) -> Set<K> {
    listed(Table::compiled::<T>(true))
}

/// Gives a set of slices its keys, to hand back.
pub const fn with_slices<T>(set: Set<&[T]>, slice_at: fn(usize) -> &'static [T]) -> Set<&[T]> {
    Set { slice_at: Some(slice_at), ..set }
}

/// One of the slices that lie end to end in `integers`.
pub fn slice_at<T>(integers: &'static [T], starts: &[u32], index: usize) -> &'static [T] {
    &integers[starts[index] as usize..starts[index + 1] as usize]
}

/// For the source that the first release generated.
pub const fn set<K: Key>(_: KeyType<K>, image: &'static [u8]) -> Set<K> {
    listed(Table::open(image, true))
}

/// For `phf_map!`.
pub const fn map<K, V>(keys: Set<K>, values: Values<V>) -> Map<K, V> {
    Map::from_parts(keys, values)
}

/// For `phf_keyless_map!`. The values are in the order of the slots.
pub const fn keyless_map<K, V>(slots: Arms<K>, values: Values<V>) -> KeylessMap<K, V> {
    KeylessMap::from_parts(slots.0, values)
}

/// Its table, which has fingerprints or is bare.
pub const fn slots<K: Key, T: Source>(_: KeyType<K>) -> Arms<K> {
    let is_bare = matches!(T::IMAGE, Some(image) if matches!(image.header.layout, Layout::Bare));
    Arms(or_panic(Table::compiled::<T>(!is_bare)).without_storage())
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

/// For the structures that only hash their keys, and would not honour such a type.
const fn refuse_caseless<K: Key>() {
    assert!(
        !matches!(K::KIND, Kind::Caseless { .. }),
        "this structure cannot have a caseless key type; use `&str` keys with `ignore_case = true`"
    );
}

/// For `bloom_filter!`.
pub const fn bloom<K: Key, const BYTES: usize>(
    _: KeyType<K>,
    capacity: usize,
    fpr: f64,
    ignore_case: bool,
    bytes: [u8; BYTES],
) -> BloomFilter<K, BYTES> {
    refuse_caseless::<K>();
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
    refuse_caseless::<K>();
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
    refuse_caseless::<K>();
    assert!(matches!(bits, 1..=MAX_SORTED_BITS));
    assert!(len as u64 <= 8 * packed.len() as u64 / bits as u64);
    SortedHashes { hasher: KeyHasher::new(seed, ignore_case), bits, len, packed, key: PhantomData }
}
