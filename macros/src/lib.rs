//! The macros of `phf_filter`. Depend on that crate, which re-exports them.
//!
//! An invocation passes through `options` and `syntax`, `conditions` if it has any `#[cfg]`, then
//! `key` and `shape`, the builder (called from `expand`), and `emit`.

#![forbid(unsafe_code)]

mod conditions;
mod emit;
mod error;
mod expand;
mod forwarded;
mod front;
mod key;
mod literal;
mod options;
mod report;
mod shape;
mod syntax;
mod text;
mod tokens;
mod values;

use front::Front;
use proc_macro::TokenStream;

/// Builds a `Filter`: exact, or approximate with `fpr` or `bits`.
///
/// ```
/// use phf_filter::{Filter, phf_filter};
///
/// static KEYWORDS: Filter<&str> = phf_filter!["if", "else", "while"];
/// static MAGIC: Filter<&[u8]> = phf_filter! { bits = 16; b"GIF8", b"\x89PNG" };
///
/// assert!(KEYWORDS.contains("if") && !KEYWORDS.contains("fi"));
/// assert!(MAGIC.contains(b"GIF8"));
/// ```
#[proc_macro]
pub fn phf_filter(input: TokenStream) -> TokenStream {
    expand::expand(Front::Filter, input.into()).into()
}

/// Builds a `Set`, which keeps its keys in source order.
///
/// ```
/// static METHODS: phf_filter::Set<&str> = phf_filter::phf_set!["GET", "HEAD"];
/// assert_eq!(METHODS.get_index("HEAD"), Some(1));
/// ```
#[proc_macro]
pub fn phf_set(input: TokenStream) -> TokenStream {
    expand::expand(Front::Set, input.into()).into()
}

/// Builds a `Map` from `key => value` entries. Values are constant expressions.
///
/// ```
/// static UNITS: phf_filter::Map<&str, u32> = phf_filter::phf_map! { "s" => 1, "m" | "min" => 60 };
/// assert_eq!(UNITS.get("min"), Some(&60));
/// ```
#[proc_macro]
pub fn phf_map(input: TokenStream) -> TokenStream {
    expand::expand(Front::Map, input.into()).into()
}

/// Builds a `TextMap` from `key => "text"` entries. The texts cost no start-up work.
///
/// ```
/// static NAMES: phf_filter::TextMap<char> = phf_filter::phf_text_map! { '&' => "amp", '<' => "lt" };
/// assert_eq!(NAMES.get(&'<'), Some("lt"));
/// ```
#[proc_macro]
pub fn phf_text_map(input: TokenStream) -> TokenStream {
    expand::expand(Front::TextMap, input.into()).into()
}

/// A `match` that finds its arm by perfect hash. Only that arm runs, and `_` must come last.
///
/// ```
/// fn seconds(unit: &str) -> Option<u32> {
///     Some(phf_filter::phf_match!(ignore_case = true; unit,
///         "s" => 1,
///         "m" | "min" => 60,
///         _ => return None,
///     ))
/// }
/// assert_eq!(seconds("MIN"), Some(60));
/// ```
#[proc_macro]
pub fn phf_match(input: TokenStream) -> TokenStream {
    expand::expand(Front::Match, input.into()).into()
}

/// Builds a `PerfectHash`, which stores no keys. It is minimal unless options say otherwise.
///
/// ```
/// static STATES: phf_filter::PerfectHash<&str> = phf_filter::phf_hash!["AL", "AK", "AZ"];
/// assert_eq!(STATES.slots(), 3);
/// assert_ne!(STATES.index("AL"), STATES.index("AZ"));
/// ```
#[proc_macro]
pub fn phf_hash(input: TokenStream) -> TokenStream {
    expand::expand(Front::Hash, input.into()).into()
}

/// Builds an empty `PerfectBloom` over the given keys, with or without values.
///
/// ```
/// static WARNED: phf_filter::PerfectBloom<&str> = phf_filter::phf_perfect_bloom!["disk", "fan"];
/// assert_eq!(WARNED.insert("fan"), Ok(true));
/// assert_eq!(WARNED.insert("fan"), Ok(false));
/// ```
#[proc_macro]
pub fn phf_perfect_bloom(input: TokenStream) -> TokenStream {
    expand::expand(Front::PerfectBloom, input.into()).into()
}

/// Builds a `BloomFilter` that holds the given keys. It needs `capacity` and `fpr`.
///
/// ```
/// let mut seen = phf_filter::bloom_filter! { capacity = 1000, fpr = 0.01; "a", "b" };
/// seen.insert("c");
/// assert!(seen.contains("a") && seen.contains("c"));
/// ```
#[proc_macro]
pub fn bloom_filter(input: TokenStream) -> TokenStream {
    expand::expand(Front::Bloom, input.into()).into()
}

/// Builds a `CuckooFilter` that holds the given keys. It needs `capacity`, and `bits` or `fpr`.
///
/// ```
/// let mut open = phf_filter::cuckoo_filter! { capacity = 1000, bits = 16; "a", "b" };
/// assert!(open.remove("a") && !open.contains("a"));
/// ```
#[proc_macro]
pub fn cuckoo_filter(input: TokenStream) -> TokenStream {
    expand::expand(Front::Cuckoo, input.into()).into()
}

/// Builds a `SortedHashes` list. It needs `fpr` or `bits`.
///
/// ```
/// let words = phf_filter::sorted_hashes! { bits = 17; "a", "b" };
/// assert!(words.contains("b"));
/// ```
#[proc_macro]
pub fn sorted_hashes(input: TokenStream) -> TokenStream {
    expand::expand(Front::SortedHashes, input.into()).into()
}

/// Tells an invocation which of its `#[cfg]` conditions hold.
#[doc(hidden)]
#[proc_macro_derive(EnabledConditions)]
pub fn enabled_conditions(input: TokenStream) -> TokenStream {
    conditions::answer(input.into()).into()
}
