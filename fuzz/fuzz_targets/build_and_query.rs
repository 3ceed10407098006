#![no_main]

#[path = "../src/build_and_query.rs"]
mod build_and_query;
#[path = "../src/compare.rs"]
mod compare;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    build_and_query::exercise(input);
});
