//! The tests that `scripts/cross` repeats on other targets: those of lookups, macro-built tables and
//! stored images. As one program, they compile each generic lookup once.

#![cfg(cross_test)]

#[path = "filter_macro.rs"]
mod filter_macro;
#[path = "layouts.rs"]
mod layouts;
#[path = "lookups.rs"]
mod lookups;
#[path = "page_edges.rs"]
mod page_edges;
#[path = "released.rs"]
mod released;
#[path = "snapshots.rs"]
mod snapshots;
#[path = "stored.rs"]
mod stored;

// aarch64 differs from the host only in its vector instructions, which those above reach.
#[cfg(not(target_arch = "aarch64"))]
#[path = "changing_sets.rs"]
mod changing_sets;
#[cfg(not(target_arch = "aarch64"))]
#[path = "constant_keys.rs"]
mod constant_keys;
#[cfg(not(target_arch = "aarch64"))]
#[path = "keyword_tables.rs"]
mod keyword_tables;
#[cfg(not(target_arch = "aarch64"))]
#[path = "perfect_hash.rs"]
mod perfect_hash;
#[cfg(not(target_arch = "aarch64"))]
#[path = "text_map.rs"]
mod text_map;
#[cfg(not(target_arch = "aarch64"))]
#[path = "unicode_case.rs"]
mod unicode_case;
