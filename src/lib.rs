//! Perfect-hash filters, sets and maps. The macros search while your crate compiles, and expand to
//! a static that a small `no_std` runtime queries, with no allocation and no start-up work.
//!
//! ```
//! use phf_filter::{Filter, Map, phf_filter, phf_map};
//!
//! // With no error rate, a filter is exact.
//! static KEYWORDS: Filter<&str> = phf_filter!["if", "else", "while"];
//! assert!(KEYWORDS.contains("if") && !KEYWORDS.contains("fi"));
//!
//! // Options come first. With an error rate, only fingerprints are stored.
//! static WEAK: Filter<&str> = phf_filter! { fpr = 0.001; "hunter2", "letmein" };
//! assert!(WEAK.contains("letmein"));
//!
//! static PORTS: Map<&str, u16> = phf_map! { ignore_case = true; "ssh" => 22, "http" | "www" => 80 };
//! assert_eq!(PORTS.get("WWW"), Some(&80));
//! ```
//!
//! | macro | type | for |
//! | --- | --- | --- |
//! | [`phf_filter!`] | [`Filter`] | membership, exact or approximate |
//! | [`phf_set!`] | [`Set`] | keys that you also list or number |
//! | [`phf_map!`] | [`Map`] | a value for each key |
//! | [`phf_text_map!`] | [`TextMap`] | a text for each key, with no pointers to relocate |
//! | [`phf_keyless_map!`] | [`KeylessMap`] | a value for each key, with no keys stored |
//! | [`phf_match!`] | | code for each key |
//! | [`phf_hash!`] | [`PerfectHash`] | an index for each key, with no keys stored |
//! | [`phf_perfect_bloom!`] | [`PerfectBloom`] | marking known keys at run time |
//! | [`bloom_filter!`] | [`BloomFilter`] | adding any key at run time |
//! | [`cuckoo_filter!`] | [`CuckooFilter`] | adding and removing any key at run time |
//! | [`sorted_hashes!`] | [`SortedHashes`] | a baseline to compare with |
//!
//! [`StoredSet`] and [`StoredMap`] are built at run time, and can be saved and opened again.
//!
#![doc = include_str!("../docs/macros.md")]
#![no_std]
#![forbid(unsafe_code)]

mod macros;

pub use phf_filter_runtime::{
    BernoulliSet, BloomFilter, ComposeError, ComposedHash, CuckooFilter, Encode, Filter,
    FilterFull, Key, KeylessMap, Map, OpenError, OrderedMap, OrderedSet, PerfectHash, Query, Set,
    ShapeMismatch, SortedHashes, Storage, StoredKey, StoredMap, StoredSet, StoredValue, TextMap,
    analysis, bernoulli, bloom_bytes, cuckoo_bytes, iter, map, ordered_map, ordered_set, set,
};
#[cfg(target_has_atomic = "16")]
pub use phf_filter_runtime::{NotInUniverse, PerfectBloom};

/// Builds tables in a build script or at run time. Needs the `builder` feature.
#[cfg(feature = "builder")]
pub mod builder {
    pub use phf_filter_builder::{
        Algorithm, Builder, Column, DeniedKey, Duplicates, Error, Format, Graph, KeyFile, Optimize,
        Origin, OwnedBytes, Progress, ValueFor, ValueType, limits,
    };
}

/// What expansions call. Not for users.
#[doc(hidden)]
pub mod __private {
    pub use phf_filter_macros::{EnabledConditions, expand};
    pub use phf_filter_runtime::expansion::*;
    pub use phf_filter_search::constants::{Constant, Draft, Request, Structure};
}

/// Runs the code in the README and the manual.
#[cfg(all(doctest, feature = "builder"))]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/builder.md")]
#[doc = include_str!("../docs/from-phf.md")]
#[doc = include_str!("../docs/key-files.md")]
#[doc = include_str!("../docs/which-structure.md")]
mod manual {}
