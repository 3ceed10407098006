//! A Bloom filter (Bloom, 1970) with inline storage.

use crate::format::hash::KeyHasher;
use crate::formulas::analysis::{bloom_bits_per_key, bloom_hashes};
use crate::formulas::math::{exp, exp_m1, ln, ln_1p, power};
use crate::key::probe::Probe;
use crate::key::query::Query;
use core::fmt;
use core::marker::PhantomData;

/// The most storage that a Bloom or cuckoo filter may have.
pub const MAX_INLINE_BYTES: u32 = 1 << 28;

/// The `BYTES` of the [`BloomFilter`] that `bloom_filter!` makes with this `capacity` and `fpr`.
///
/// It leaves room for an unlucky fill, which takes a small filter well past the textbook size.
#[inline]
pub const fn bloom_bytes(capacity: usize, fpr: f64) -> usize {
    let (mut too_few, mut enough) = (0u64, 1 << 60);
    while enough - too_few > 1 {
        let words = too_few + (enough - too_few) / 2;
        if keeps_rate(32.0 * words as f64 - 1.0, capacity, fpr) {
            enough = words;
        } else {
            too_few = words;
        }
    }
    if 4 * enough > usize::MAX as u64 { usize::MAX } else { 4 * enough as usize }
}

/// Whether a full filter of `bits` bits is within `fpr`, even if its keys set four standard
/// deviations more bits than the mean.
#[inline]
const fn keeps_rate(bits: f64, capacity: usize, fpr: f64) -> bool {
    let hashes = bloom_hashes(bloom_bits_per_key(fpr)) as f64;
    let most_set = (bits * exp(ln(fpr) / hashes)) as u64 as f64;
    let marks = hashes * capacity as f64;
    let load = -marks * ln_1p(-1.0 / bits);
    let (mean, clear) = (-bits * exp_m1(-load), exp(-load));
    let variance = bits * clear * (1.0 - (1.0 + load) * clear);
    let room = most_set - mean;
    marks <= most_set || (room >= 0.0 && room * room >= 16.0 * variance)
}

/// The bits in use: all but one, since an odd count is what lets `bits_of` reuse its leftovers.
const fn bit_count(bytes: usize) -> u32 {
    8 * bytes as u32 - 1
}

#[inline(always)]
fn word_at(bytes: &[u8], index: usize) -> u32 {
    bytes[4 * index..].first_chunk().map_or(0, |&word| u32::from_le_bytes(word))
}

/// How keys map to bits. It works on a slice, so that the macro fills a filter with this same code.
#[derive(Clone, Copy, Debug)]
pub struct BloomShape {
    hasher: KeyHasher,
    hashes: u32,
}

impl BloomShape {
    /// Below this, keys that share their whole 64-bit hash would set the rate.
    pub const LEAST_FPR: f64 = 1e-10;

    /// The seed follows from the options and not the keys, so that like filters can be combined.
    ///
    /// # Panics
    /// If the rate is out of range. At zero, a key would set billions of bits.
    #[inline]
    pub const fn new(capacity: usize, fpr: f64, ignore_case: bool) -> Self {
        assert!(fpr >= Self::LEAST_FPR && fpr < 1.0, "`fpr` must be from 1e-10 to below 1");
        let hashes = bloom_hashes(bloom_bits_per_key(fpr));
        let seed = (bloom_bytes(capacity, fpr) as u64) << 8 ^ hashes as u64;
        BloomShape { hasher: KeyHasher::new(seed, ignore_case), hashes }
    }

    /// The 32-bit word of each of a key's bits, and its place in that word.
    #[inline(always)]
    fn bits_of(&self, key: Probe<'_>, bytes: usize) -> impl Iterator<Item = (usize, u32)> + use<> {
        let mut rest = self.hasher.hash(key);
        (0..self.hashes).map(move |_| {
            // One multiply a bit. Double hashing can repeat bits, which small filters feel.
            // In full width, since a bit's index may not fit a 16-bit `usize`.
            let product = rest as u128 * bit_count(bytes) as u128;
            rest = product as u64;
            ((product >> 69) as usize, (product >> 64) as u32 % 32)
        })
    }

    /// Sets a key's bits, and tells whether any was clear.
    #[inline(always)]
    pub fn insert(&self, bytes: &mut [u8], key: Probe<'_>) -> bool {
        let mut all_set = 1;
        for (word, bit) in self.bits_of(key, bytes.len()) {
            let before = word_at(bytes, word);
            all_set &= before >> bit;
            bytes[4 * word..][..4].copy_from_slice(&(before | 1 << bit).to_le_bytes());
        }
        all_set == 0
    }
}

