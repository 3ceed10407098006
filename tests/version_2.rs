//! Tables of format version 2 still give the answers that their release gave.

mod common;

use common::samples::digest;
use common::version_2::{Varied, folding, for_each_table, letter, pair, queries, scattered, text};
use phf_filter::{Filter, Key, Map, PerfectHash, Query, Set, StoredKey, TextMap};

/// The image, at an odd address.
fn image(name: &str) -> &'static [u8] {
    let path = format!("{}/tests/golden/v2/{name}.phf", env!("CARGO_MANIFEST_DIR"));
    &[&[0], &std::fs::read(path).unwrap()[..]].concat().leak()[1..]
}

/// A line for each table: its structure and name, the sum of its answers, and their digest.
#[derive(Default)]
struct Answers(String);

impl Answers {
    fn record(&mut self, structure: &str, name: &str, answers: Vec<u64>) {
        let sum = answers.iter().sum::<u64>();
        self.0 += &format!("{structure} {name} {sum} {:016x}\n", digest(answers));
    }

    fn filter<K: Key, Q: Query<K> + Varied>(&mut self, name: &str, count: u32, key: fn(u32) -> Q) {
        let (filter, queries) =
            (Filter::<K>::from_bytes(image(name)).unwrap(), queries(count, key));
        assert_eq!((filter.verify(), filter.len()), (Ok(()), count as usize), "{name}");
        let mut batch = vec![false; queries.len()];
        filter.contains_many(&queries, &mut batch);
        assert!(queries.iter().map(|query| filter.contains(query)).eq(batch.clone()), "{name}");
        let denied = batch[..count as usize].iter().filter(|&&answer| !answer).count();
        assert_eq!(filter.false_negative_rate(), denied as f64 / count.max(1) as f64, "{name}");
        let rates = [filter.false_positive_rate(), filter.load_factor()].map(|rate| rate * 1e6);
        let answers = batch.into_iter().map(u64::from).chain(rates.map(|rate| rate as u64));
        self.record("filter", name, answers.collect());
    }

    fn hash<K: Key, Q: Query<K> + Varied>(&mut self, name: &str, count: u32, key: fn(u32) -> Q) {
        let hash = PerfectHash::<K>::from_bytes(image(name)).unwrap();
        assert_eq!((hash.verify(), hash.len()), (Ok(()), count as usize), "{name}");
        let indexes = queries(count, key).into_iter().map(|query| hash.index(&query) as u64);
        self.record("hash", name, indexes.chain([hash.slots() as u64, hash.seed() >> 8]).collect());
    }

    fn set<K, Q>(&mut self, name: &str, set: &Set<K>, count: u32, key: fn(u32) -> Q)
    where
        K: StoredKey + std::fmt::Debug,
        Q: Query<K> + Varied + std::fmt::Debug,
    {
        let (queries, count) = (queries(count, key), count as usize);
        let (listed, declared) = (Vec::from_iter(set), &queries[..count]);
        assert_eq!(format!("{listed:?}"), format!("{declared:?}"), "{name}");
        let positions: Vec<_> = queries.iter().map(|query| set.get_index(query)).collect();
        assert!(positions[..count].iter().copied().eq((0..count).map(Some)), "{name}");
        let mut batch = vec![false; queries.len()];
        set.contains_many(&queries, &mut batch);
        assert!(positions.iter().map(Option::is_some).eq(batch), "{name}");
        let answer = |position: Option<usize>| position.map_or(0, |position| position as u64 + 1);
        self.record("set", name, positions.into_iter().map(answer).collect());
    }
}

#[test]
fn images_and_generated_sets() {
    let mut answers = Answers::default();
    macro_rules! check {
        (both, $($table:tt)*) => {
            check!(filter, $($table)*);
            check!(set, $($table)*);
        };
        (set, $name:expr, $type:ty, $count:expr, $key:expr $(, $option:expr)*) => {{
            static SET: Set<$type> = include!(concat!("golden/v2-source/", $name, ".rs"));
            answers.set($name, &SET, $count, $key);
        }};
        ($structure:ident, $name:expr, $type:ty, $count:expr, $key:expr $(, $option:expr)*) => {
            answers.$structure::<$type, _>($name, $count, $key)
        };
    }
    for_each_table!(check);
    let recorded = include_str!("golden/v2-answers.txt");
    answers.0.lines().zip(recorded.lines()).for_each(|(own, recorded)| assert_eq!(own, recorded));
    assert_eq!(answers.0.len(), recorded.len());
}

#[test]
fn a_set_with_numbers_of_3_bytes() {
    let set: Set<u32> = common::set_from(image("set-with-numbers-of-3-bytes"));
    assert!(set.iter().eq(0..=65_536));
    assert!((0..66_000).all(|key| set.get_index(&key) == (key <= 65_536).then_some(key as usize)));
}

#[test]
#[allow(clippy::erasing_op, clippy::identity_op)]
fn generated_maps() {
    static NUMBERS: Map<&str, u32> = include!("golden/v2-source/map-of-numbers.rs");
    static LETTERS: Map<char, &str> = include!("golden/v2-source/map-of-characters.rs");
    for index in 0..300 {
        let entry = NUMBERS.get_entry(&text(index).to_ascii_uppercase());
        let expected = (index < 70).then(|| (text(index), 3 * index));
        assert_eq!(entry.map(|(key, &value)| (key.to_owned(), value)), expected);
    }
    const _: () = assert!(matches!(NUMBERS.const_get("aB1"), Some(3)));
    assert!(LETTERS.entries().eq([('é', &"acute"), ('a', &"plain"), ('😀', &"face")]));
    assert_eq!((LETTERS.get(&'😀'), LETTERS.get(&'e')), (Some(&"face"), None));
}

#[test]
fn generated_text_maps() {
    static TEXTS: TextMap<i64> = include!("golden/v2-source/text-map.rs");
    static FOLDED: TextMap<&str> = include!("golden/v2-source/text-map-folded.rs");
    static EMPTY: TextMap<&str> = include!("golden/v2-source/text-map-empty.rs");
    for index in 0..300 {
        let expected = (index < 40).then(|| text(index % 15).replace('b', "é\"\\"));
        assert_eq!(TEXTS.get(&scattered(index)), expected.as_deref());
    }
    assert!(FOLDED.entries().eq([("Straße", "street"), ("ΟΔΟΣ", "street"), ("Weg", "")]));
    let answers = ["STRASSE", "οδος", "weg", "Wege"].map(|query| FOLDED.get(query));
    assert_eq!(answers, [Some("street"), Some("street"), Some(""), None]);
    const _: () = assert!(FOLDED.const_get("strasse").is_some());
    assert!(EMPTY.is_empty() && EMPTY.get("").is_none());
}
