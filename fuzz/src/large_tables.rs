//! Any keys, among enough others to get the layout for many, must give a filter that agrees with `HashSet`,
//! and a perfect hash that is one.
//!
//! A target of its own, since each input takes as long as dozens of small tables.

use super::compare::compare;
use phf_filter::builder::{Builder, Optimize};
use std::collections::BTreeSet;
use std::sync::LazyLock;

/// Twice as many texts as a table gets. They give rows of wide and of narrow pieces, each compared in three
/// and in five.
static CROWDS: LazyLock<[Vec<String>; 4]> = LazyLock::new(|| {
    [(13, 23, 2200), (13, 40, 2200), (0, 12, 34_000), (0, 20, 4000)].map(|(least, most, count)| {
        (0..count)
            .map(|index| format!("{index:-<0$}", least + index % (most + 1 - least)))
            .collect()
    })
});

/// Two bytes pick the case rule and the lengths of the other keys. The rest are queries between commas,
/// and the first half of those are keys. Returns whether a filter was built.
pub fn exercise(input: &[u8]) -> bool {
    let &[case, lengths, ref rest @ ..] = input else { return false };
    let (ignore_case, crowd) = (case & 1 != 0, &CROWDS[usize::from(lengths & 3)]);
    let (members, others) = crowd.split_at(crowd.len() / 2);
    let queries = (members.iter().map(String::as_bytes))
        .chain(rest.split(|&byte| byte == b','))
        .chain(others.iter().map(String::as_bytes));
    let few = BTreeSet::from_iter(queries.clone().skip(members.len() - 600).take(1200));
    let hash =
        Builder::<&[u8]>::new().optimize(Optimize::Size).keys(&few).build_perfect_hash().unwrap();
    assert!(
        BTreeSet::from_iter(few.iter().map(|key| hash.index(key))).into_iter().eq(0..few.len())
    );
    let number = |text: &&[u8]| {
        text.iter().fold(0u64, |value, &byte| value.rotate_left(9) ^ u64::from(byte))
    };
    compare(Builder::<u64>::new(), &Vec::from_iter(few.iter().map(number)), |&value| value);
    compare(Builder::<&[u8]>::new().ignore_case(ignore_case), &Vec::from_iter(queries), |text| {
        if ignore_case { text.to_ascii_lowercase() } else { text.to_vec() }
    })
}
