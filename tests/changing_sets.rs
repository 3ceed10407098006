//! The Perfect Bloom structure, Bloom and cuckoo filters, and the sorted baseline.

mod common;

use common::{HTML_ENTITIES, assert_rate, assert_rate_at_most};
use phf_filter::{
    BloomFilter, CuckooFilter, PerfectBloom, SortedHashes, analysis, bloom_bytes, bloom_filter,
    cuckoo_bytes, cuckoo_filter, phf_perfect_bloom, sorted_hashes,
};
use std::sync::Mutex;

#[test]
fn a_perfect_bloom_counts_its_universe_exactly() {
    static SEEN: PerfectBloom<&str, u8> =
        phf_perfect_bloom! { ignore_case = true; "AL" => 0, "AK" => 1, "AZ" => 2 };
    assert!(
        SEEN.is_empty() && !SEEN.contains("AL") && !SEEN.remove("AL") && SEEN.get("AL").is_none()
    );
    assert_eq!(
        [SEEN.insert("az"), SEEN.insert("AL"), SEEN.insert("AZ")],
        [Ok(true), Ok(true), Ok(false)]
    );
    assert!(SEEN.insert("XX").is_err() && !SEEN.contains("XX") && !SEEN.remove("XX"));
    assert_eq!(
        (SEEN.count("AZ"), SEEN.len(), SEEN.get("Az"), SEEN.universe().len()),
        (2, 2, Some(&2), 3)
    );
    assert!(SEEN.iter().eq([("AL", &0), ("AZ", &2)]));
    assert!(SEEN.remove("AZ") && SEEN.contains("AZ") && SEEN.remove("AZ") && !SEEN.contains("AZ"));
    SEEN.clear();
    assert_eq!(SEEN.len(), 0);
}

#[test]
fn no_state_is_found_through_its_neighbours() {
    static SEEN: PerfectBloom<&str> = phf_perfect_bloom! { file = "tests/data/us_states.txt" };
    let states = || SEEN.universe().keys();
    states().for_each(|state| assert_eq!(SEEN.insert(state), Ok(true)));
    for state in states() {
        assert!(SEEN.remove(state) && !SEEN.contains(state) && SEEN.len() == 49);
        SEEN.insert(state).unwrap();
    }
}

#[test]
fn counters_are_exact_across_threads_and_saturate() {
    static SEEN: PerfectBloom<u8> = phf_perfect_bloom![1, 2, 3];
    let work = || {
        let mut firsts = 0;
        for round in 0..10_000 {
            firsts += usize::from(SEEN.insert(&1).unwrap());
            SEEN.insert(&2).unwrap();
            assert!(round % 2 == 0 || SEEN.remove(&2));
        }
        firsts
    };
    let firsts: usize = [(); 8]
        .map(|()| std::thread::spawn(work))
        .into_iter()
        .map(|thread| thread.join().unwrap())
        .sum();
    let most = PerfectBloom::<u8>::MAX_COUNT;
    assert_eq!((firsts, SEEN.count(&1), SEEN.count(&2), SEEN.count(&3)), (1, most, 40_000, 0));
    assert!(SEEN.remove(&1) && SEEN.count(&1) == most);
}

#[test]
fn a_bloom_filters_rate_follows_its_fill() {
    static FILTER: Mutex<BloomFilter<u32, { bloom_bytes(1000, 0.01) }>> =
        Mutex::new(bloom_filter! { fpr = 0.01, capacity = 1000; 0, 1 });
    let mut filter = FILTER.lock().unwrap();
    assert_eq!((filter.size_in_bytes(), filter.hashes()), (bloom_bytes(1000, 0.01), 7));
    assert!(filter.contains(&1) && !filter.insert(&1) && filter.insert(&2));
    for count in [500, 1000, 3000] {
        (0..count).for_each(|key| _ = filter.insert(&key));
        assert!((0..count).all(|key| filter.contains(&key)));
        assert_rate(
            (10_000..310_000).filter(|key| filter.contains(key)).count(),
            300_000,
            filter.false_positive_rate(),
        );
        let expected =
            analysis::bloom_false_positive_rate(8 * filter.size_in_bytes(), 7, count as usize);
        assert!((filter.false_positive_rate() / expected - 1.0).abs() < 0.2);
    }
    filter.clear();
    assert!(filter.is_empty() && !filter.contains(&0) && filter.false_positive_rate() == 0.0);
}

