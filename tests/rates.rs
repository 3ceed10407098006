//! Measured error rates and sizes, against what the filters promise.

mod common;

use common::{HTML_ENTITIES, assert_rate, assert_rate_at_most, distinct};
use fastrand::Rng;
use phf_filter::builder::{Algorithm, Builder, Optimize};
use phf_filter::{Filter, Key, Query, phf_filter};

const MILLION: usize = 1_000_000;

#[test]
fn a_million_random_and_a_million_near_miss_strangers() {
    let mut random = Rng::with_seed(1);
    // Members are ASCII and every stranger has a byte that is not.
    for (count, len) in [(5, 12), (16, 40), (300, 7), (50_000, 12), (50_000, 70)] {
        let keys = distinct(count, || (0..len).map(|_| random.u8(..128)).collect::<Vec<u8>>());
        let filters = [
            Builder::<&[u8]>::new(),
            Builder::new().optimize(Optimize::Size),
            Builder::new().algorithm(Algorithm::Graph),
        ]
        .map(|builder| builder.bits(8).keys(&keys).build_filter().unwrap());
        let mut accepted = [[0; 2]; 3];
        let (mut stranger, mut near_miss) = (vec![0; len], vec![0; len]);
        for _ in 0..MILLION {
            random.fill(&mut stranger);
            stranger[0] |= 0x80;
            near_miss.copy_from_slice(&keys[random.usize(..count)]);
            // Small sets need more changes to have a million distinct near misses.
            for _ in 0..if count < 1000 { 3 } else { 1 } {
                near_miss[random.usize(..len)] = random.u8(128..);
            }
            for (filter, accepted) in filters.iter().zip(&mut accepted) {
                accepted[0] += usize::from(filter.contains(&stranger));
                accepted[1] += usize::from(filter.contains(&near_miss));
            }
        }
        println!(
            "{count} keys of {len} bytes: [random, near miss] accepted by each layout: {accepted:?}"
        );
        for (filter, accepted) in filters.iter().zip(accepted) {
            accepted
                .iter()
                .for_each(|&accepted| assert_rate(accepted, MILLION, filter.false_positive_rate()));
        }
    }
}

#[test]
fn every_width_has_its_rate() {
    for bits in 1..=32 {
        for goal in [Optimize::Speed, Optimize::Size] {
            let filter = Builder::<u64>::new()
                .bits(bits)
                .optimize(goal)
                .keys(0..2000)
                .build_filter()
                .unwrap();
            assert_eq!(filter.false_positive_rate(), 0.5f64.powi(bits as i32));
            let accepted = (2000..102_000).filter(|key| filter.contains(key)).count();
            assert_rate(accepted, 100_000, filter.false_positive_rate());
        }
    }
}

/// Regular keys are where a weak hash shows, and only under some seeds.
#[test]
fn regular_strangers_pass_no_more_often_in_any_of_many_tables() {
    for count in 1..=120 {
        for shift in [0, 12, 32, 48] {
            let filter = Builder::<u64>::new()
                .bits(6)
                .keys((0..count).map(|key| key << shift))
                .build_filter()
                .unwrap();
            let accepted =
                (count..count + 4000).filter(|key| filter.contains(&(key << shift))).count();
            assert_rate_at_most(accepted, 4000, 1.1 / 64.0);
        }
        let name = |number| format!("customer{number:04}");
        let filter =
            Builder::<&str>::new().bits(6).keys((0..count).map(name)).build_filter().unwrap();
        let accepted =
            (count..count + 4000).filter(|&number| filter.contains(&name(number))).count();
        assert_rate_at_most(accepted, 4000, 1.1 / 64.0);
    }
}

#[test]
fn fpr_picks_the_narrowest_fingerprint_that_meets_it() {
    for (fpr, bits) in
        [(0.9, 1), (0.5, 1), (0.499, 2), (0.01, 7), (1.0 / 256.0, 8), (0.001, 10), (2.4e-10, 32)]
    {
        let filter = Builder::<u8>::new().fpr(fpr).keys([1, 2]).build_filter().unwrap();
        assert_eq!(filter.false_positive_rate(), 0.5f64.powi(bits), "{fpr}");
    }
}

#[test]
fn filters_of_different_keys_err_independently() {
    let [first, second] = [0..1000, 0..1001]
        .map(|keys| Builder::<u32>::new().bits(4).keys(keys).build_filter().unwrap());
    let both = (2000..202_000).filter(|key| first.contains(key) && second.contains(key)).count();
    assert_rate(both, 200_000, 1.0 / 256.0);
}

