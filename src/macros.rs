//! The public macros. Each only hands `$crate` to the one procedural macro, which cannot know what
//! this crate is called where it is used.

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
#[macro_export]
macro_rules! phf_filter {
    ($($input:tt)*) => { $crate::__private::expand!(phf_filter $crate { $($input)* }) };
}

/// Builds a `Set`, which keeps its keys in source order.
///
/// ```
/// static METHODS: phf_filter::Set<&str> = phf_filter::phf_set!["GET", "HEAD"];
/// assert_eq!(METHODS.get_index("HEAD"), Some(1));
/// ```
#[macro_export]
macro_rules! phf_set {
    ($($input:tt)*) => { $crate::__private::expand!(phf_set $crate { $($input)* }) };
}

/// Builds a `Map` from `key => value` entries. Values are constant expressions.
///
/// ```
/// static UNITS: phf_filter::Map<&str, u32> = phf_filter::phf_map! { "s" => 1, "m" | "min" => 60 };
/// assert_eq!(UNITS.get("min"), Some(&60));
/// ```
#[macro_export]
macro_rules! phf_map {
    ($($input:tt)*) => { $crate::__private::expand!(phf_map $crate { $($input)* }) };
}

/// Builds a `TextMap` from `key => "text"` entries. The texts cost no start-up work.
///
/// ```
/// static NAMES: phf_filter::TextMap<char> = phf_filter::phf_text_map! { '&' => "amp", '<' => "lt" };
/// assert_eq!(NAMES.get(&'<'), Some("lt"));
/// ```
#[macro_export]
macro_rules! phf_text_map {
    ($($input:tt)*) => { $crate::__private::expand!(phf_text_map $crate { $($input)* }) };
}

/// Builds a `KeylessMap` from `key => value` entries, and stores no keys. It needs `fpr` or `bits`, which may be 0.
///
/// ```
/// static RANKS: phf_filter::KeylessMap<&str, u8> = phf_filter::phf_keyless_map! { fpr = 0.01; "the" => 1, "of" => 2 };
/// assert_eq!(RANKS.get("of"), Some(&2));
/// ```
#[macro_export]
macro_rules! phf_keyless_map {
    ($($input:tt)*) => { $crate::__private::expand!(phf_keyless_map $crate { $($input)* }) };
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
#[macro_export]
macro_rules! phf_match {
    ($($input:tt)*) => { $crate::__private::expand!(phf_match $crate { $($input)* }) };
}

/// Builds a `PerfectHash`, which stores no keys. It is minimal unless options say otherwise.
///
/// ```
/// static STATES: phf_filter::PerfectHash<&str> = phf_filter::phf_hash!["AL", "AK", "AZ"];
/// assert_eq!(STATES.slots(), 3);
/// assert_ne!(STATES.index("AL"), STATES.index("AZ"));
/// ```
#[macro_export]
macro_rules! phf_hash {
    ($($input:tt)*) => { $crate::__private::expand!(phf_hash $crate { $($input)* }) };
}

/// Builds an empty `PerfectBloom` over the given keys, with or without values.
///
/// ```
/// static WARNED: phf_filter::PerfectBloom<&str> = phf_filter::phf_perfect_bloom!["disk", "fan"];
/// assert_eq!(WARNED.insert("fan"), Ok(true));
/// assert_eq!(WARNED.insert("fan"), Ok(false));
/// ```
#[macro_export]
macro_rules! phf_perfect_bloom {
    ($($input:tt)*) => { $crate::__private::expand!(phf_perfect_bloom $crate { $($input)* }) };
}

/// Builds a `BloomFilter` that holds the given keys. It needs `capacity` and `fpr`.
///
/// ```
/// let mut seen = phf_filter::bloom_filter! { capacity = 1000, fpr = 0.01; "a", "b" };
/// seen.insert("c");
/// assert!(seen.contains("a") && seen.contains("c"));
/// ```
#[macro_export]
macro_rules! bloom_filter {
    ($($input:tt)*) => { $crate::__private::expand!(bloom_filter $crate { $($input)* }) };
}

/// Builds a `CuckooFilter` that holds the given keys. It needs `capacity`, and `bits` or `fpr`.
///
/// ```
/// let mut open = phf_filter::cuckoo_filter! { capacity = 1000, bits = 16; "a", "b" };
/// assert!(open.remove("a") && !open.contains("a"));
/// ```
#[macro_export]
macro_rules! cuckoo_filter {
    ($($input:tt)*) => { $crate::__private::expand!(cuckoo_filter $crate { $($input)* }) };
}

/// Builds a `SortedHashes` list. It needs `fpr` or `bits`.
///
/// ```
/// let words = phf_filter::sorted_hashes! { bits = 17; "a", "b" };
/// assert!(words.contains("b"));
/// ```
#[macro_export]
macro_rules! sorted_hashes {
    ($($input:tt)*) => { $crate::__private::expand!(sorted_hashes $crate { $($input)* }) };
}

/// [`phf_map!`] under phf's name for a map in source order, which every map here is.
#[macro_export]
macro_rules! phf_ordered_map {
    ($($input:tt)*) => { $crate::__private::expand!(phf_map $crate { $($input)* }) };
}

/// [`phf_set!`] under phf's name for a set in source order, which every set here is.
#[macro_export]
macro_rules! phf_ordered_set {
    ($($input:tt)*) => { $crate::__private::expand!(phf_set $crate { $($input)* }) };
}
