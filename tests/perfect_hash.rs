//! `PerfectHash`: each search, load factors, the keyed hash, composition and your own key types.

mod common;

use common::{HTML_ENTITIES, assert_rate, distinct, layouts};
use phf_filter::builder::{Algorithm, Builder, Error, Graph, Optimize, OwnedBytes};
use phf_filter::{ComposeError, Encode, PerfectHash, Query, phf_hash};
use std::collections::HashSet;

const SEARCHES: [Algorithm; 3] = [Algorithm::SingleSeed, Algorithm::TwoLevel, Algorithm::Graph];

fn build(builder: Builder<u64>, keys: &[u64]) -> PerfectHash<u64, OwnedBytes> {
    let hash = builder.keys(keys).build_perfect_hash().unwrap();
    assert_eq!(keys.iter().map(|key| hash.index(key)).collect::<HashSet<_>>().len(), keys.len());
    assert!(keys.iter().flat_map(|&key| [key, !key]).all(|key| hash.index(&key) < hash.slots()));
    hash
}

#[test]
fn minimal_by_default_at_every_size() {
    let keys: Vec<u64> = (0..300).map(|key| key * 1000).collect();
    for (size, builder) in (1..=300).flat_map(|size| layouts().map(|builder| (size, builder))) {
        let hash = build(builder, &keys[..size]);
        assert_eq!((hash.slots(), hash.load_factor()), (size, 1.0));
    }
    let empty: PerfectHash<&str> = phf_hash![];
    assert_eq!((empty.slots(), empty.index("a"), empty.bits_per_key()), (0, 0, 0.0));
}

#[test]
fn a_load_factor_gives_exactly_its_slots() {
    let keys: Vec<u64> = (0..300_000).collect();
    for (count, load, slots) in [
        (9, 1.0, 9),
        (9, 0.9, 10),
        (10, 0.3, 34),
        (57, 0.57, 100),
        (1000, 0.999, 1002),
        (5, 0.001, 5000),
        (300_000, 0.7, 428_572),
    ] {
        for algorithm in SEARCHES
            .into_iter()
            .filter(|&algorithm| algorithm != Algorithm::SingleSeed || count <= 10)
        {
            let builder = Builder::new().algorithm(algorithm).load_factor(load);
            assert_eq!(build(builder.clone(), &keys[..count]).slots(), slots);
            let filter = builder.bits(5).keys(&keys[..count]).build_filter().unwrap();
            assert_eq!(filter.load_factor(), count as f64 / slots as f64);
        }
        let exact =
            Builder::<u64>::new().load_factor(load).keys(&keys[..count]).build_filter().unwrap();
        assert_eq!(exact.load_factor(), count as f64 / slots as f64);
    }
}

#[test]
fn sizes_stay_within_their_bounds() {
    let mut random = fastrand::Rng::with_seed(1);
    for keys in [
        distinct(10_000, || random.u64(..)),
        (0..10_001).collect(),
        (0..270_000).map(|key| key << 32).collect(),
    ] {
        assert!(build(Builder::new(), &keys).bits_per_key() <= 3.3);
        let small = build(Builder::new().optimize(Optimize::Size), &keys).bits_per_key();
        assert!(small <= 2.2, "{small} bits for {} keys", keys.len());
    }
}

#[test]
fn the_graph_preserves_order() {
    static ENTITIES: PerfectHash<&str> =
        phf_hash! { algorithm = graph, file = "tests/data/html_entities.txt" };
    assert!(HTML_ENTITIES.lines().map(|key| ENTITIES.index(key)).eq(0..2125));
    let graph = Builder::<&str>::new().keys(HTML_ENTITIES.lines()).build_graph().unwrap();
    assert_sums_to_positions(&graph);
}

fn assert_sums_to_positions(graph: &Graph) {
    let values = graph.vertex_values().unwrap();
    let sums =
        graph.edges().iter().map(|&(from, to)| (values[from] + values[to]) % graph.vertices());
    assert!(sums.eq(0..graph.edges().len()));
}

#[test]
fn the_graph_of_the_us_states() {
    let edge = |code: &'static str| {
        let [c0, c1] = [0, 1].map(|at| code.as_bytes()[at] as usize);
        ((15 * c0 + 29 * c1) % 66, (50 * c0 + 61 * c1) % 66, code)
    };
    let graph = Graph::new(66, include_str!("data/us_states.txt").lines().map(edge)).unwrap();
    let edges = graph.edges();
    assert_eq!(edges.len(), 50);
    assert_eq!(
        [0, 5, 40, 41, 49].map(|state| edges[state]),
        [(11, 32), (62, 51), (49, 48), (24, 48), (58, 11)]
    );
    assert_sums_to_positions(&graph);

    let is_shared =
        |vertex| edges.iter().filter(|&&(from, to)| from == vertex || to == vertex).count() > 1;
    assert_eq!(edges.iter().filter(|&&(from, to)| is_shared(from) && is_shared(to)).count(), 24);
}

#[test]
fn a_graph_with_a_cycle_has_no_values_but_can_be_drawn() {
    for edges in [&[(0, 0)][..], &[(0, 1), (1, 0)], &[(3, 0), (0, 1), (1, 2), (2, 0)]] {
        let graph = Graph::new(4, edges.iter().map(|&(from, to)| (from, to, "<b>&\0"))).unwrap();
        assert_eq!(graph.vertex_values(), None);
        assert_eq!(graph.to_svg().matches(r">&lt;b&gt;&amp;\u{0}<").count(), edges.len());
    }
    assert!(Graph::new(2, [(0, 2, "past the end")]).is_err());
}

