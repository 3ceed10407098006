//! The rates of unions, intersections and complements, by simulation.

mod common;

use common::{assert_rate, assert_rate_at_most};
use phf_filter::builder::{Builder, OwnedBytes};
use phf_filter::{
    BernoulliSet, Filter, bloom_filter, cuckoo_filter, phf_perfect_bloom, phf_set, sorted_hashes,
};
use std::ops::Range;

const A: Range<u32> = 0..20_000;
const B: Range<u32> = 10_000..30_000;
const C: Range<u32> = 15_000..40_000;
/// The regions in which every key has the same true membership.
const REGIONS: [Range<u32>; 6] =
    [0..10_000, 10_000..15_000, 15_000..20_000, 20_000..30_000, 30_000..40_000, 40_000..140_000];

fn operands() -> [Filter<u32, OwnedBytes>; 3] {
    [(A, 3, 0.1), (B, 4, 0.2), (C, 2, 0.05)].map(|(keys, bits, fnr)| {
        Builder::new().bits(bits).fnr(fnr).keys(keys).build_filter().unwrap()
    })
}

/// In no region does the set err more than it says.
fn assert_bounded(set: impl BernoulliSet<Key = u32>, truth: fn(bool, bool, bool) -> bool) {
    for region in REGIONS {
        let is_member =
            truth(A.contains(&region.start), B.contains(&region.start), C.contains(&region.start));
        let errors = region.clone().filter(|key| set.contains(key) != is_member).count();
        assert_rate_at_most(
            errors,
            region.len(),
            if is_member { set.false_negative_rate() } else { set.false_positive_rate() },
        );
    }
}

#[test]
fn the_exact_rates_of_independent_operands() {
    let [a, b, _] = &operands();
    let (union, intersection) = (a.union(b), a.intersection(b));
    assert_eq!(union.false_positive_rate(), 1.0 - (7.0 / 8.0) * (15.0 / 16.0));
    assert_rate(
        (30_000..230_000).filter(|key| union.contains(key)).count(),
        200_000,
        union.false_positive_rate(),
    );
    assert_rate(
        (10_000..20_000).filter(|key| !intersection.contains(key)).count(),
        10_000,
        intersection.false_negative_rate(),
    );
    let complement = a.complement();
    assert_eq!(
        (complement.false_positive_rate(), complement.false_negative_rate()),
        (a.false_negative_rate(), 1.0 / 8.0)
    );
}

#[test]
fn every_rate_bounds_every_region() {
    let [a, b, c] = &operands();
    assert_bounded(a.union(b), |a, b, _| a || b);
    assert_bounded(a.intersection(b), |a, b, _| a && b);
    assert_bounded(a.complement(), |a, _, _| !a);
    assert_bounded(a.union(b).intersection(c.complement()), |a, b, c| (a || b) && !c);
    assert_bounded(a.intersection(b).complement().union(c), |a, b, c| !(a && b) || c);
}

#[test]
fn a_repeated_operand_stays_within_the_rates() {
    let [a, b, c] = &operands();
    assert_bounded(a.union(a), |a, _, _| a);
    assert_bounded(a.intersection(a), |a, _, _| a);
    assert_bounded(a.union(a.complement()), |_, _, _| true);
    assert_bounded(a.intersection(b).union(a.intersection(c)), |a, b, c| a && (b || c));
    assert_bounded(
        a.intersection(b).union(a.complement().intersection(c)),
        |a, b, c| if a { b } else { c },
    );
}

#[test]
fn every_structure_is_an_operand() {
    let marked = phf_perfect_bloom![5, 6];
    marked.insert(&5).unwrap();
    let all = phf_set![1]
        .union(bloom_filter! { capacity = 100, fpr = 0.001; 2 })
        .union(cuckoo_filter! { capacity = 10, bits = 20; 3 })
        .union(sorted_hashes! { bits = 30; 4 })
        .union(&marked);
    assert!((0u8..10).filter(|key| all.contains(key)).eq(1..=5));
    assert!(
        all.false_positive_rate() > 0.0
            && all.false_positive_rate() < 1e-5
            && all.false_negative_rate() == 0.0
    );
}
