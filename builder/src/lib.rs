//! The searches behind `phf_filter`: keys in, a table's bytes out.
//!
//! Depend on `phf_filter` with its `builder` feature, which re-exports what is meant for users.
//! This crate's own paths may change in any release.
//!
//! Cargo compiles this crate unoptimised for macros and build scripts. Loops that run for every
//! key are therefore plain `while` loops over slices, and what they call is `#[inline(always)]`.

#![deny(unsafe_code)]

mod api;
mod entries;
mod error;
mod fields;
mod file;
mod graph;
mod groups;
mod hashing;
mod image;
mod keys;
pub mod limits;
mod options;
mod owned;
mod plan;
mod prefilled;
mod repeats;
mod search;
mod source;
mod svg;
mod verify;
mod workers;

pub use api::{Builder, DeniedKey};
pub use error::{Error, Origin};
pub use file::{Column, KeyFile};
pub use graph::Graph;
pub use options::{Algorithm, Optimize};
pub use owned::OwnedBytes;
pub use workers::Progress;

/// What the macros use.
#[doc(hidden)]
pub mod internal {
    pub use crate::entries::{Entries, Value};
    pub use crate::options::{Options, Structure};
    pub use crate::plan::build;
    pub use crate::prefilled::{Prefilled, bloom, cuckoo, sorted_hashes};
    pub use crate::repeats::Distinct;
    pub use crate::verify::Built;
}
