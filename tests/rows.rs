//! Texts in rows: which form the keys get, and that each form compares every byte.

mod common;

use common::exact_texts::{cell_of, check_texts};
use common::{distinct, set_from, set_image};
use fastrand::Rng;
use phf_filter::builder::{Builder, Optimize};
use phf_filter::{Filter, Set, phf_filter, phf_match};
use phf_filter_runtime::internal::{Header, flag};
use std::ops::Range;

/// A letter more moves the middle word by a byte, which must not cancel the change in length.
#[test]
fn misspellings_of_each_other() {
    let spellings =
        |byte| [&b"nnnection"[..], b"nnnnection"].map(|rest| [&[b'c', byte], rest].concat());
    let keys: Vec<Vec<u8>> = (0..=255).flat_map(spellings).collect();
    assert_eq!(check_texts(&keys, Optimize::Speed, false), 8);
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
