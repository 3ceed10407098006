//! The formulas that size the tables. Each assumes an ideal hash.
//!
//! ```
//! use phf_filter::analysis;
//!
//! // One seed in 416 sends 8 keys to 8 different slots.
//! assert_eq!((1.0 / analysis::single_seed_probability(8, 8)).round(), 416.0);
//! ```

use crate::formulas::math::{at_least_once, exp, exp_m1, ln, ln_1p, power, power_of_two};
use core::f64::consts::{LN_2, LOG2_E};

/// The chance that one seed gives each of m keys its own slot among N: N! / ((N - m)! N^m).
#[inline]
pub const fn single_seed_probability(keys: usize, slots: usize) -> f64 {
    if keys > slots {
        return 0.0;
    }
    let mut chance = 1.0;
    let mut placed = 0;
    while placed < keys {
        chance *= (slots - placed) as f64 / slots as f64;
        if chance < f64::MIN_POSITIVE {
            return 0.0;
        }
        placed += 1;
    }
    chance
}

/// The fewest bits a key that a perfect hash needs at load factor r:
/// log2(e) - (1/r - 1) log2(1 / (1 - r)).
#[inline]
pub const fn perfect_hash_min_bits_per_key(load_factor: f64) -> f64 {
    if load_factor == 1.0 {
        return LOG2_E;
    }
    LOG2_E * (1.0 + (1.0 / load_factor - 1.0) * ln_1p(-load_factor))
}

/// The length of a seed when seeds stand for bit strings in order of length: 0 is the empty
/// string, 1 and 2 have one bit, 3 to 6 have two.
#[inline]
pub const fn seed_length(seed: u64) -> u32 {
    (seed as u128 + 1).ilog2()
}

/// The chance that the first seed to succeed has a [`seed_length`] of n, if each succeeds with
/// chance p: q^(2^n - 1) (1 - q^(2^n)), where q = 1 - p.
#[inline]
pub const fn seed_length_probability(success: f64, length: u32) -> f64 {
    if length > 1023 {
        return 0.0;
    }
    let seeds = power_of_two(length as i32);
    let shorter_fail = if length == 0 { 1.0 } else { exp((seeds - 1.0) * ln_1p(-success)) };
    shorter_fail * at_least_once(success, seeds)
}

/// The mean of the distribution in [`seed_length_probability`].
#[inline]
pub const fn mean_seed_length(success: f64) -> f64 {
    if success == 0.0 {
        return f64::INFINITY;
    }
    let mut mean = 0.0;
    let mut length = 1;
    while length < 1024 {
        mean += length as f64 * seed_length_probability(success, length);
        length += 1;
    }
    mean
}

/// The mean number of tries to place m keys in N slots one by one, each try at a random slot: the
/// sum of N / (N - i) for i below m.
#[inline]
pub const fn placement_tries_mean(keys: usize, slots: usize) -> f64 {
    placement_tries(keys, slots).0
}

/// The variance of those tries: the sum of N i / (N - i)² for i below m.
#[inline]
pub const fn placement_tries_variance(keys: usize, slots: usize) -> f64 {
    placement_tries(keys, slots).1
}

#[inline]
const fn placement_tries(keys: usize, slots: usize) -> (f64, f64) {
    if keys > slots {
        return (f64::INFINITY, f64::INFINITY);
    }
    let (mut mean, mut variance) = (0.0, 0.0);
    let mut placed = 0;
    while placed < keys {
        let tries = slots as f64 / (slots - placed) as f64;
        mean += tries;
        variance += tries * (tries - 1.0);
        placed += 1;
    }
    (mean, variance)
}

/// The fewest bits a key that any filter with this false-positive rate needs: log2(1 / rate).
#[inline]
pub const fn filter_min_bits_per_key(rate: f64) -> f64 {
    -ln(rate) * LOG2_E
}

/// The false-positive rate of a [`Filter`](crate::Filter) with b-bit fingerprints: 2^-b.
///
/// A non-member whose whole 64-bit hash is a member's also passes. That chance, keys / 2^64, is
/// added once it reaches a millionth of the rate.
#[inline]
pub const fn fingerprint_false_positive_rate(bits: u32, keys: usize) -> f64 {
    let rate = power(0.5, bits);
    let same_hash = keys as f64 * power_of_two(-64);
    if same_hash < rate * 1e-6 { rate } else { rate + same_hash }
}

/// The bits a key of a Bloom filter with the best number of hashes: log2(1 / rate) / ln 2.
#[inline]
pub const fn bloom_bits_per_key(rate: f64) -> f64 {
    filter_min_bits_per_key(rate) / LN_2
}

/// The best number of hashes for a Bloom filter: (bits / keys) ln 2, rounded, and at least 1.
#[inline]
pub const fn bloom_hashes(bits_per_key: f64) -> u32 {
    (bits_per_key * LN_2 + 0.5).max(1.0) as u32
}

/// The expected false-positive rate of a Bloom filter with k hashes: (1 - e^(-k keys / bits))^k.
#[inline]
pub const fn bloom_false_positive_rate(bits: usize, hashes: u32, keys: usize) -> f64 {
    power(-exp_m1(-(hashes as f64) * keys as f64 / bits as f64), hashes)
}

/// The false-positive rate of a cuckoo filter that checks two buckets of four b-bit fingerprints,
/// with a share a of its slots in use: 1 - (1 - 1 / (2^b - 1))^(8 a), or 8 a / (2^b - 1) at most.
/// This gives the bound, which small filters come close to.
#[inline]
pub const fn cuckoo_false_positive_rate(bits: u32, load_factor: f64) -> f64 {
    (8.0 * load_factor / (power(2.0, bits) - 1.0)).min(1.0)
}

/// The false-positive rate of a list of n hashes of w bits: 1 - (1 - 2^-w)^n.
#[inline]
pub const fn sorted_hashes_false_positive_rate(bits: u32, keys: usize) -> f64 {
    at_least_once(power(0.5, bits), keys as f64)
}

/// The least width at which a list of n hashes has at most this false-positive rate, even if they
/// all differ: the least w with n / 2^w within the rate.
#[inline]
pub const fn sorted_hashes_bits(keys: usize, rate: f64) -> u32 {
    let (mut bits, mut worst) = (1, keys as f64 / 2.0);
    while worst > rate {
        (bits, worst) = (bits + 1, worst / 2.0);
        if worst == 0.0 {
            return u32::MAX;
        }
    }
    bits
}
