#![no_main]

// Only its comparison is used here.
#[allow(dead_code)]
#[path = "../src/build_and_query.rs"]
mod build_and_query;
#[path = "../src/large_tables.rs"]
mod large_tables;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    large_tables::exercise(input);
});