#[test]
fn a_hopeless_single_seed_is_refused_with_the_way_out() {
    for count in [30, 100_000] {
        let builder = Builder::<u32>::new().algorithm(Algorithm::SingleSeed).load_factor(1.0);
        let error = builder.keys(0..count).build_perfect_hash().unwrap_err();
        assert!(
            matches!(error, Error::SearchFailed { .. }) && error.to_string().contains("two_level"),
            "{error}"
        );
    }
}

#[test]
fn keyed_indexes_of_strangers_are_uniform() {
    const SLOTS: usize = 32;
    const EACH: usize = 2000;
    for algorithm in [Algorithm::SingleSeed, Algorithm::TwoLevel] {
        let keys: Vec<u64> = (0..SLOTS as u64 / 2).collect();
        let hash =
            build(Builder::new().blake3("secret").algorithm(algorithm).load_factor(0.5), &keys);
        let mut counts = [0; SLOTS];
        (100..100 + (SLOTS * EACH) as u64).for_each(|key| counts[hash.index(&key)] += 1);
        counts.iter().for_each(|&count| assert_rate(count, SLOTS * EACH, 1.0 / SLOTS as f64));
    }
}

/// A graph has only so many pairs of vertices, so its indexes are uniform to within a few percent.
#[test]
fn keyed_graph_indexes_of_strangers_are_nearly_uniform() {
    let hash =
        build(Builder::new().blake3("secret").algorithm(Algorithm::Graph), &Vec::from_iter(0..200));
    let mut counts = [0; 200];
    (1000..201_000).for_each(|key| counts[hash.index(&key)] += 1);
    assert!(counts.iter().all(|count| (750..1250).contains(count)), "{counts:?}");
}

#[test]
fn two_secrets_give_independent_false_positives() {
    for algorithm in SEARCHES {
        let filter = |secret| {
            Builder::<u32>::new()
                .bits(3)
                .blake3(secret)
                .algorithm(algorithm)
                .keys(0..20)
                .build_filter()
                .unwrap()
        };
        let (first, second) = (filter("one"), filter("two"));
        let strangers = || 100..60_100;
        assert_rate(strangers().filter(|key| first.contains(key)).count(), 60_000, 1.0 / 8.0);
        assert_rate(
            strangers().filter(|key| first.contains(key) && second.contains(key)).count(),
            60_000,
            1.0 / 64.0,
        );
    }
}

#[test]
fn composition() {
    static HASH: PerfectHash<char> = phf_hash! { algorithm = graph; 'a', 'b', 'c' };
    let spread = HASH.compose(&[40_000, 0, 7], 60_000).unwrap();
    assert_eq!(
        (['a', 'b', 'c'].map(|key| spread.index(&key)), spread.load_factor()),
        ([40_000, 0, 7], 3.0 / 60_000.0)
    );
    let permuted = HASH.permute(&[2, 0, 1]).unwrap();
    assert_eq!(
        (permuted.index(&'a'), permuted.slots(), permuted.load_factor()),
        (2, 3, HASH.load_factor())
    );

    assert_eq!(
        HASH.compose(&[40_000, 1, 40_000], 60_000).unwrap_err(),
        ComposeError::NotInjective { position: 2 }
    );
    assert_eq!(HASH.permute(&[0, 0, 1]).unwrap_err(), ComposeError::NotInjective { position: 1 });
    assert_eq!(HASH.permute(&[0, 3, 1]).unwrap_err(), ComposeError::OutOfRange { position: 1 });
    assert_eq!(
        HASH.permute(&[0, 1]).unwrap_err(),
        ComposeError::WrongLength { expected: 3, found: 2 }
    );
}

#[test]
fn your_own_key_type() {
    struct Square {
        file: u8,
        rank: u8,
    }
    impl Encode for Square {
        type Key = u8;
        fn encode(&self) -> impl Query<u8> {
            8 * self.rank + self.file
        }
    }
    static CORNERS: PerfectHash<Square> = phf_hash! { algorithm = graph; 0, 7, 56, 63 }.encoded();
    assert_eq!(CORNERS.index(&Square { file: 0, rank: 7 }), 2);

    let board = |files| {
        Builder::<Square>::new()
            .keys((0..files).flat_map(|file| (0..8).map(move |rank| Square { file, rank })))
    };
    assert_eq!(board(8).build_perfect_hash().unwrap().slots(), 64);
    // With a ninth file the encoding is no longer injective.
    assert!(matches!(board(9).build_perfect_hash(), Err(Error::DuplicateKey { .. })));
}

#[test]
fn the_smallest_perfect_hash() {
    let mut random = fastrand::Rng::with_seed(2);
    // The header and the padding take 72 bytes.
    for (count, most_bits) in
        [(349, 2.2), (350, 2.2), (1000, 2.13), (10_000, 2.13), (100_000, 1.944)]
    {
        for keys in [
            common::distinct(count, || random.u64(..)),
            Vec::from_iter((0..count as u64).map(|key| key << 12)),
        ] {
            let hash = Builder::<u64>::new()
                .optimize(Optimize::Size)
                .keys(&keys)
                .build_perfect_hash()
                .unwrap();
            assert_eq!(
                common::exact_texts::header_of(hash.as_bytes()).placement
                    == phf_filter_runtime::internal::Placement::Slices,
                count >= 350
            );
            assert!(
                8.0 * (hash.size_in_bytes() - 72) as f64 <= most_bits * count as f64,
                "{hash:?}"
            );
            let mut indexes = Vec::from_iter(keys.iter().map(|key| hash.index(key)));
            indexes.sort_unstable();
            assert!(indexes.into_iter().eq(0..count));
            assert!((0..5000).all(|_| hash.index(&random.u64(..)) < count));
        }
    }
}
