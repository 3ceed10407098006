//! A cuckoo filter (Fan, Andersen, Kaminsky and Mitzenmacher, 2014) with inline storage.
//!
//! A key's fingerprint lies in one of two buckets of four. Either bucket follows from the other and
//! the fingerprint, so a fingerprint can be moved without its key. Zero marks a free slot.

use crate::bytes::{low_bits, read_packed, write_packed};
use crate::format::hash::{GOLDEN, KeyHasher, ROOT_3, ROOT_5, fold};
use crate::format::slots::scale;
use crate::formulas::analysis::cuckoo_false_positive_rate;
use crate::key::probe::Probe;
use crate::key::query::Query;
use core::fmt;
use core::marker::PhantomData;

const BUCKET: usize = 4;
/// How many fingerprints one insertion may displace before the filter counts as full.
const MAX_MOVES: usize = 512;

/// The buckets for a capacity. Insertions start to fail near 96% of the slots, sooner with narrow
/// fingerprints and less predictably in small filters, so this leaves room for each.
#[inline]
const fn buckets_for(capacity: usize, bits: u32) -> u64 {
    let percent_used = if bits < 8 { 75 } else { 93 };
    let slots =
        (capacity as u64).saturating_mul(100) / percent_used + 2 * (capacity as u64).isqrt();
    // An even count, so that no bucket is its own partner.
    (slots / BUCKET as u64 + 4) & !1
}

/// The `BYTES` of the [`CuckooFilter`] that `cuckoo_filter!` makes with this `capacity` and `bits`.
#[inline]
pub const fn cuckoo_bytes(capacity: usize, bits: u32) -> usize {
    let bytes = (buckets_for(capacity, bits) / 2).saturating_mul(bits as u64);
    if bytes > usize::MAX as u64 { usize::MAX } else { bytes as usize }
}

/// How keys map to buckets. It works on a slice, so that the macro fills a filter with this code.
#[derive(Clone, Copy, Debug)]
pub struct CuckooShape {
    hasher: KeyHasher,
    buckets: u32,
    bits: u32,
    /// The lowest bit of each of a bucket's slots, if a bucket fits one word.
    lanes: u64,
}

impl CuckooShape {
    /// The narrowest fingerprint. Fewer bits leave too few partners for a bucket.
    pub const MIN_BITS: u32 = 4;

    /// # Panics
    /// If `bits` is not 4 to 32.
    #[inline]
    pub const fn new(capacity: usize, bits: u32, seed: u64, ignore_case: bool) -> Self {
        assert!(bits >= Self::MIN_BITS && bits <= 32);
        CuckooShape {
            hasher: KeyHasher::new(seed, ignore_case),
            buckets: buckets_for(capacity, bits) as u32,
            bits,
            lanes: if bits <= 16 { low_bits(4 * bits) / low_bits(bits) } else { 0 },
        }
    }

    /// A key's fingerprint and its two buckets.
    #[inline(always)]
    fn place(&self, key: Probe<'_>) -> (u64, [usize; 2]) {
        let first = scale(self.hasher.hash(key), self.buckets);
        let fingerprint = ((first.rest as u128 * low_bits(self.bits) as u128) >> 64) as u64 + 1;
        (fingerprint, [first.index, self.partner(first.index, fingerprint)])
    }

    /// The other bucket: the two sum to an odd number that the fingerprint picks.
    #[inline(always)]
    fn partner(&self, bucket: usize, fingerprint: u64) -> usize {
        let sum = scale(fold(fingerprint.wrapping_mul(GOLDEN), ROOT_5), self.buckets).index | 1;
        sum + self.buckets as usize * usize::from(sum < bucket) - bucket
    }

    #[inline(always)]
    fn holds(&self, bytes: &[u8], bucket: usize, fingerprint: u64) -> bool {
        if self.lanes == 0 {
            return self.find(bytes, bucket, fingerprint).is_some();
        }
        // A slot that matches becomes zero, and only a zero slot starts a borrow.
        let slots = read_packed(bytes, bucket, 4 * self.bits) ^ (fingerprint * self.lanes);
        slots.wrapping_sub(self.lanes) & !slots & (self.lanes << (self.bits - 1)) != 0
    }

    #[inline]
    fn find(&self, bytes: &[u8], bucket: usize, fingerprint: u64) -> Option<usize> {
        (BUCKET * bucket..BUCKET * (bucket + 1))
            .find(|&slot| read_packed(bytes, slot, self.bits) == fingerprint)
    }

    /// Changes one `old` in a bucket to `new`, if there is one.
    #[inline]
    fn replace(&self, bytes: &mut [u8], bucket: usize, old: u64, new: u64) -> bool {
        let slot = self.find(bytes, bucket, old);
        slot.map(|slot| write_packed(bytes, slot, self.bits, new)).is_some()
    }

    #[inline]
    fn swap(&self, bytes: &mut [u8], slot: usize, fingerprint: u64) -> u64 {
        let displaced = read_packed(bytes, slot, self.bits);
        write_packed(bytes, slot, self.bits, fingerprint);
        displaced
    }

    /// Adds a key, or changes nothing and returns `false`.
    #[inline]
    pub fn insert(&self, bytes: &mut [u8], key: Probe<'_>) -> bool {
        let (fingerprint, [first, second]) = self.place(key);
        self.replace(bytes, first, 0, fingerprint)
            || self.replace(bytes, second, 0, fingerprint)
            || self.displace(bytes, first, fingerprint)
    }