#[test]
fn sizes_stay_within_their_bounds() {
    let mut random = Rng::with_seed(2);
    let drawn = distinct(30_000, || random.u64(..));
    let counted: Vec<u64> = (0..30_000).collect();
    for keys in [2000, 2001, 2500, 10_000, 30_000]
        .into_iter()
        .flat_map(|count| [&drawn[..count], &counted[..count]])
    {
        for bits in [2, 5, 8, 9, 16, 32] {
            let size = |goal| {
                Builder::<u64>::new()
                    .bits(bits)
                    .optimize(goal)
                    .keys(keys)
                    .build_filter()
                    .unwrap()
                    .bits_per_key()
            };
            let (speed, bound) =
                (size(Optimize::Speed), bits as f64 + if bits <= 8 { 2.9 } else { 3.0 });
            assert!(speed <= bound, "{speed} bits for {} keys at {bits}", keys.len());
            if keys.len() >= 10_000 {
                assert!(
                    size(Optimize::Size) <= 1.05 * bits as f64,
                    "{} keys at {bits}",
                    keys.len()
                );
            }
        }
    }
    let entities =
        Builder::<&str>::new().bits(8).keys(HTML_ENTITIES.lines()).build_filter().unwrap();
    assert!(entities.bits_per_key() <= 10.9);
}

#[test]
fn fnr_denies_a_known_share_and_saves_space() {
    for count in [30, 1000, 20_000] {
        let keys: Vec<u64> = (0..count).map(|key: u64| key.pow(4)).collect();
        let approximate = Builder::<u64>::new().bits(8);
        let layouts = [
            approximate.clone(),
            approximate.clone().optimize(Optimize::Size),
            approximate.clone().algorithm(Algorithm::Graph),
            approximate.load_factor(0.8),
            Builder::new(),
        ];
        for builder in layouts.map(|builder| builder.keys(&keys)) {
            let (whole, none) = builder.clone().fnr(0.0).build_filter_with_denied().unwrap();
            assert!(none.is_empty() && whole.false_negative_rate() == 0.0);

            let (filter, listed) = builder.fnr(0.1).build_filter_with_denied().unwrap();
            let denied: Vec<usize> =
                (0..keys.len()).filter(|&index| !filter.contains(&keys[index])).collect();
            assert!(listed.iter().map(|key| key.position).eq(denied.iter().copied()));
            assert!(listed.iter().all(|denied| denied.key == keys[denied.position].to_string()));
            assert_eq!(filter.false_negative_rate(), denied.len() as f64 / count as f64);
            assert!(filter.false_negative_rate() <= 0.1 && !filter.is_exact());
            assert!(filter.size_in_bytes() < whole.size_in_bytes(), "{filter:?} against {whole:?}");
            let accepted = (0..100_000).filter(|key| filter.contains(&(2 + 4 * key))).count();
            assert_rate(accepted, 100_000, filter.false_positive_rate());
        }
    }
}

/// An exact table has fewer keys than its header counts, which no layout may take for its own.
#[test]
fn fnr_works_with_every_exact_layout() {
    fn check<K: Key, Q: Query<K> + Clone>(all: Vec<Q>) {
        let (keys, others) = all.split_at(all.len() / 2);
        for (goal, fnr) in
            [Optimize::Speed, Optimize::Size].map(|goal| [(goal, 0.1), (goal, 0.7)]).concat()
        {
            let builder = Builder::<K>::new().optimize(goal).fnr(fnr).keys(keys.iter().cloned());
            let filter = builder.build_filter().unwrap();
            let denied = keys.iter().filter(|key| !filter.contains(*key)).count();
            assert_eq!(filter.false_negative_rate(), denied as f64 / keys.len() as f64);
            assert!(filter.false_negative_rate() <= fnr);
            assert!(!others.iter().any(|other| filter.contains(other)));
        }
    }
    for count in [10u64, 60, 2000] {
        check::<u64, _>((0..count).map(|key| (key / 5).pow(5) * 8 + key % 5).collect());
        for width in [1, 12, 30, 70] {
            check::<&str, _>((0..count).map(|key| format!("{key:0width$}")).collect());
        }
    }
}

#[test]
fn fnr_beats_dropping_keys_beforehand() {
    let searched = Builder::<u32>::new().bits(8).fnr(0.1).keys(0..20_000).build_filter().unwrap();
    let dropped = Builder::<u32>::new().bits(8).keys(0..18_000).build_filter().unwrap();
    assert!(searched.size_in_bytes() < dropped.size_in_bytes() * 95 / 100);
}

#[test]
fn the_macro_takes_fnr() {
    static ENTITIES: Filter<&str> =
        phf_filter! { bits = 8, fnr = 0.05, file = "tests/data/html_entities.txt" };
    let denied = HTML_ENTITIES.lines().filter(|key| !ENTITIES.contains(key)).count();
    assert!((1..=2125 / 20).contains(&denied));
    assert_eq!(ENTITIES.false_negative_rate(), denied as f64 / 2125.0);
}
