//! The formulas, against known values and against the real single-seed search.

mod common;

use common::assert_rate;
use phf_filter::analysis::*;
use phf_filter::builder::{Algorithm, Builder};

/// `expected` is given to as many decimals as are to be checked.
#[track_caller]
fn assert_rounds_to(value: f64, expected: &str) {
    let decimals = expected.split_once('.').map_or(0, |(_, decimals)| decimals.len());
    assert_eq!(format!("{value:.decimals$}"), expected);
}

#[test]
fn known_values() {
    assert_rounds_to(single_seed_probability(8, 8), "0.002403");
    assert_rounds_to(single_seed_probability(10, 20), "0.06547");
    assert_eq!((single_seed_probability(0, 0), single_seed_probability(3, 2)), (1.0, 0.0));
    for (load, bits) in [(0.5, "0.4427"), (0.8, "0.8622"), (1.0, "1.4427")] {
        assert_rounds_to(perfect_hash_min_bits_per_key(load), bits);
    }
    assert_rounds_to(placement_tries_mean(50, 50), "224.96");
    assert_rounds_to(placement_tries_variance(50, 50), "3837.87");
    assert_rounds_to(filter_min_bits_per_key(0.001), "9.966");
    assert_rounds_to(bloom_bits_per_key(0.01), "9.585");
    assert_eq!(bloom_hashes(9.585), 7);
    assert_rounds_to(bloom_false_positive_rate(9585, 7, 1000), "0.0100");
    assert_eq!(sorted_hashes_bits(1000, 0.01), 17);
    assert_rounds_to(sorted_hashes_false_positive_rate(17, 1000), "0.00760");
    assert!(fingerprint_false_positive_rate(32, 100_000_000) > 1.02 / 2f64.powi(32));
}

#[test]
fn the_distribution_of_seed_lengths() {
    let success = single_seed_probability(8, 8);
    let chances: Vec<f64> =
        (0..64).map(|length| seed_length_probability(success, length)).collect();
    assert_rounds_to(chances.iter().sum(), "1.000000");
    assert_rounds_to(chances[8], "0.249");
    assert!(chances.iter().all(|&chance| chance <= chances[8]));
    assert_rounds_to(mean_seed_length(success), "7.389");
    assert_eq!([0, 1, 2, 3, 6, 7, u64::MAX].map(seed_length), [0, 1, 1, 2, 2, 3, 64]);
    assert_eq!((seed_length_probability(1.0, 0), mean_seed_length(1.0)), (1.0, 0.0));
}

#[test]
fn the_real_search_follows_them() {
    const SETS: usize = 4000;
    for (keys, load, slots) in [(8, 1.0, 8), (10, 0.5, 20)] {
        let builder = Builder::<&str>::new().algorithm(Algorithm::SingleSeed).load_factor(load);
        let seed = |set| {
            builder
                .clone()
                .keys((0..keys).map(|key| format!("{set}-{key}")))
                .build_perfect_hash()
                .unwrap()
                .seed()
        };
        let seeds: Vec<u64> = (0..SETS).map(seed).collect();
        let success = single_seed_probability(keys, slots);
        assert_rate(SETS, seeds.iter().map(|seed| *seed as usize + 1).sum(), success);
        for length in 0..16 {
            let count = seeds.iter().filter(|&&seed| seed_length(seed) == length).count();
            assert_rate(count, SETS, seed_length_probability(success, length));
        }
    }
}
