//! Key sets and checks that several test files share.

#![allow(dead_code)]

pub mod exact_texts;
#[cfg(unix)]
pub mod fences;
pub mod files;
pub mod samples;
pub mod version_2;

use fastrand::Rng;
use phf_filter::builder::{Algorithm, Builder, Optimize, OwnedBytes};
use phf_filter::{Filter, Key, Query};
use std::collections::HashSet;
use std::fmt::Debug;
use std::hash::Hash;

pub const HTML_ENTITIES: &str = include_str!("../data/html_entities.txt");

/// `count` distinct values, in the order they were drawn.
pub fn distinct<T: Clone + Eq + Hash>(count: usize, draw: impl FnMut() -> T) -> Vec<T> {
    let mut seen = HashSet::new();
    std::iter::repeat_with(draw).filter(|value| seen.insert(value.clone())).take(count).collect()
}

/// Any bytes, mostly under 20 of them.
pub fn random_bytes(random: &mut Rng) -> Vec<u8> {
    let most = if random.u8(..8) == 0 { 150 } else { 20 };
    (0..random.usize(..most)).map(|_| random.u8(..)).collect()
}

/// Texts that differ a little from `key`: in one bit, or in length.
pub fn near_misses(key: &[u8], random: &mut Rng) -> [Vec<u8>; 3] {
    let mut flipped = key.to_vec();
    if !key.is_empty() {
        flipped[random.usize(..key.len())] ^= 1 << random.u8(..8);
    }
    [flipped, [key, &[0]].concat(), key[..key.len().saturating_sub(1)].to_vec()]
}

/// A builder for each placement that suits a few hundred keys.
pub fn layouts<K: Key>() -> [Builder<K>; 5] {
    [
        Builder::new(),
        Builder::new().optimize(Optimize::Size),
        Builder::new().algorithm(Algorithm::TwoLevel).load_factor(1.0),
        Builder::new().algorithm(Algorithm::Graph),
        Builder::new().blake3("test secret"),
    ]
}

/// Builds a filter and compares it with a `HashSet`, one query at a time and in a batch. An
/// approximate one need only accept the members.
pub fn assert_agrees<K: Key, Q: Query<K> + Eq + Hash + Debug>(
    builder: Builder<K>,
    keys: &[Q],
    others: &[Q],
) -> Filter<K, OwnedBytes>
where
    for<'a> &'a Q: Query<K>,
{
    let filter = builder.keys(keys).build_filter().unwrap();
    let members: HashSet<&Q> = keys.iter().collect();
    assert_eq!(filter.len(), keys.len());
    for queries in [keys, others] {
        let mut answers = vec![false; queries.len()];
        filter.contains_many(queries, &mut answers);
        for (query, batched) in queries.iter().zip(answers) {
            let answer = filter.contains::<Q>(query);
            assert_eq!(batched, answer, "{query:?} in a batch, {filter:?}");
            if filter.is_exact() || members.contains(query) {
                assert_eq!(answer, members.contains(query), "{query:?} in {filter:?}");
            }
        }
    }
    filter
}

/// How many standard deviations `count` successes in `trials` lie above the mean for `rate`.
pub fn deviation(count: usize, trials: usize, rate: f64) -> f64 {
    let mean = trials as f64 * rate;
    (count as f64 - mean) / (mean * (1.0 - rate)).sqrt().max(1.0)
}

#[track_caller]
pub fn assert_rate(count: usize, trials: usize, rate: f64) {
    assert!(deviation(count, trials, rate).abs() < 4.5, "{count} of {trials}, at a rate of {rate}");
}

#[track_caller]
pub fn assert_rate_at_most(count: usize, trials: usize, rate: f64) {
    assert!(deviation(count, trials, rate) < 4.5, "{count} of {trials}, at a rate of {rate}");
}

/// The image in the source that the builder writes for a set.
pub fn set_image<K: Key>(builder: Builder<K>) -> Vec<u8> {
    let source = builder.build_set_source().unwrap();
    let lines: Vec<&str> =
        source.split_once("image: b\"").unwrap().1.lines().map(str::trim_start).collect();
    let joined: String = lines.iter().map(|line| line.strip_suffix('\\').unwrap_or(line)).collect();
    let mut literal = joined.bytes();
    let mut next = || literal.next().unwrap();
    let byte = || match next() {
        b'"' => None,
        b'\\' => Some(match next() {
            b'x' => {
                u8::from_str_radix(std::str::from_utf8(&[next(), next()]).unwrap(), 16).unwrap()
            }
            b'n' => b'\n',
            b'r' => b'\r',
            b't' => b'\t',
            quoted => quoted,
        }),
        plain => Some(plain),
    };
    std::iter::from_fn(byte).collect()
}

/// The set that such source gives.
pub fn set_from<K: Key>(image: &'static [u8]) -> phf_filter::Set<K> {
    phf_filter::__private::set(phf_filter::__private::KeyType::INFERRED, image)
}
