//! Tables of format version 1 still give the answers that their release gave.

mod common;

use common::samples::{self, Sample, Visitor, digest, scattered, text};
use phf_filter::{Filter, Key, Map, PerfectHash, Query, Set, StoredKey};
use std::fmt::Debug;

/// The queries that follow the members.
const STRANGERS: u32 = 2000;

/// A line for each image: its name, the sum of its answers, and their digest.
struct Answers(String);

impl Visitor for Answers {
    fn visit<K: Key, Q: Query<K>>(&mut self, Sample { name, key, count, .. }: Sample<K, Q>) {
        let path = format!("{}/tests/golden/v1/{name}.phf", env!("CARGO_MANIFEST_DIR"));
        let unaligned = [&[0], &std::fs::read(path).unwrap()[..]].concat();
        let queries: Vec<Q> = (0..count + STRANGERS).map(key).collect();
        let answers: Vec<u64> = if name.starts_with("hash") {
            let hash = PerfectHash::<K>::from_bytes(&unaligned[1..]).unwrap();
            assert_eq!((hash.verify(), hash.len()), (Ok(()), count as usize), "{name}");
            queries.iter().map(|query| hash.index(query) as u64).collect()
        } else {
            let filter = Filter::<K>::from_bytes(&unaligned[1..]).unwrap();
            assert_eq!((filter.verify(), filter.len()), (Ok(()), count as usize), "{name}");
            let mut batch = vec![false; queries.len()];
            filter.contains_many(&queries, &mut batch);
            assert!(queries.iter().map(|query| filter.contains(query)).eq(batch.clone()), "{name}");
            batch.into_iter().map(u64::from).collect()
        };
        self.0 += &format!("{name} {} {:016x}\n", answers.iter().sum::<u64>(), digest(answers));
    }
}

#[test]
fn images_of_version_1() {
    let mut answers = Answers(String::new());
    samples::visit_version_1(&mut answers);
    assert_eq!(answers.0, include_str!("golden/v1-answers.txt"));
}

/// The members are the first `count` keys, in order.
#[track_caller]
fn check_set<K: StoredKey + PartialEq<Q> + Debug, Q: Query<K>>(
    set: &Set<K>,
    count: u32,
    key: fn(u32) -> Q,
) {
    assert_eq!(set.len(), count as usize);
    for index in 0..count + STRANGERS {
        let position = (index < count).then_some(index as usize);
        assert_eq!(set.get_index(&key(index)), position);
        assert_eq!(set.contains(&key(index)), index < count);
        assert!(position.is_none_or(|position| set.index(position).unwrap() == key(index)));
    }
}

#[test]
fn generated_sets_of_version_1() {
    static TEXTS: Set<&str> = include!("golden/v1-source/texts.rs");
    static FEW: Set<&str> = include!("golden/v1-source/few-short-texts.rs");
    static GRAPH: Set<&str> = include!("golden/v1-source/keyed-graph.rs");
    static OFFSETS: Set<i64> = include!("golden/v1-source/offsets.rs");
    static BITMAP: Set<u32> = include!("golden/v1-source/bitmap.rs");
    static WIDE: Set<u128> = include!("golden/v1-source/wide.rs");
    static PAIRS: Set<(i64, bool)> = include!("golden/v1-source/pairs.rs");
    static NONE: Set<&str> = include!("golden/v1-source/empty.rs");
    check_set(&TEXTS, 100, text);
    check_set(&FEW, 9, |index| index.pow(2).to_string());
    check_set(&GRAPH, 20, text);
    check_set(&OFFSETS, 100, scattered);
    check_set(&BITMAP, 70, |index| 2 * index + index % 2);
    check_set(&WIDE, 9, |index| (index as u128) << 100 | 1);
    check_set(&PAIRS, 20, |index| (scattered(index), index % 2 == 0));
    check_set(&NONE, 0, text);
    const _: () = assert!(FEW.const_contains("49") && !OFFSETS.const_contains(&2));
}

#[test]
#[allow(clippy::erasing_op, clippy::identity_op)]
fn generated_maps_of_version_1() {
    static CASELESS: Map<&str, u32> = include!("golden/v1-source/caseless-map.rs");
    static LETTERS: Map<char, &str> = include!("golden/v1-source/char-map.rs");
    for index in 0..100 + STRANGERS {
        let entry = CASELESS.get_entry(&text(index).to_ascii_uppercase());
        let expected = (index < 100).then(|| (text(index), 3 * index));
        assert_eq!(entry.map(|(key, &value)| (key.to_owned(), value)), expected);
    }
    const _: () = assert!(matches!(CASELESS.const_get("aB1"), Some(3)));
    assert!(LETTERS.entries().eq([('é', &"acute"), ('a', &"plain"), ('😀', &"face")]));
    assert_eq!((LETTERS.get(&'😀'), LETTERS.get(&'e')), (Some(&"face"), None));
}
