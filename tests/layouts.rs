//! Sets in each layout against a `HashMap`: positions, order, constants, batches and sizes.
//! The forms of rows are in `rows.rs`.

mod common;

use common::exact_texts::{check_texts, header_of};
use common::{HTML_ENTITIES, distinct, set_from, set_image};
use fastrand::Rng;
use phf_filter::builder::{Builder, Optimize};
use phf_filter::{Filter, Key, Map, Query, Set, phf_filter, phf_map, phf_match, phf_set};
use phf_filter_runtime::internal::{Hashed, Layout, Placement};
use std::collections::{BTreeSet, HashMap};

#[test]
fn texts_of_every_count_and_length() {
    let (mut random, mut layouts) = (Rng::with_seed(2), BTreeSet::new());
    let lengths =
        [0..=5, 1..=3, 1..=8, 2..=8, 4..=8, 1..=16, 4..=16, 9..=9, 8..=32, 14..=70, 250..=260];
    for count in [1, 2, 12, 13, 64, 65, 256, 257, 1500] {
        for lengths in &lengths {
            let keys = distinct(count, || {
                let len = random.usize(lengths.clone());
                (0..len).map(|_| *random.choice(b"abcdefgz01@[\0\xe1").unwrap()).collect()
            });
            for goal in [Optimize::Speed, Optimize::Size] {
                layouts.extend(
                    [false, true].map(|ignore_case| check_texts(&keys, goal, ignore_case) as u8),
                );
            }
        }
    }
    assert_eq!(
        Vec::from_iter(layouts),
        [Layout::Keywords, Layout::Rows, Layout::ListedTexts].map(|layout| layout as u8)
    );
}

#[test]
fn many_short_texts_and_a_few_others() {
    for count in [17_000, 66_000] {
        let key = |index: usize| match index % 25 {
            _ if index == 1 => vec![],
            0 => format!("K{index:0$}", 10 + index / 25 % 30).into_bytes(),
            _ => format!("{index:x}").into_bytes(),
        };
        let keys: Vec<Vec<u8>> = (0..count).map(key).collect();
        assert_eq!(check_texts(&keys, Optimize::Speed, count == 17_000), Layout::Rows);
        assert_eq!(check_texts(&keys, Optimize::Size, false), Layout::ListedTexts);
    }
}

/// In `<=` and `=` the first byte makes up for the length, and the two types have the same ends.
#[test]
fn keywords_that_look_alike() {
    for (keys, is_sampled) in [
        ("= <= == >= <<= >>=", true),
        ("= 5= <= ==", false),
        ("if else char16_t while", true),
        ("if else char16_t char32_t", false),
        ("if uint_fast16_t unsigned", true),
        ("if uint_fast16_t uint_fast32_t", false),
        ("else uint_fast16_t unsigned", true),
        ("else uint_fast16_t uint_best16_t", false),
    ] {
        let keys: Vec<Vec<u8>> = keys.split(' ').map(Vec::from).collect();
        for ignore_case in [false, true] {
            assert_eq!(check_texts(&keys, Optimize::Speed, ignore_case), Layout::Keywords);
        }
        let image = set_image(Builder::<&[u8]>::new().keys(&keys));
        assert_eq!(header_of(&image).hashed == Hashed::Sample, is_sampled, "{keys:?}");
    }
}

#[test]
fn every_byte_of_a_long_keyword_counts() {
    for (len, ignore_case) in (17..=64).flat_map(|len| [(len, false), (len, true)]) {
        let key: Vec<u8> = (b'A'..=b'z').cycle().take(len).collect();
        let builder = Builder::<&[u8]>::new().ignore_case(ignore_case).keys([&key[..]]);
        let filter = builder.keys(b"ifelsewhilebreak".chunks(2)).build_filter().unwrap();
        assert_eq!(header_of(filter.as_bytes()).layout, Layout::Keywords);
        for (at, bit) in (0..len).flat_map(|at| [(at, 0), (at, 1), (at, 0x20)]) {
            let mut query = key.clone();
            query[at] ^= bit;
            let is_member = query == key || (ignore_case && query.eq_ignore_ascii_case(&key));
            assert_eq!(filter.contains(&query), is_member, "byte {at} of {len}");
        }
    }
}

/// Their lengths, ends and middles are the same.
#[test]
fn long_keys_that_no_words_tell_apart() {
    let keys =
        ["application/x-one-of-two-long-media-types", "application/y-one-of-two-long-media-types"];
    assert_eq!(check_texts(&keys.map(Vec::from), Optimize::Speed, false), Layout::Rows);
}

