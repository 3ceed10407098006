//! The first contents of the structures that need no search: Bloom, cuckoo and sorted hashes.

use crate::error::Error;
use crate::error::bug;
use crate::input::repeats::Distinct;
use crate::options::Options;
use phf_filter_runtime::analysis::cuckoo_false_positive_rate;
use phf_filter_runtime::expansion::MAX_SORTED_BITS;
use phf_filter_runtime::internal::{
    BloomShape, CuckooShape, KeyHasher, MAX_INLINE_BYTES, packed_len, write_packed,
};
use phf_filter_runtime::{bloom_bytes, cuckoo_bytes};

/// The bytes of a structure, and the numbers that its constructor needs. Those it lacks are zero.
#[derive(Debug, Default)]
#[allow(missing_docs)]
pub struct Prefilled {
    pub bytes: Vec<u8>,
    pub len: usize,
    pub capacity: usize,
    pub fpr: f64,
    pub bits: u32,
    pub seed: u64,
}

fn missing(option: &'static str, example: &str) -> Error {
    Error::option(option, format!("an option is missing; add {example}"))
}

fn capacity(distinct: &Distinct, options: &Options) -> Result<usize, Error> {
    let keys = distinct.keys.len();
    match options.capacity {
        None => Err(missing("capacity", "the most keys it will hold, such as `capacity = 1000`")),
        Some(0) => Err(Error::option("capacity", "`capacity` must be at least 1")),
        Some(capacity) if capacity < keys => Err(Error::option(
            "capacity",
            format!("there are {keys} keys; raise `capacity` to at least that"),
        )),
        Some(capacity) => Ok(capacity),
    }
}

fn zeroed(bytes: usize) -> Result<Vec<u8>, Error> {
    if bytes > MAX_INLINE_BYTES as usize {
        let reason =
            format!("this `capacity` passes the limit of {MAX_INLINE_BYTES} bytes; lower it");
        return Err(Error::option("capacity", reason));
    }
    Ok(vec![0; bytes])
}

/// A Bloom filter's bits.
pub fn bloom(distinct: &Distinct, options: &Options) -> Result<Prefilled, Error> {
    const LEAST_FPR: f64 = BloomShape::LEAST_FPR;
    let fpr = options
        .checked_fpr()?
        .ok_or_else(|| missing("fpr", "a false-positive rate, such as `fpr = 0.01`"))?;
    if fpr < LEAST_FPR {
        return Err(Error::option(
            "fpr",
            format!("`fpr` must be at least {LEAST_FPR:e} for a Bloom filter"),
        ));
    }
    let capacity = capacity(distinct, options)?;
    let mut bytes = zeroed(bloom_bytes(capacity, fpr))?;
    let shape = BloomShape::new(capacity, fpr, options.ignore_case);
    for index in 0..distinct.keys.len() {
        distinct.keys.with_probe(index, |key| shape.insert(&mut bytes, key));
    }
    Ok(Prefilled { bytes, capacity, fpr, ..Prefilled::default() })
}

/// A cuckoo filter's buckets.
pub fn cuckoo(distinct: &Distinct, options: &Options) -> Result<Prefilled, Error> {
    const ATTEMPTS: u64 = 16;
    let bits =
        options.width(CuckooShape::MIN_BITS..=32, |bits| cuckoo_false_positive_rate(bits, 1.0))?;
    let bits = bits.ok_or_else(|| missing("bits", "a fingerprint width, such as `bits = 16`"))?;
    let (capacity, len) = (capacity(distinct, options)?, distinct.keys.len());
    for attempt in 0..ATTEMPTS {
        let seed = distinct.salt(Some(bits), capacity).wrapping_add(attempt);
        let mut bytes = zeroed(cuckoo_bytes(capacity, bits))?;
        let shape = CuckooShape::new(capacity, bits, seed, options.ignore_case);
        if (0..len)
            .all(|index| distinct.keys.with_probe(index, |key| shape.insert(&mut bytes, key)))
        {
            return Ok(Prefilled { bytes, len, capacity, bits, seed, ..Prefilled::default() });
        }
    }
    Err(bug("the keys do not fit the cuckoo filter's capacity"))
}

/// A sorted list's packed hashes.
pub fn sorted_hashes(distinct: &Distinct, options: &Options) -> Result<Prefilled, Error> {
    let len = distinct.keys.len();
    // The rate if no two hashes are equal, since the mean would let half of all lists pass `fpr`.
    let bits = options.width(1..=MAX_SORTED_BITS, |bits| len as f64 / (1u64 << bits) as f64)?;
    let bits = bits.ok_or_else(|| missing("fpr", "a false-positive rate, such as `fpr = 0.01`"))?;
    // Unlike any filter's salt for the same keys, since a filter never spares them all.
    let seed = distinct.salt(Some(bits), len);
    let hasher = KeyHasher::new(seed, options.ignore_case);
    let mut hashes: Vec<u64> =
        (0..len).map(|index| distinct.keys.with_probe(index, |key| hasher.hash(key))).collect();
    hashes.sort_unstable();
    let mut bytes = vec![0; packed_len(len as u64, bits) as usize];
    for (index, hash) in hashes.into_iter().enumerate() {
        write_packed(&mut bytes, index, bits, hash >> (64 - bits));
    }
    Ok(Prefilled { bytes, len, bits, seed, ..Prefilled::default() })
}
