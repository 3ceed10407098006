//! The peers that build their tables at compile time. Each is queried from this crate, where the
//! compiler sees all of it.

use harness::{Contender, Text, contender};
use unicase::UniCase;

include!(concat!(env!("OUT_DIR"), "/peers.rs"));

/// frozen-collections' run-time form: its macro takes many minutes for a set this large.
pub fn frozen_at_run_time(set: &str) -> Contender<'static, Text> {
    let keys: Vec<&str> = harness::keys::text(set).leak().iter().map(String::as_str).collect();
    let frozen = frozen_collections::FzStringSet::<Box<str>>::new(keys);
    contender!("frozen", |query: Text| frozen.contains(query.get()))
}

/// phf's table, searched at run time: its macro takes minutes and gigabytes for a million keys.
#[cfg(not(feature = "phf-ptrhash"))]
pub fn phf_at_run_time(keys: &[u64]) -> Option<Contender<'static, u64>> {
    let found = phf_generator::generate_hash(keys);
    let entries = Vec::from_iter(found.map.iter().map(|&index| (keys[index], ()))).leak();
    let map = phf::Map { key: found.key, disps: found.disps.leak(), entries };
    Some(contender!("phf", |query: u64| map.contains_key(&query)))
}

#[cfg(feature = "phf-ptrhash")]
pub fn phf_at_run_time(_: &[u64]) -> Option<Contender<'static, u64>> {
    None
}
