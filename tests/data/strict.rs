//! Every macro, in a crate that gives expansions nothing to lean on. The test fills in the options.

#![no_std]
#![no_implicit_prelude]
#![forbid(unsafe_code, unused, missing_docs)]
#![deny(rust_2018_idioms, unused_qualifications, unused_results)]

/// A name that expansions also use.
pub const IMAGE: u8 = 1;

/// Approximate, from a file.
pub static FILTER: ::phf_filter::Filter<&str> = ::phf_filter::phf_filter! { OPTIONS, bits = 8, file = "keys.txt" };
/// With conditions.
pub static SET: ::phf_filter::Set<(i8, &[u8])> = ::phf_filter::phf_set! { OPTIONS,; #[cfg(unix)] (-1, b"a"), #[cfg(not(unix))] (-1, b"a") };
/// With values.
pub const MAP: ::phf_filter::Map<u64, u8> = ::phf_filter::phf_map! { OPTIONS,; 1 | 10_000_000_000 => IMAGE };
/// With texts.
pub static TEXTS: ::phf_filter::TextMap<u8> = ::phf_filter::phf_text_map! { OPTIONS,; 1 => "one" };
/// Bare.
pub static HASH: ::phf_filter::PerfectHash<char> = ::phf_filter::phf_hash! { OPTIONS,; 'a', 'b' };
/// With counters.
pub static SEEN: ::phf_filter::PerfectBloom<[u8; 1]> = ::phf_filter::phf_perfect_bloom! { OPTIONS,; [1], [2] };
/// Inline.
pub static BLOOM: ::phf_filter::BloomFilter<bool, { ::phf_filter::bloom_bytes(9, 0.1) }> = ::phf_filter::bloom_filter! { OPTIONS, capacity = 9, fpr = 0.1; true };
/// Inline.
pub static CUCKOO: ::phf_filter::CuckooFilter<u8, { ::phf_filter::cuckoo_bytes(9, 8) }> = ::phf_filter::cuckoo_filter! { OPTIONS, capacity = 9, bits = 8; 1 };
/// Sorted.
pub static SORTED: ::phf_filter::SortedHashes<&str> = ::phf_filter::sorted_hashes! { OPTIONS, bits = 9; "a" };

/// With constants and a range.
pub static PORTS: ::phf_filter::Set<u8> = ::phf_filter::phf_set! { OPTIONS,; IMAGE, 1 << 3, 20..=22 };

/// A match on constants.
#[must_use]
pub fn matched_constant(byte: u8) -> bool {
    ::phf_filter::phf_match!(OPTIONS,; byte, IMAGE | 7 => true, _ => false)
}

/// Both forms of a match.
#[must_use]
pub fn matched(text: &str, key_type: u8) -> u8 {
    ::phf_filter::phf_match!(OPTIONS,; text, "a" | "b" => key_type, _ => ::phf_filter::phf_match!(OPTIONS,; key_type, 1 => IMAGE, _ => 0))
}

/// Another such name, which a `let` would take for a pattern.
#[allow(non_upper_case_globals)]
pub const _key_type: u8 = 2;

/// A type that only its constructor names.
pub struct AtomicFlag(pub ::core::sync::atomic::AtomicBool);

impl AtomicFlag {
    const fn new(value: bool) -> Self {
        Self(::core::sync::atomic::AtomicBool::new(value))
    }
}

/// With mutable values, an array as a field and a call as a key.
pub static FLAGS: ::phf_filter::Map<(&[u8], &str), AtomicFlag> = ::phf_filter::phf_map! { OPTIONS,; ([1], ::core::concat!("a", 1)) => AtomicFlag::new(true) };
/// With pointers.
pub static POINTERS: ::phf_filter::Map<u8, ::core::sync::atomic::AtomicPtr<u8>> = ::phf_filter::phf_map! { OPTIONS,; 1 => ::core::sync::atomic::AtomicPtr::new(::core::ptr::null_mut()) };