    /// A random walk. Each step follows from its number, so a failed walk can be retraced.
    #[inline]
    fn displace(&self, bytes: &mut [u8], mut bucket: usize, mut carried: u64) -> bool {
        let walk = fold(carried ^ ROOT_5, bucket as u64 ^ GOLDEN);
        let lane = |step: usize| (fold(fold(walk ^ step as u64, ROOT_3), GOLDEN) >> 62) as usize;
        for step in 0..MAX_MOVES {
            carried = self.swap(bytes, BUCKET * bucket + lane(step), carried);
            bucket = self.partner(bucket, carried);
            if self.replace(bytes, bucket, 0, carried) {
                return true;
            }
        }
        for step in (0..MAX_MOVES).rev() {
            bucket = self.partner(bucket, carried);
            carried = self.swap(bytes, BUCKET * bucket + lane(step), carried);
        }
        false
    }
}

/// A filter that starts with its macro's keys, and takes and gives up keys at run time. Made by
/// `cuckoo_filter!`. [`cuckoo_bytes`] gives `BYTES`.
///
/// ```
/// use phf_filter::{CuckooFilter, cuckoo_bytes, cuckoo_filter};
///
/// let mut open: CuckooFilter<u16, { cuckoo_bytes(100, 16) }> =
///     cuckoo_filter! { capacity = 100, bits = 16; 22, 80 };
/// open.insert(&443)?;
/// assert!(open.remove(&80));
/// assert!(open.contains(&443) && !open.contains(&80));
/// # Ok::<(), phf_filter::FilterFull>(())
/// ```
pub struct CuckooFilter<K, const BYTES: usize> {
    shape: CuckooShape,
    len: usize,
    capacity: usize,
    bytes: [u8; BYTES],
    key: PhantomData<fn() -> K>,
}

/// A cuckoo filter has no room for the key. It is unchanged.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FilterFull;

impl<K, const BYTES: usize> CuckooFilter<K, BYTES> {
    pub(crate) const fn from_parts(
        shape: CuckooShape,
        capacity: usize,
        len: usize,
        bytes: [u8; BYTES],
    ) -> Self {
        assert!(BYTES == cuckoo_bytes(capacity, shape.bits) && len <= capacity);
        CuckooFilter { shape, len, capacity, bytes, key: PhantomData }
    }

    /// Whether the key may be in the filter. `false` is certain.
    #[inline]
    pub fn contains<Q: Query<K> + ?Sized>(&self, key: &Q) -> bool {
        let (fingerprint, [first, second]) = key.with_probe(
            #[inline(always)]
            |probe| self.shape.place(probe),
        );
        self.shape.holds(&self.bytes, first, fingerprint)
            | self.shape.holds(&self.bytes, second, fingerprint)
    }

    /// Adds a key. Adding it again takes another slot, and then it takes two removals.
    ///
    /// # Errors
    /// If there is no room: past the capacity, or for a ninth copy of one key. Every key stays.
    #[inline]
    pub fn insert<Q: Query<K> + ?Sized>(&mut self, key: &Q) -> Result<(), FilterFull> {
        if !key.with_probe(|probe| self.shape.insert(&mut self.bytes, probe)) {
            return Err(FilterFull);
        }
        self.len += 1;
        Ok(())
    }

    /// Removes one copy of a key, and tells whether one was found.
    ///
    /// Remove only keys that were inserted. Removing a false positive takes out another key.
    #[inline]
    pub fn remove<Q: Query<K> + ?Sized>(&mut self, key: &Q) -> bool {
        let (fingerprint, buckets) = key.with_probe(|probe| self.shape.place(probe));
        let removed = buckets
            .iter()
            .any(|&bucket| self.shape.replace(&mut self.bytes, bucket, fingerprint, 0));
        self.len = self.len.saturating_sub(usize::from(removed));
        removed
    }

    /// Removes every key, the macro's too.
    pub fn clear(&mut self) {
        self.bytes.fill(0);
        self.len = 0;
    }

    /// The number of keys in the filter, counting each copy.
    pub const fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no keys.
    pub const fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// How many distinct keys the filter was sized for. A few more usually fit.
    pub const fn capacity(&self) -> usize {
        self.capacity
    }

    /// The share of slots in use.
    pub const fn load_factor(&self) -> f64 {
        self.len as f64 / (BUCKET as f64 * self.shape.buckets as f64)
    }

    /// An upper bound on the chance that a non-member is accepted, at the present load.
    pub const fn false_positive_rate(&self) -> f64 {
        cuckoo_false_positive_rate(self.shape.bits, self.load_factor())
    }

    /// The bytes of the buckets.
    pub const fn size_in_bytes(&self) -> usize {
        BYTES
    }
}

impl<K, const BYTES: usize> Clone for CuckooFilter<K, BYTES> {
    fn clone(&self) -> Self {
        Self::from_parts(self.shape, self.capacity, self.len, self.bytes)
    }
}

impl<K, const BYTES: usize> fmt::Debug for CuckooFilter<K, BYTES> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("CuckooFilter")
            .field("len", &self.len)
            .field("capacity", &self.capacity)
            .field("bits", &self.shape.bits)
            .finish()
    }
}

impl fmt::Display for FilterFull {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("the cuckoo filter has no room for this key")
    }
}

impl core::error::Error for FilterFull {}