#[test]
fn bloom_filters_of_one_shape_combine() {
    let mut left = bloom_filter! { fpr = 0.001, capacity = 50; "a", "b" };
    let right = bloom_filter! { fpr = 0.001, capacity = 50; "b", "c" };
    let mut both = left.clone();
    both.intersect_with(&right).unwrap();
    assert_eq!(["a", "b", "c"].map(|key| both.contains(key)), [false, true, false]);
    let caseless = bloom_filter! { fpr = 0.001, capacity = 50, ignore_case = true; "D" };
    assert!(caseless.contains("d") && left.union_with(&caseless).is_err());
    left.union_with(&right).unwrap();
    assert_eq!(["a", "b", "c", "D"].map(|key| left.contains(key)), [true, true, true, false]);
}

fn fill_until_full<const BYTES: usize>(empty: CuckooFilter<u64, BYTES>) {
    for first in (0..20_000 / empty.capacity() as u64 + 1).map(|round| round << 32) {
        let mut filter = empty.clone();
        let keys = first..(first..).find(|key| filter.insert(key).is_err()).unwrap();
        assert!(
            filter.len() >= filter.capacity() && filter.len() == keys.clone().count(),
            "{filter:?}"
        );
        assert!(keys.clone().all(|key| filter.contains(&key)), "a failed insertion lost a key");
        if first == 0 {
            assert_rate_at_most(
                (1..=100_000u64).filter(|key| filter.contains(&!key)).count(),
                100_000,
                filter.false_positive_rate(),
            );
        }
        assert!(keys.clone().all(|key| filter.remove(&key)) && filter.is_empty());
        assert!(!keys.clone().any(|key| filter.contains(&key)));
    }
}

#[test]
fn a_cuckoo_filter_holds_its_capacity_and_loses_nothing_when_full() {
    macro_rules! check {
        ($($bits:literal)*) => {$(
            fill_until_full(cuckoo_filter! { bits = $bits, capacity = 9 });
            fill_until_full(cuckoo_filter! { bits = $bits, capacity = 100 });
            fill_until_full(cuckoo_filter! { bits = $bits, capacity = 20_000 });
        )*};
    }
    check!(4 7 8 13 15 16 17 31 32);
}

#[test]
fn a_cuckoo_filter_starts_full_and_counts_copies() {
    struct Cache {
        entities: CuckooFilter<&'static str, { cuckoo_bytes(2125, 12) }>,
    }
    let Cache { mut entities } = Cache {
        entities: cuckoo_filter! { bits = 12, capacity = 2125, file = "tests/data/html_entities.txt" },
    };
    assert!(entities.len() == 2125 && HTML_ENTITIES.lines().all(|key| entities.contains(key)));
    assert_rate(
        (0..300_000).filter(|key| entities.contains(&key.to_string())).count(),
        300_000,
        entities.false_positive_rate(),
    );
    entities.clear();
    assert_eq!((0..9).filter(|_| entities.insert("twice").is_ok()).count(), 8);
    assert_eq!((0..9).filter(|_| entities.remove("twice")).count(), 8);
    assert!(cuckoo_filter! { fpr = 0.01, capacity = 1, ignore_case = true; "K" }.contains("k"));
}

#[test]
fn sorted_hashes_have_their_rate() {
    static LIST: SortedHashes<&str> =
        sorted_hashes! { fpr = 0.01, file = "tests/data/html_entities.txt" };
    assert!(HTML_ENTITIES.lines().all(|key| LIST.contains(key)));
    assert_eq!(
        (LIST.bits(), LIST.size_in_bytes()),
        (analysis::sorted_hashes_bits(2125, 0.01), (2125 * 18usize).div_ceil(8))
    );
    assert_rate(
        (0..300_000).filter(|key| LIST.contains(&key.to_string())).count(),
        300_000,
        LIST.false_positive_rate(),
    );
    let empty: SortedHashes<u8> = sorted_hashes! { bits = 1 };
    assert!((0..=255).all(|key| !empty.contains(&key)));
    assert!(
        sorted_hashes! { bits = 56, ignore_case = true; ("A", 1), ("b", 2) }.contains(&("a", 1))
    );
}

