//! Any keys, among enough others to get the layouts for many, must give a filter that agrees with `HashSet`.
//!
//! A target of its own, since each input takes as long as dozens of small tables.

use super::compare::compare;
use phf_filter::builder::Builder;
use std::sync::LazyLock;

/// Twice as many texts as bring a table to the layouts for many keys. The first two are all long, so fewer do.
/// Of the last, so many that the sides of their rows are not both powers of two.
static CROWDS: LazyLock<[Vec<String>; 4]> = LazyLock::new(|| {
    [(13, 15, 2200), (13, 16, 2200), (0, 15, 34_000), (0, 23, 62_000)].map(
        |(least, most, count)| {
            (0..count)
                .map(|index| format!("{index:-<0$}", least + index % (most + 1 - least)))
                .collect()
        },
    )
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
    compare(Builder::<&[u8]>::new().ignore_case(ignore_case), &Vec::from_iter(queries), |text| {
        if ignore_case { text.to_ascii_lowercase() } else { text.to_vec() }
    })
}
