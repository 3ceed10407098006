//! A program with no std and no allocator. Without features, all its code is one keyword lookup.

#![no_std]
#![no_main]

use phf_filter::{Filter, phf_filter};

static KEYWORDS: Filter<&str> = phf_filter! { file = "../../tests/data/rust_keywords.txt" };

#[cfg(feature = "wide-usize")]
static TOO_WIDE: Filter<usize> = phf_filter![1, 4294967296];

#[unsafe(no_mangle)]
extern "C" fn _start(word: &&str) -> bool {
    #[cfg(feature = "everything")]
    if in_any_other_structure(word) {
        return true;
    }
    KEYWORDS.contains(word)
}

#[cfg(feature = "everything")]
fn in_any_other_structure(word: &str) -> bool {
    use phf_filter::*;
    phf_filter! { bits = 9, hash = blake3, secret = "s"; "a" }.contains(word)
        || phf_map! { ("a", 1usize) => 2 }.contains_key(&(word, 1))
        || phf_hash!["a", "b"].index(word) == 0
        || phf_match!(word, "a" => true, _ => false)
        || bloom_filter! { capacity = 9, fpr = 0.1; "a" }.insert(word)
        || cuckoo_filter! { capacity = 9, bits = 8; "a" }.remove(word)
        || sorted_hashes! { bits = 9; "a" }.contains(word)
}

#[panic_handler]
fn halt(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {}
}
