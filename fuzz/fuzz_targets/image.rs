#![no_main]

#[path = "../src/image.rs"]
mod image;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    image::exercise(input);
});
