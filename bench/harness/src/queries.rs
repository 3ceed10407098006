//! Seeded queries in random order.

use crate::Text;
use fastrand::Rng;
use std::collections::HashSet;

pub const COUNT: usize = 1 << 17;

/// What share of the queries are members, and whether each waits for the one before.
#[derive(Clone, Copy, PartialEq)]
pub struct Load {
    pub name: &'static str,
    pub hits: f64,
    pub chained: bool,
}

pub const HALF: Load = Load { name: "half", hits: 0.5, chained: false };
pub const LOADS: [Load; 4] = [
    HALF,
    Load { name: "hits", hits: 1.0, chained: false },
    Load { name: "misses", hits: 0.0, chained: false },
    Load { name: "chain", hits: 0.5, chained: true },
];

/// The non-members of the Rust keywords are the identifiers in this library's source. Elsewhere,
/// half are a member with one character changed and half are two members spliced.
pub fn text(set: &str, keys: &[String], load: Load, random_case: bool) -> Vec<Text> {
    let mut random = Rng::with_seed(7);
    let members: HashSet<String> = keys.iter().map(|key| key.to_ascii_lowercase()).collect();
    let source =
        ["builder/src/plan.rs", "macros/src/key.rs"].map(crate::keys::read_in_checkout).concat();
    let identifiers: Vec<&str> = source
        .lines()
        .filter(|line| !line.trim_start().starts_with("//"))
        .flat_map(|line| line.split(|char: char| !char.is_alphanumeric() && char != '_'))
        .filter(|word| !word.is_empty())
        .collect();
    let member = |random: &mut Rng| keys[random.usize(..keys.len())].chars().collect::<Vec<char>>();
    let stranger = |random: &mut Rng| loop {
        let (mut chars, other) = (member(random), member(random));
        if set == "rust" {
            chars = identifiers[random.usize(..identifiers.len())].chars().collect();
        } else if random.bool() {
            let at = random.usize(..chars.len());
            chars[at] = other[random.usize(..other.len())];
        } else {
            chars.splice(chars.len() / 2.., other[other.len() / 2..].iter().copied());
        }
        if !members.contains(&String::from_iter(&chars).to_ascii_lowercase()) {
            break chars;
        }
    };
    // One buffer, as a lexer's tokens are.
    let (mut buffer, mut ends) = (String::new(), vec![0]);
    for _ in 0..COUNT {
        let chars =
            if random.f64() < load.hits { member(&mut random) } else { stranger(&mut random) };
        buffer.extend(chars.iter().map(|char| {
            if random_case && random.bool() { char.to_ascii_uppercase() } else { *char }
        }));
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
