#![no_main]

#[path = "../src/key_file.rs"]
mod key_file;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    key_file::exercise(input);
});
