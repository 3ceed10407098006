//! Tuned lookups, for the layouts that the builder chooses by itself. Each gives the answers of its plain twin
//! in `format`, which `tests/twins.rs` checks. All unchecked reads and vector code are here.
//!
//! `finder` picks a table's lookup. Where the plain reader is as quick once it is inlined, it picks that.

#![allow(unsafe_code)]

pub(crate) mod batch;
pub(crate) mod finder;
pub(crate) mod fingerprints;
pub(crate) mod integer_rows;
pub(crate) mod integers;
pub(crate) mod keywords;
pub(crate) mod load;
pub(crate) mod longest;
pub(crate) mod parity;
pub(crate) mod rows;
pub(crate) mod vector;
pub(crate) mod whole;
