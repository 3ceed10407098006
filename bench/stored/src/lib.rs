//! The contenders for maps that are opened at run time, and for maps without keys.

use constmap::{NOT_FOUND, PairedVerifiedConstMap, VerifiedConstMap};
use harness::{Entrant, Text, contender, hash_table_bytes};
use phf_filter::builder::{Builder, Optimize};
use phf_filter::{KeylessMap, StoredMap, phf_keyless_map};

/// The value of the key at an index. It fits 16 bits.
pub fn value(index: usize) -> u32 {
    1 + index as u32 % 65_535
}

pub fn opened(keys: &'static [String]) -> Vec<Entrant> {
    let pairs = || keys.iter().enumerate().map(|(index, key)| (key.as_str(), value(index)));
    let [ours, small] = [Optimize::Speed, Optimize::Size].map(|goal| {
        let built =
            Builder::<&str>::new().optimize(goal).build_map(pairs()).expect("distinct keys");
        StoredMap::<&str, u32>::from_bytes(built.to_bytes().leak()).expect("a map")
    });
    let sorted =
        std::collections::BTreeMap::from_iter(pairs().map(|(key, value)| (key, u64::from(value))));
    let fst = fst::Map::from_iter(sorted).expect("sorted keys");
    let fold: foldhash::HashMap<&str, u32> = pairs().collect();
    let bytes = (fst.as_fst().size(), hash_table_bytes::<(&str, u32)>(fold.capacity(), keys));
    vec![
        (contender!("StoredMap", |q: Text| ours.get(&q)), ours.size_in_bytes()),
        (contender!("for size", |q: Text| small.get(&q)), small.size_in_bytes()),
        (contender!("fst", |q: Text| fst.get(q.get()).map(|value| value as u32)), bytes.0),
        (contender!("foldhash", |q: Text| fold.get(q.get()).copied()), bytes.1),
    ]
}

macro_rules! keyless {
    ($name:literal) => {{
        static MAP: KeylessMap<&str, u16> = phf_keyless_map! {
            bits = 8, file = concat!(env!("OUT_DIR"), "/", $name, ".tsv"), value_column = 2, value_type = u16, quotes = false, header = false
        };
        (contender!("KeylessMap", |q: Text| MAP.get(&q).map(|&value| u32::from(value))), MAP.size_in_bytes())
    }};
}

pub fn keyless(keys: &[String], is_whole: bool) -> Vec<Entrant> {
    let texts = Vec::from_iter(keys.iter().map(String::as_str));
    let values = Vec::from_iter((0..keys.len()).map(|index| u64::from(value(index))));
    let verified = VerifiedConstMap::new(&texts, &values).expect("distinct keys");
    let paired = PairedVerifiedConstMap::new(&texts, &values).expect("distinct keys");
    let bytes = [verified.write_to(&mut std::io::sink()), paired.write_to(&mut std::io::sink())];
    let [verified_bytes, paired_bytes] = bytes.map(|bytes| bytes.expect("a sink") as usize);
    let found = |value: u64| (value != NOT_FOUND).then_some(value as u32);
    vec![
        if is_whole { keyless!("all") } else { keyless!("some") },
        (contender!("constmap, verified", |q: Text| found(verified.map(q.get()))), verified_bytes),
        (contender!("constmap, paired", |q: Text| found(paired.map(q.get()))), paired_bytes),
    ]
}
