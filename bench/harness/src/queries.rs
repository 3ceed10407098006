//! Seeded queries in random order.

use crate::Text;
use fastrand::Rng;
use std::collections::HashSet;

pub const COUNT: usize = 1 << 17;

/// What share of the queries are members, and whether the caller branches on each answer.
#[derive(Clone, Copy, PartialEq)]
pub struct Load {
    pub name: &'static str,
    pub hits: f64,
    pub branching: bool,
}

pub const BRANCHING: [Load; 3] = [
    Load { name: "2%", hits: 0.02, branching: true },
    Load { name: "50%", hits: 0.5, branching: true },
    Load { name: "98%", hits: 0.98, branching: true },
];
pub const SUMMING: Load = Load { name: "summing", hits: 0.5, branching: false };

pub fn text(set: &str, keys: &[String], load: Load, random_case: bool) -> Vec<Text> {
    mixed(keys, &crate::keys::strangers(set), load, random_case)
}

pub fn mixed(keys: &[String], strangers: &[String], load: Load, random_case: bool) -> Vec<Text> {
    let mut random = Rng::with_seed(7);
    in_one_buffer((0..COUNT).map(|_| {
        let source = if random.f64() < load.hits { keys } else { strangers };
        let chars = source[random.usize(..source.len())].chars();
        chars
            .map(|char| if random_case && random.bool() { char.to_ascii_uppercase() } else { char })
            .collect()
    }))
}

/// The same queries, a third each as they are, in capitals, and with a capital first.
pub fn in_three_cases(queries: &[Text]) -> Vec<Text> {
    let mut random = Rng::with_seed(8);
    in_one_buffer(queries.iter().map(|query| {
        let (mut chars, capitals) = (query.get().chars(), [0, 1, usize::MAX][random.usize(..3)]);
        chars.by_ref().take(capitals).flat_map(char::to_uppercase).collect::<String>()
            + chars.as_str()
    }))
}

/// Lays texts end to end, as a lexer's tokens are.
pub fn in_one_buffer(texts: impl IntoIterator<Item = String>) -> Vec<Text> {
    let (mut buffer, mut ends) = (String::new(), vec![0]);
    for text in texts {
        buffer += &text;
        ends.push(buffer.len());
    }
    let buffer = buffer.leak();
    ends.windows(2).map(|ends| Text::new(&buffer[ends[0]..ends[1]])).collect()
}

/// The non-members are spread evenly over the keys' range.
pub fn integers(keys: &[u64], load: Load) -> Vec<u64> {
    let mut random = Rng::with_seed(7);
    let members: HashSet<u64> = keys.iter().copied().collect();
    let greatest = *keys.iter().max().expect("a key set is never empty");
    let mut query = || {
        if random.f64() < load.hits {
            return keys[random.usize(..keys.len())];
        }
        std::iter::repeat_with(|| random.u64(..=greatest))
            .find(|query| !members.contains(query))
            .expect("endless")
    };
    (0..COUNT).map(|_| query()).collect()
}
