#![no_main]

#[path = "../src/compare.rs"]
mod compare;
#[path = "../src/large_tables.rs"]
mod large_tables;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    large_tables::exercise(input);
});
