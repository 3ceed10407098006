//! Builds `phf_filter`'s tables, in a build script or at run time. Start with [`Builder`].
//!
//! A build script can depend on this crate alone. `phf_filter` re-exports it as `builder`, with the
//! feature of that name. [`Map`] and [`Set`] let it stand in for phf_codegen.

// Cargo compiles this crate unoptimised for macros and build scripts. Loops that run for every
// key are therefore plain `while` loops over slices, and what they call is `#[inline(always)]`.
// What the macros never call, such as drawing, is `#[inline]`, so that only its callers compile it.

#![deny(unsafe_code)]

// Each of these uses only those before it.
pub mod limits;

mod error;

mod workers;

mod options;

mod input;

mod search;

mod layouts;

mod choosing;

mod output;

mod stages;

mod builder;

mod codegen;

pub use builder::{Builder, DeniedKey};
pub use codegen::keys::CodegenKey;
pub use codegen::tables::{
    DisplayMap, DisplayOrderedMap, DisplayOrderedSet, DisplaySet, Map, OrderedMap, OrderedSet, Set,
};
pub use error::{Error, Origin};
pub use options::{Algorithm, Optimize};
pub use output::graph::Graph;
pub use output::owned::OwnedBytes;
pub use output::stored_values::ValueFor;
#[doc(inline)]
pub use phf_filter_reader::{Column, Duplicates, Format, KeyFile, ValueType};
pub use workers::Progress;

/// What the macros use.
#[doc(hidden)]
pub mod internal {
    pub use crate::error::{CONFLICT_ADVICE, shortened};
    pub use crate::input::entries::{Entries, Value};
    pub use crate::input::repeats::Distinct;
    pub use crate::layouts::unsearched::{Prefilled, bloom, cuckoo, sorted_hashes};
    pub use crate::options::{CASE_IS_SET, Options, Structure};
    pub use crate::output::scalars::Scalars;
    pub use crate::output::slices::Slices;
    pub use crate::output::text_pool::TextPool;
    pub use crate::output::verify::Built;
    pub use crate::stages::build;
}