/// These differ only in the bit that the quick caseless hash sets, so it cannot keep them apart.
#[test]
fn keys_that_only_a_letters_case_would_merge() {
    let keys: Vec<Vec<u8>> = (0..200)
        .map(|index| format!("{}{}", index / 2, ['[', '{'][index % 2]).into_bytes())
        .collect();
    assert_eq!(check_texts(&keys, Optimize::Speed, true), Layout::Rows);
    assert_eq!(check_texts(&keys, Optimize::Size, true), Layout::ListedTexts);
}

/// A macro gives such tables a lookup of their own.
#[test]
fn macros_with_keys_of_one_length() {
    macro_rules! codes {
        ($macro:ident { $($options:tt)* } $($start:literal)*) => {
            $macro! { $($options)* $(
                concat!($start, "a"), concat!($start, "b"), concat!($start, "c"), concat!($start, "d"),
                concat!($start, "e"), concat!($start, "f"), concat!($start, "g"), concat!($start, "h"),
            )* }
        };
    }
    macro_rules! tables {
        ($macro:ident $($start:literal)*) => {[
            codes!($macro { "k9a", } $($start)*),
            codes!($macro { FIRST, } $($start)*),
            codes!($macro { ignore_case = true; "k9a", } $($start)*),
        ]};
    }
    const FIRST: &str = "k9a";
    static MANY: [Set<&str>; 3] = tables!(phf_set "k0" "k1" "k2" "k3" "k4" "k5" "k6" "k7" "k8");
    static FILTERS: [Filter<&str>; 3] =
        tables!(phf_filter "k0" "k1" "k2" "k3" "k4" "k5" "k6" "k7" "k8");
    static FEW: [Set<&str>; 3] = tables!(phf_set "k0");
    let keys: Vec<&str> = MANY[0].iter().collect();
    assert_eq!(
        (keys.len(), FILTERS.each_ref().map(|one| header_of(one.as_bytes()).layout)),
        (73, [Layout::Rows; 3])
    );
    for (digit, letter) in ('/'..=':').flat_map(|digit| ('A'..='j').map(move |end| (digit, end))) {
        let code = format!("k{digit}{letter}");
        for query in [&code, &code[..2], &format!("{code}\0"), ""] {
            for (index, key) in [query, query, &query.to_lowercase()].into_iter().enumerate() {
                let position = keys.iter().position(|other| *other == key);
                assert_eq!(MANY[index].get_index(query), position, "{query:?}");
                assert_eq!(FILTERS[index].contains(query), position.is_some(), "{query:?}");
                assert_eq!(FEW[index].get_index(query), position.filter(|&at| at < 9), "{query:?}");
            }
        }
    }
}

#[test]
fn integers_in_runs_and_out_of_order() {
    let mut random = Rng::with_seed(3);
    for (longest_run, widest_gap, first) in
        [(1, 1 << 52, i64::MIN), (5, 9999, -70), (200, 1 << 20, 1 << 50)]
    {
        let (mut keys, mut next) = (Vec::new(), first);
        while keys.len() < 3000 {
            keys.extend(next..next + random.i64(1..=longest_run));
            next = keys[keys.len() - 1] + random.i64(2..widest_gap);
        }
        for is_shuffled in [false, true] {
            if is_shuffled {
                random.shuffle(&mut keys);
            }
            let positions: HashMap<i64, usize> = keys.iter().copied().zip(0..).collect();
            for goal in [Optimize::Speed, Optimize::Size] {
                let builder = Builder::<i64>::new().optimize(goal).keys(&keys);
                let filter = builder.clone().build_filter().unwrap();
                let set: Set<i64> = set_from(set_image(builder).leak());
                assert!(set.iter().eq(keys.iter().copied()));
                for query in keys
                    .iter()
                    .flat_map(|key| [*key, key + 1, key.wrapping_sub(1), !key, key ^ 1 << 40])
                {
                    let position = positions.get(&query).copied();
                    assert_eq!(set.get_index(&query), position, "{query}");
                    assert_eq!(
                        [set.const_contains(&query), filter.contains(&query)],
                        [position.is_some(); 2]
                    );
                }
                if goal == Optimize::Size && longest_run > 1 && !is_shuffled {
                    assert!(set.size_in_bytes().max(filter.size_in_bytes()) <= 5 * keys.len());
                }
            }
        }
    }
}

