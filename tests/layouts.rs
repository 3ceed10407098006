//! Sets in each layout against a `HashMap`: positions, order, constants, batches and sizes.

mod common;

use common::{HTML_ENTITIES, distinct, near_misses, set_from, set_image};
use fastrand::Rng;
use phf_filter::builder::{Builder, Optimize};
use phf_filter::{Filter, Map, Set, phf_filter, phf_map, phf_match, phf_set};
use phf_filter_runtime::internal::{Header, flag};
use std::collections::{BTreeSet, HashMap};
use std::ops::Range;

/// The header's code for what a slot holds, which names the layout.
fn cell_of(image: &[u8]) -> u8 {
    image[44] >> 4
}

/// Returns the layout.
fn check_texts(keys: &[Vec<u8>], goal: Optimize, ignore_case: bool) -> u8 {
    let folded = |key: &[u8]| if ignore_case { key.to_ascii_lowercase() } else { key.to_vec() };
    let positions: HashMap<Vec<u8>, usize> = keys.iter().map(|key| folded(key)).zip(0..).collect();
    let builder = Builder::<&[u8]>::new().optimize(goal).ignore_case(ignore_case).keys(keys);
    let filter = builder.clone().build_filter().unwrap();
    let image = set_image(builder).leak();
    let set: Set<&[u8]> = set_from(image);
    assert!(set.iter().eq(keys) && set.iter().rev().eq(keys.iter().rev()));

    let mut random = Rng::with_seed(1);
    let mut queries = vec![vec![], vec![0], vec![b'a'; 260]];
    for key in keys.iter().step_by(keys.len().div_ceil(3000)) {
        queries.extend(near_misses(key, &mut random));
        queries.extend([
            key.clone(),
            key.to_ascii_uppercase(),
            key.iter().map(|byte| byte ^ 0x20).collect(),
        ]);
        queries.push([&key[..], &[0; 256]].concat());
    }
    let mut batch = vec![false; queries.len()];
    set.contains_many(&queries, &mut batch);
    for (query, batched) in queries.iter().zip(batch) {
        let position = positions.get(&folded(query)).copied();
        assert_eq!(set.get_index(query), position, "{query:?} among {} keys", keys.len());
        let answers = [batched, set.const_contains(query), filter.contains(query)];
        assert_eq!(answers, [position.is_some(); 3], "{query:?} among {} keys", keys.len());
    }
    cell_of(image)
}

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
                layouts
                    .extend([false, true].map(|ignore_case| check_texts(&keys, goal, ignore_case)));
            }
        }
    }
    assert_eq!(Vec::from_iter(layouts), [2, 7, 8, 10]);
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
        assert_eq!(check_texts(&keys, Optimize::Speed, count == 17_000), 8);
        assert_eq!(check_texts(&keys, Optimize::Size, false), 10);
    }
}

/// A letter more moves the middle word by a byte, which must not cancel the change in length.
#[test]
fn misspellings_of_each_other() {
    let spellings =
        |byte| [&b"nnnection"[..], b"nnnnection"].map(|rest| [&[b'c', byte], rest].concat());
    let keys: Vec<Vec<u8>> = (0..=255).flat_map(spellings).collect();
    assert_eq!(check_texts(&keys, Optimize::Speed, false), 8);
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
            assert_eq!(check_texts(&keys, Optimize::Speed, ignore_case), 7);
        }
        let image = set_image(Builder::<&[u8]>::new().keys(&keys));
        assert_eq!(image[7] & flag::SAMPLED != 0, is_sampled, "{keys:?}");
    }
}