/// A Bloom filter that starts with its macro's keys and takes more at run time. Made by
/// `bloom_filter!`. [`bloom_bytes`] gives `BYTES`.
///
/// ```
/// use phf_filter::{BloomFilter, bloom_bytes, bloom_filter};
/// use std::sync::Mutex;
///
/// static SEEN: Mutex<BloomFilter<&str, { bloom_bytes(1000, 0.01) }>> =
///     Mutex::new(bloom_filter! { capacity = 1000, fpr = 0.01; "a", "b" });
///
/// let mut seen = SEEN.lock().unwrap();
/// seen.insert("c");
/// assert!(seen.contains("a") && seen.contains("c"));
/// ```
pub struct BloomFilter<K, const BYTES: usize> {
    shape: BloomShape,
    bytes: [u8; BYTES],
    key: PhantomData<fn() -> K>,
}

/// Two Bloom filters were made with different options, so their bits cannot be combined.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ShapeMismatch;

impl<K, const BYTES: usize> BloomFilter<K, BYTES> {
    pub(crate) const fn from_parts(shape: BloomShape, bytes: [u8; BYTES]) -> Self {
        assert!(BYTES > 0 && BYTES % 4 == 0 && BYTES as u64 <= MAX_INLINE_BYTES as u64);
        BloomFilter { shape, bytes, key: PhantomData }
    }

    /// Whether the key may have been inserted. `false` is certain.
    #[inline]
    pub fn contains<Q: Query<K> + ?Sized>(&self, key: &Q) -> bool {
        // Reading every bit costs less than the wrong branches of stopping at the first clear one.
        let bits = key.with_probe(
            #[inline(always)]
            |probe| self.shape.bits_of(probe, BYTES),
        );
        bits.fold(1, |all_set, (word, bit)| all_set & word_at(&self.bytes, word) >> bit) != 0
    }

    /// Adds a key. Returns `true` if the filter did not already accept it.
    ///
    /// Keys past the capacity are kept too, at a rising false-positive rate.
    #[inline]
    pub fn insert<Q: Query<K> + ?Sized>(&mut self, key: &Q) -> bool {
        key.with_probe(
            #[inline(always)]
            |probe| self.shape.insert(&mut self.bytes, probe),
        )
    }

    /// Removes every key, the macro's too.
    pub fn clear(&mut self) {
        self.bytes.fill(0);
    }

    /// Whether no key is in the filter.
    pub fn is_empty(&self) -> bool {
        self.bytes.iter().all(|&byte| byte == 0)
    }

    /// Adds every key of `other`.
    ///
    /// # Errors
    /// If the filters were made with different options. This one is then unchanged.
    pub fn union_with(&mut self, other: &Self) -> Result<(), ShapeMismatch> {
        self.combine(other, |own, theirs| own | theirs)
    }

    /// Keeps only the keys that `other` also accepts.
    ///
    /// # Errors
    /// If the filters were made with different options. This one is then unchanged.
    pub fn intersect_with(&mut self, other: &Self) -> Result<(), ShapeMismatch> {
        self.combine(other, |own, theirs| own & theirs)
    }

    fn combine(&mut self, other: &Self, merge: impl Fn(u8, u8) -> u8) -> Result<(), ShapeMismatch> {
        let options = |filter: &Self| (filter.shape.hashes, filter.shape.hasher.ignore_case);
        if options(self) != options(other) {
            return Err(ShapeMismatch);
        }
        for (own, &theirs) in self.bytes.iter_mut().zip(&other.bytes) {
            *own = merge(*own, theirs);
        }
        Ok(())
    }

    /// The chance that a key never inserted is accepted, from the bits set now. It counts them.
    pub fn false_positive_rate(&self) -> f64 {
        let ones: u32 = self.bytes.iter().map(|byte| byte.count_ones()).sum();
        power(ones as f64 / bit_count(BYTES) as f64, self.shape.hashes)
    }

    /// The number of bits that each key sets.
    pub const fn hashes(&self) -> u32 {
        self.shape.hashes
    }

    /// The bytes of the bit array.
    pub const fn size_in_bytes(&self) -> usize {
        BYTES
    }
}

impl<K, const BYTES: usize> Clone for BloomFilter<K, BYTES> {
    fn clone(&self) -> Self {
        Self::from_parts(self.shape, self.bytes)
    }
}

impl<K, const BYTES: usize> fmt::Debug for BloomFilter<K, BYTES> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("BloomFilter")
            .field("size_in_bytes", &BYTES)
            .field("hashes", &self.hashes())
            .field("false_positive_rate", &self.false_positive_rate())
            .finish()
    }
}

impl fmt::Display for ShapeMismatch {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("the Bloom filters were made with different options")
    }
}

impl core::error::Error for ShapeMismatch {}
