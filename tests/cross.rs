//! The tests that `scripts/cross` repeats on other targets: those of lookups, macro-built tables and
//! stored images. As one program, they compile each generic lookup once.

#![cfg(cross_test)]

// These reach every layout.
#[path = "file_values.rs"]
mod file_values;
#[path = "filter_macro.rs"]
mod filter_macro;
#[path = "integer_rows.rs"]
mod integer_rows;
#[path = "integer_slices.rs"]
mod integer_slices;
#[path = "layouts.rs"]
mod layouts;
#[path = "longest_matches.rs"]
mod longest_matches;
#[path = "page_edges.rs"]
mod page_edges;
#[path = "rows.rs"]
mod rows;
#[path = "snapshots.rs"]
mod snapshots;
#[path = "stored_maps.rs"]
mod stored_maps;
#[path = "version_1.rs"]
mod version_1;
#[path = "version_2.rs"]
mod version_2;

// The compiler evaluates constants in the target's byte order.
#[cfg(any(target_endian = "big", cross_test = "all"))]
#[path = "constant_keys.rs"]
mod constant_keys;

#[cfg(cross_test = "all")]
#[path = "changing_sets.rs"]
mod changing_sets;
#[cfg(cross_test = "all")]
#[path = "keyless_map.rs"]
mod keyless_map;
#[cfg(cross_test = "all")]
#[path = "keyword_tables.rs"]
mod keyword_tables;
#[cfg(cross_test = "all")]
#[path = "lookups.rs"]
mod lookups;
#[cfg(cross_test = "all")]
#[path = "perfect_hash.rs"]
mod perfect_hash;
#[cfg(cross_test = "all")]
#[path = "stored.rs"]
mod stored;
#[cfg(cross_test = "all")]
#[path = "text_map.rs"]
mod text_map;
#[cfg(cross_test = "all")]
#[path = "unicode_case.rs"]
mod unicode_case;
