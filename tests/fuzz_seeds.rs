//! Replays the fuzzers' seeds, which include every input that once found a fault.

#[path = "../fuzz/src/build_and_query.rs"]
mod build_and_query;
#[path = "../fuzz/src/compare.rs"]
mod compare;
#[path = "../fuzz/src/key_file.rs"]
mod key_file;
#[path = "../fuzz/src/large_tables.rs"]
mod large_tables;

/// How many of a target's seeds get as far as a table. The target's own assertions do the rest.
fn replay(target: &str, exercise: fn(&[u8]) -> bool) -> usize {
    let seeds = std::fs::read_dir(format!("fuzz/seeds/{target}")).unwrap();
    seeds
        .map(|seed| std::fs::read(seed.unwrap().path()).unwrap())
        .filter(|input| exercise(input))
        .count()
}

#[test]
fn seeds_pass() {
    assert!(replay("key_file", key_file::exercise) >= 4);
    assert!(replay("build_and_query", build_and_query::exercise) >= 2);
    assert!(replay("large_tables", large_tables::exercise) >= 3);
}
