//! Texts in rows: which form the keys get, and that each form compares every byte.

mod common;

use common::exact_texts::{check_texts, header_of};
use common::{distinct, set_from, set_image};
use fastrand::Rng;
use phf_filter::builder::{Builder, Optimize};
use phf_filter::{Filter, Set, phf_filter, phf_match};
use phf_filter_runtime::internal::Hashed::{self, ThreeQuads, ThreeWords, Whole};
use phf_filter_runtime::internal::{Image, Layout, Sections, rows};
use std::ops::Range;

/// A letter more moves the middle word by a byte, which must not cancel the change in length.
#[test]
fn misspellings_of_each_other() {
    let spellings =
        |byte| [&b"nnnection"[..], b"nnnnection"].map(|rest| [&[b'c', byte], rest].concat());
    let keys: Vec<Vec<u8>> = (0..=255).flat_map(spellings).collect();
    assert_eq!(check_texts(&keys, Optimize::Speed, false), Layout::Rows);
}

/// What a table of rows hashes, and whether it has twins.
fn hashing_of(image: &[u8]) -> (Hashed, bool) {
    let header = header_of(image);
    assert_eq!(header.layout, Layout::Rows);
    (header.hashed, header.has_twins)
}

/// Each set has `alike` keys that differ only at `at`, among others that differ at their start.
#[test]
fn rows_hash_more_as_more_keys_look_alike() {
    for (len, others_len, at, alike, hashing) in [
        (16, 6, 5, 1, (ThreeQuads, false)),
        (16, 6, 5, 20, (ThreeQuads, true)),
        (16, 16, 5, 20, (ThreeWords, false)),
        (16, 6, 5, 90, (ThreeWords, false)),
        (30, 30, 9, 20, (ThreeWords, true)),
        (99, 30, 9, 20, (ThreeWords, true)),
        (30, 30, 9, 90, (Whole, false)),
        (99, 6, 9, 90, (Whole, false)),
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
            assert_eq!(check_texts(&keys, Optimize::Speed, ignore_case), Layout::Rows);
        }
    }
}

/// Distinct texts of the letters before `z`.
fn words(count: usize, lengths: Range<usize>) -> Vec<Vec<u8>> {
    let mut random = Rng::with_seed(lengths.end as u64);
    distinct(count, || (0..random.usize(lengths.clone())).map(|_| random.u8(b'a'..=b'y')).collect())
}

/// Runs of one letter have the same pieces whatever their lengths.
#[test]
fn many_rows_with_runs_and_keys_that_look_alike() {
    let runs = (1..=30).flat_map(|len| [vec![b'z'; len], vec![0; len]]);
    let alike =
        (0..9).map(|at| format!("the same {at} in the middle and at each end").into_bytes());
    let twins: Vec<Vec<u8>> = runs.chain(alike).collect();
    for (lengths, hashed) in [(0..8, ThreeQuads), (0..16, ThreeQuads), (14..40, ThreeWords)] {
        let keys = [words(17_000, lengths), twins.clone()].concat();
        assert_eq!(hashing_of(&set_image(Builder::<&[u8]>::new().keys(&keys))), (hashed, true));
        for ignore_case in [false, true] {
            assert_eq!(check_texts(&keys, Optimize::Speed, ignore_case), Layout::Rows);
        }
    }
}

/// With every entry zero, all texts are led to the first row, and only the comparison can refuse them.
#[test]
fn the_comparison_alone_refuses_every_other_text() {
    let forms = [(3, 3), (1, 12), (1, 20), (9, 24), (9, 40)];
    for ((least, room), ignore_case) in
        forms.into_iter().flat_map(|form| [(form, false), (form, true)])
    {
        let keys = [words(300, least..least + 3), words(400, room..room + 1)].concat();
        let keys = if least == room { words(300, room..room + 1) } else { keys };
        let mut image = set_image(Builder::<&[u8]>::new().ignore_case(ignore_case).keys(keys));
        let header = *Image::open(&image).unwrap().header();
        let at = Sections::of(&header).unwrap();
        assert_eq!((header.layout, rows::room(&header)), (Layout::Rows, room));
        image[at.placement as usize..at.shards as usize].fill(0);
        for len in least..=room {
            let key: Vec<u8> = (b'A'..).take(len).collect();
            image[at.cells as usize..][..len].copy_from_slice(&key);
            image[at.cells as usize + room] = len as u8;
            let mut queries = vec![
                key[..len - 1].to_vec(),
                [&key[..], &[0]].concat(),
                [&key[..], &[0; 256]].concat(),
            ];
            for (at, bit) in (0..len).flat_map(|at| [0, 1, 2, 0x20, 0x80].map(|bit| (at, bit))) {
                queries.push([&key[..at], &[key[at] ^ bit], &key[at + 1..]].concat());
            }
            let filter = Filter::<&[u8]>::from_bytes(&image).unwrap();
            for query in &queries {
                let is_member = *query == key || (ignore_case && query.eq_ignore_ascii_case(&key));
                assert_eq!(
                    [filter.contains(query), filter.const_contains(query)],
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
            assert_eq!(header_of(image).layout, Layout::Rows);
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
        assert_eq!(header_of(&image).layout, Layout::Rows, "{count} keys like {}", format(99));
    }
}

#[test]
fn a_counter_in_the_middle_gets_rows_that_hash_every_byte() {
    let keys =
        Vec::from_iter((0..24_000).map(|index| format!("abcdefgh{index:08}ijklmnop").into()));
    assert_eq!(hashing_of(&set_image(Builder::<&[u8]>::new().keys(&keys))), (Whole, false));
    assert_eq!(check_texts(&keys, Optimize::Speed, false), Layout::Rows);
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
    assert_eq!(hashing_of(FILTER.as_bytes()), (ThreeQuads, true));
    assert!(FILTER.contains("twin B of the pair") && !FILTER.contains("twin C of the pair"));
}
