//! A program with no std and no allocator. Without features, all its code is one keyword lookup.

#![no_std]
#![no_main]

use phf_filter::{Filter, phf_filter};

static KEYWORDS: Filter<&str> = phf_filter! { file = "../../tests/data/rust_keywords.txt" };

#[cfg(feature = "wide-usize")]
static TOO_WIDE: Filter<usize> = phf_filter![1, 4294967296];

#[cfg(feature = "too-large")]
static TOO_LARGE: phf_filter::Set<u32> = phf_filter::phf_set![0..20_000, 4_000_000_000];

#[unsafe(no_mangle)]
extern "C" fn _start(word: &&str) -> bool {
    #[cfg(feature = "structures")]
    if in_any_other_structure(word) {
        return true;
    }
    KEYWORDS.contains(word)
}

#[cfg(feature = "structures")]
fn in_any_other_structure(word: &str) -> bool {
    use phf_filter::*;
    #[cfg(feature = "everything")]
    if (phf_filter! { bits = 9, hash = blake3, secret = "s"; "a" }).contains(word) {
        return true;
    }
    // The compiler evaluates these with the target's own `usize`.
    const IF: &str = "if";
    const ENTITIES: Set<&str> =
        phf_set! { optimize = size, file = "../../tests/data/html_entities.txt" };
    const SQL: Set<&str> =
        phf_set! { ignore_case = true, file = "../../tests/data/sql_keywords.txt" };
    const SPARSE: Filter<u32> = phf_filter![1, 2, 3000..9000, 100_000];
    const ROUGH: Filter<&str> =
        phf_filter! { bits = 20, optimize = size, file = "../../tests/data/html_entities.txt" };
    const MIXED: Set<&str> = phf_set![IF, "else", "a key that is too long for a cell"];
    const _: () = {
        assert!(KEYWORDS.const_contains(IF) && !KEYWORDS.const_contains("fi"));
        assert!(ENTITIES.const_contains("zwnj") && !ENTITIES.const_contains("zwnk"));
        assert!(SQL.const_contains("Where") && !SQL.const_contains("whence"));
        assert!(SPARSE.const_contains(&100_000) && !SPARSE.const_contains(&(100_000 - 65_536)));
        assert!(ROUGH.const_contains("zwnj") && !ROUGH.const_contains("zwnk"));
        assert!(MIXED.const_contains("else") && !MIXED.const_contains("then"));
    };
    ENTITIES.contains(word)
        || SQL.contains(word)
        || ROUGH.contains(word)
        || SPARSE.contains(&(word.len() as u32))
        || MIXED.contains(word)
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