/// `const_contains` takes each parity alone, and `contains` takes them in vectors.
#[test]
fn a_ribbons_vectors_agree_with_the_plain_way_at_every_width() {
    for bits in 1..=32 {
        let builder = Builder::<u32>::new().bits(bits).optimize(Optimize::Size);
        let image = builder.keys(0..1000).build_filter().unwrap().to_bytes();
        let filter = Filter::<u32>::from_bytes(&image).unwrap();
        assert_eq!(header_of(&image).placement, Placement::Ribbon);
        for query in 0..3000 {
            assert_eq!(filter.contains(&query), filter.const_contains(&query), "{bits} bits");
        }
    }
}

#[test]
fn many_integers_in_shards() {
    let key = |index: u64| index.wrapping_pow(5).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let members = (0..600_000).map(|index| key(2 * index + 1));
    let filter = Builder::<u64>::new().keys(members).build_filter().unwrap();
    assert!(header_of(filter.as_bytes()).shards > 1 && filter.size_in_bytes() > 4 << 20);
    let opened = Filter::<u64>::from_bytes(filter.as_bytes()).unwrap();
    let queries: Vec<u64> = (0..20_000).map(key).collect();
    let mut batch = vec![false; queries.len()];
    filter.contains_many(&queries, &mut batch);
    for (index, query) in queries.iter().enumerate() {
        let answers = [filter.contains(query), opened.const_contains(query), batch[index]];
        assert_eq!(answers, [index % 2 == 1; 3], "{query}");
    }
}

#[test]
fn a_filter_is_never_larger_than_the_set_of_its_keys() {
    fn check<K: Key, Q: Query<K>>(keys: impl IntoIterator<Item = Q>) {
        let builder = Builder::<K>::new().keys(keys);
        for builder in [builder.clone().optimize(Optimize::Size), builder] {
            let (filter, set) = (builder.clone().build_filter().unwrap(), set_image(builder));
            assert!(filter.size_in_bytes() <= set.len(), "{filter:?}, and a set of {}", set.len());
        }
    }
    let mut random = Rng::with_seed(4);
    for count in [1, 2, 5, 13, 64, 65, 184, 600] {
        for lengths in [2..=2, 1..=9, 3..=40] {
            let text = || {
                (0..random.usize(lengths.clone())).map(|_| random.lowercase()).collect::<String>()
            };
            check::<&str, _>(distinct(count, text));
        }
        for spread in [1, 2, 3, 10, 40, 1 << 10, 1 << 40] {
            check::<u64, _>(distinct(count, || random.u64(..count as u64 * spread)));
        }
    }
}

#[test]
fn for_size_a_key_costs_little_beyond_its_bytes() {
    static SET: Set<&str> = phf_set! { optimize = size, file = "tests/data/html_entities.txt" };
    static FILTER: Filter<&str> =
        phf_filter::phf_filter! { optimize = size, file = "tests/data/html_entities.txt" };
    let own: usize = HTML_ENTITIES.lines().map(str::len).sum();
    assert!(
        SET.size_in_bytes() <= own + 5 * SET.len() && FILTER.size_in_bytes() <= own + 3 * SET.len()
    );
    for (index, key) in HTML_ENTITIES.lines().enumerate() {
        assert!(SET.get_index(key) == Some(index) && FILTER.contains(key));
    }
}

#[test]
fn a_range_refuses_only_what_is_outside_it() {
    static LONG: Map<&str, u8> = phf_map! { "thread_local" => 1, "non_exhaustive" => 2 };
    static ACCENTS: Map<char, u8> = phf_map! { 'é' => 1, 'ā' => 2, 'ﬁ' => 3 };
    assert_eq!(
        ["thread_local", "non_exhaustive", "thread", ""].map(|key| LONG.get(key)),
        [Some(&1), Some(&2), None, None]
    );
    let found: String = ('\0'..=char::MAX).filter(|char| ACCENTS.contains_key(char)).collect();
    assert_eq!(found, "éāﬁ");
}

#[test]
fn a_match_for_size_keeps_its_arms() {
    let arm = |text: &str| phf_match!(optimize = size; text, "a" | "a much longer key than that" => 1, "" => 2, _ => 0);
    assert_eq!(["a", "a much longer key than that", "", "b"].map(arm), [1, 1, 2, 0]);
}