#[test]
fn a_full_bloom_filter_is_within_its_rate() {
    fn check<const BYTES: usize>(empty: BloomFilter<u64, BYTES>, capacity: u64, fpr: f64) {
        let fills = (20_000 / capacity).clamp(20, 1000);
        let passes_its_rate = |fill: &u64| {
            let mut filter = empty.clone();
            (0..capacity).for_each(|key| _ = filter.insert(&(fill << 32 | key)));
            filter.false_positive_rate() > fpr
        };
        let over = (0..fills).filter(passes_its_rate).count() as u64;
        assert!(over <= fills / 500, "{over} of {fills} fills of {capacity} keys at {fpr}");
    }
    macro_rules! check {
        ($($capacity:literal)*) => {$(
            check(bloom_filter! { capacity = $capacity, fpr = 0.9 }, $capacity, 0.9);
            check(bloom_filter! { capacity = $capacity, fpr = 0.36 }, $capacity, 0.36);
            check(bloom_filter! { capacity = $capacity, fpr = 0.01 }, $capacity, 0.01);
            check(bloom_filter! { capacity = $capacity, fpr = 1e-6 }, $capacity, 1e-6);
        )*};
    }
    check!(1 2 3 10 33 100 1000 20_000);
    let textbook = 1e6 * analysis::bloom_bits_per_key(0.01) / 8.0;
    assert!((1.0..1.01).contains(&(bloom_bytes(1_000_000, 0.01) as f64 / textbook)));
}

#[test]
fn a_full_cuckoo_filter_and_a_hash_list_are_within_their_rates() {
    const STRANGERS: usize = 50_000;
    let strangers = || (1..=STRANGERS as u64).map(|key| !key);
    macro_rules! cuckoo {
        ($($capacity:literal)*) => {$(
            for fill in 0..10u64 {
                let mut filter = cuckoo_filter! { capacity = $capacity, fpr = 0.032 };
                (0..$capacity).for_each(|key| filter.insert(&(fill << 32 | key)).unwrap());
                assert!(filter.false_positive_rate() <= 0.032, "{filter:?}");
                let accepted = strangers().filter(|key| filter.contains(key)).count();
                assert_rate_at_most(accepted, STRANGERS, filter.false_positive_rate());
            }
        )*};
    }
    cuckoo!(1 10 100 5000);
    // At 3 bits the mean rate is 0.33, but most lists have three distinct hashes of the eight.
    let list: SortedHashes<u64> = sorted_hashes! { fpr = 0.34; 1, 2, 3 };
    assert_eq!((list.bits(), analysis::sorted_hashes_bits(3, 0.34)), (4, 4));
    assert_rate_at_most(
        strangers().filter(|key| list.contains(key)).count(),
        STRANGERS,
        3.0 / 16.0,
    );
}

/// The macros refuse these first, but what they call is public.
#[test]
fn constructors_refuse_absurd_numbers() {
    use phf_filter::__private::{KeyType, bloom, cuckoo, sorted_hashes};
    use std::panic::catch_unwind;
    const KEYS: KeyType<u8> = KeyType::INFERRED;
    for rate in [0.0, -1.0, 5e-324, 1.0, f64::INFINITY, f64::NAN] {
        assert!(catch_unwind(|| bloom(KEYS, 10, rate, false, [0; 8])).is_err(), "{rate}");
    }
    assert!(!bloom(KEYS, usize::MAX, 1e-10, false, [0; 8]).contains(&1));
    for (capacity, bits, len) in
        [(usize::MAX, 8, 0), (1, 0, 0), (1, u32::MAX, 0), (1, 8, usize::MAX)]
    {
        assert!(catch_unwind(|| cuckoo(KEYS, capacity, bits, 0, false, len, [0; 16])).is_err());
    }
    assert!(cuckoo(KEYS, 1, 8, 0, false, 0, [0; 16]).is_empty());
    assert!(catch_unwind(|| sorted_hashes(KEYS, 0, 0, false, 1, &[])).is_err());
    assert!(catch_unwind(|| sorted_hashes(KEYS, 56, 0, false, usize::MAX, &[])).is_err());
}