#[test]
fn every_byte_of_a_long_keyword_counts() {
    for (len, ignore_case) in (17..=64).flat_map(|len| [(len, false), (len, true)]) {
        let key: Vec<u8> = (b'A'..=b'z').cycle().take(len).collect();
        let builder = Builder::<&[u8]>::new().ignore_case(ignore_case).keys([&key[..]]);
        let filter = builder.keys(b"ifelsewhilebreak".chunks(2)).build_filter().unwrap();
        assert_eq!(cell_of(filter.as_bytes()), 7);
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
    assert_eq!(check_texts(&keys.map(Vec::from), Optimize::Speed, false), 8);
}

/// These differ only in the bit that the quick caseless hash sets, so it cannot keep them apart.
#[test]
fn keys_that_only_a_letters_case_would_merge() {
    let keys: Vec<Vec<u8>> = (0..200)
        .map(|index| format!("{}{}", index / 2, ['[', '{'][index % 2]).into_bytes())
        .collect();
    for goal in [Optimize::Speed, Optimize::Size] {
        assert_eq!(check_texts(&keys, goal, true), 2);
    }
}

/// The flags that say how a table of rows hashes.
fn hashing_of(image: &[u8]) -> u8 {
    assert_eq!(cell_of(image), 8);
    image[7] & (flag::TWINS | flag::WIDE_PIECES | flag::WHOLE_KEYS)
}

/// Each set has `alike` keys that differ only at `at`, among others that differ at their start.
#[test]
fn rows_hash_more_as_more_keys_look_alike() {
    for (len, others_len, at, alike, hashing) in [
        (16, 6, 5, 1, 0),
        (16, 6, 5, 20, flag::TWINS),
        (16, 16, 5, 20, flag::WIDE_PIECES),
        (16, 6, 5, 90, flag::WIDE_PIECES),
        (30, 30, 9, 20, flag::WIDE_PIECES | flag::TWINS),
        (99, 30, 9, 20, flag::WIDE_PIECES | flag::TWINS),
        (30, 30, 9, 90, flag::WHOLE_KEYS),
        (99, 6, 9, 90, flag::WHOLE_KEYS),
    ] {
        let key = |index: usize| {
            let (len, at) = if index < alike { (len, at) } else { (others_len, 0) };
            let mut key = vec![b'k'; len];
            key[at..at + 2].copy_from_slice(&[b'a' + index as u8 % 16, b'a' + index as u8 / 16]);
            if len == 16 && index < alike {
                (key[at - 1], key[at + 1]) = (key[at + 1], b'k');
            }
            key
        };
        let keys: Vec<Vec<u8>> = (0..250).map(key).collect();
        let image = set_image(Builder::<&[u8]>::new().keys(&keys));
        assert_eq!(hashing_of(&image), hashing, "{alike} alike of {len} bytes");
        for ignore_case in [false, true] {
            assert_eq!(check_texts(&keys, Optimize::Speed, ignore_case), 8);
        }
    }
}

const BY_ENDS: u8 = flag::WIDE_PIECES | flag::WHOLE_KEYS;

/// Distinct texts of the letters before `z`.
fn words(count: usize, lengths: Range<usize>) -> Vec<Vec<u8>> {
    let mut random = Rng::with_seed(lengths.end as u64);
    distinct(count, || (0..random.usize(lengths.clone())).map(|_| random.u8(b'a'..=b'y')).collect())
}

/// Past the cache, only ends are hashed. Runs of one letter then agree whatever their lengths, as do long
/// keys that differ away from their ends and middle.
#[test]
fn many_rows_are_found_by_their_ends() {
    let (tiny, short) = (words(17_000, 0..8), words(17_000, 0..16));
    let (longer, long) = (words(1300, 16..24), words(1300, 24..40));
    let runs = |longest| (1..=longest).flat_map(|len| [vec![b'z'; len], vec![0; len]]);
    let alike =
        (0..9).map(|at| format!("the same {at} in the middle and at each end").into_bytes());
    let twins: Vec<Vec<u8>> = runs(30).chain(alike).collect();
    for (keys, hashing, room) in [
        ([tiny, runs(7).collect()].concat(), BY_ENDS | flag::TWINS, 7),
        ([&long[..900], &short].concat(), BY_ENDS, 15),
        ([&twins[..], &short].concat(), BY_ENDS | flag::TWINS, 15),
        ([&long[..900], &short, &words(1300, 16..17)].concat(), BY_ENDS, 16),
        ([&long[..900], &short, &longer].concat(), BY_ENDS, 23),
        ([&short[..], &longer, &twins].concat(), BY_ENDS | flag::TWINS, 23),
        (words(31_000, 14..24), BY_ENDS, 23),
    ] {
        let image = set_image(Builder::<&[u8]>::new().keys(&keys));
        assert_eq!((hashing_of(&image), image[45] >> 2), (hashing, room));
        // At that count, the next power of two is far off.
        assert_eq!(Header::parse(&image).unwrap().buckets.is_power_of_two(), keys.len() != 31_000);
        for ignore_case in [false, true] {
            assert_eq!(check_texts(&keys, Optimize::Speed, ignore_case), 8);
        }
    }
    for keys in [&short[..1 << 14], &[&short[..], &long].concat()] {
        assert_ne!(hashing_of(&set_image(Builder::<&[u8]>::new().keys(keys))) & BY_ENDS, BY_ENDS);
    }
}

/// A range turns short texts away, or other rows would read wide pieces and call out for them.
#[test]
fn fewer_rows_are_found_by_their_ends_if_that_adds_no_branch() {
    let mostly_long = [words(20, 0..8), words(1005, 8..24)].concat();
    for (keys, room) in [
        (words(1025, 3..4), 7),
        (words(1025, 9..13), 15),
        (words(1025, 16..17), 16),
        (mostly_long, 23),
    ] {
        let image = |keys: &[Vec<u8>]| set_image(Builder::<&[u8]>::new().keys(keys));
        assert_eq!((hashing_of(&image(&keys)), image(&keys)[45] >> 2), (BY_ENDS, room));
        assert_ne!(hashing_of(&image(&keys[1..])), BY_ENDS);
        for ignore_case in [false, true] {
            assert_eq!(check_texts(&keys, Optimize::Speed, ignore_case), 8);
        }
    }
}

/// With every entry zero, all texts are led to the first row, and only the comparison can refuse them.
#[test]
fn every_byte_of_a_row_found_by_its_ends_counts() {
    for (room, ignore_case) in
        [7, 15, 16, 23].into_iter().flat_map(|room| [(room, false), (room, true)])
    {
        let builder = Builder::<&[u8]>::new().ignore_case(ignore_case);
        let mut image = set_image(builder.keys(words(17_000, 0..room + 1)));
        assert_eq!((hashing_of(&image) & BY_ENDS, usize::from(image[45] >> 2)), (BY_ENDS, room));
        image[48 + (room + 1) * 17_000 + 8..].fill(0);
        for len in 1..=room {
            let key: Vec<u8> = (b'a'..).take(len).collect();
            image[48..][..room].fill(0);
            image[48..][..len].copy_from_slice(&key);
            image[48 + room] = len as u8;
            let mut queries = vec![
                key[..len - 1].to_vec(),
                [&key[..], &[0]].concat(),
                [&key[..], &[0; 256]].concat(),
            ];
            for (at, bit) in (0..len).flat_map(|at| [0, 1, 2, 0x20, 0x80].map(|bit| (at, bit))) {
                queries.push([&key[..at], &[key[at] ^ bit], &key[at + 1..]].concat());
            }
            let (filter, mut batch) =
                (Filter::<&[u8]>::from_bytes(&image).unwrap(), vec![false; queries.len()]);
            filter.contains_many(&queries, &mut batch);
            for (query, batched) in queries.iter().zip(batch) {
                let is_member = *query == key || (ignore_case && query.eq_ignore_ascii_case(&key));
                assert_eq!(
                    [filter.contains(query), batched],
                    [is_member; 2],
                    "{query:?}, room {room}"
                );
            }
        }
    }
}

/// The hash leaves bytes out, so only the comparison can refuse these.
#[test]
fn every_byte_of_a_row_counts() {
    for (len, ignore_case) in (2..=70).flat_map(|len| [(len, false), (len, true)]) {
        for has_short_keys in [false, true] {
            let key = |index: u8| -> Vec<u8> {
                let len = if has_short_keys && index % 2 == 1 { len.min(5) } else { len };
                let start = [b'a' + index % 10, b'a' + index / 10];
                start.into_iter().chain((b'A'..=b'z').cycle()).take(len).collect()
            };
            let builder = Builder::<&[u8]>::new().ignore_case(ignore_case).keys((0..70).map(key));
            let image = set_image(builder).leak();
            assert_eq!(cell_of(image), 8);
            let set: Set<&[u8]> = set_from(image);
            for (at, bit) in (2..len).flat_map(|at| [(at, 0), (at, 1), (at, 0x20)]) {
                let mut query = key(0);
                query[at] ^= bit;
                let is_member = bit == 0 || (ignore_case && query.eq_ignore_ascii_case(&key(0)));
                assert_eq!(set.get_index(&query), is_member.then_some(0), "byte {at} of {len}");
            }
        }
    }
}

/// One multiply leaves such keys in a pattern, which must not close a cycle at every attempt.
#[test]
fn regular_keys_get_rows() {
    let formats: [fn(u32) -> String; 7] = [
        |index| index.to_string(),
        |index| format!("{index:08}"),
        |index| format!("{index:016x}"),
        |index| format!("{}.{}", index / 100, index % 100),
        |index| format!("sensor_{index:05}_temperature"),
        |index| format!("{:04}-the-same-in-every-key-{:02}", index / 50, index % 50),
        |index| {
            [index / 900, index / 30, index]
                .map(|at| (b'a' + (at % 30) as u8) as char)
                .iter()
                .collect()
        },
    ];
    for (format, count) in formats.iter().flat_map(|format| [100, 676, 20_000].map(|n| (format, n)))
    {
        let image = set_image(Builder::<&str>::new().keys((0..count).map(format)));
        assert_eq!(cell_of(&image), 8, "{count} keys like {}", format(99));
    }
}

#[test]
fn a_counter_in_the_middle_gets_rows_that_hash_every_byte() {
    let keys =
        Vec::from_iter((0..24_000).map(|index| format!("abcdefgh{index:08}ijklmnop").into()));
    assert_eq!(hashing_of(&set_image(Builder::<&[u8]>::new().keys(&keys))), flag::WHOLE_KEYS);
    assert_eq!(check_texts(&keys, Optimize::Speed, false), 8);
}

#[test]
fn twins_and_shared_arms_among_constants_and_literals() {
    const FIRST: &str = "twin A of the pair";
    macro_rules! arm {
        ($text:expr, $first:tt) => {
            phf_match!($text,
                $first | "a" | "bb" | "ccc" | "" => 1,
                "twin B of the pair" | "a key in a full row" => 2,
                "eeeee" | "a key that is too long for any row of this table" => 3,
                _ => 0,
            )
        };
    }
    for (text, arm) in [
        (FIRST, 1),
        ("", 1),
        ("twin B of the pair", 2),
        ("twin C of the pair", 0),
        ("a key that is too long for any row of this table", 3),
        ("a key that is too long for any row of that table", 0),
        ("ccc", 1),
        ("cc", 0),
    ] {
        assert_eq!([arm!(text, FIRST), arm!(text, "twin A of the pair")], [arm; 2], "{text}");
    }
    static FILTER: Filter<&str> = phf_filter![
        FIRST,
        "twin B of the pair",
        "a",
        "bb",
        "ccc",
        "dddd",
        "e",
        "a key in a full row",
        "another in full rows",
    ];
    assert_eq!(hashing_of(FILTER.as_bytes()), flag::TWINS);
    assert!(FILTER.contains("twin B of the pair") && !FILTER.contains("twin C of the pair"));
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
    assert_eq!((keys.len(), FILTERS.each_ref().map(|one| cell_of(one.as_bytes()))), (73, [2; 3]));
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
        assert_eq!(image[44] & 15, 5, "not a ribbon");
        for query in 0..3000 {
            assert_eq!(filter.contains(&query), filter.const_contains(&query), "{bits} bits");
        }
    }
}

#[test]
fn many_integers_behind_gates() {
    let key = |index: u64| index.wrapping_pow(5).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let members = (0..270_000).map(|index| key(2 * index + 1));
    let filter = Builder::<u64>::new().keys(members).build_filter().unwrap();
    assert_eq!(filter.as_bytes()[44], 3 << 4 | 8);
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
