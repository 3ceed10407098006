//! The stored format, as `docs/format.md` describes it: the header, the sections, the hash, and a plain reader
//! for each layout. All of it is safe and untuned, and whatever needs no BLAKE3 or tuple is `const`.
//!
//! `image` opens a table's bytes, and `find` looks a key up in them.

#[cfg(feature = "crypto")]
pub(crate) mod blake;
pub(crate) mod checksum;
pub(crate) mod error;
pub(crate) mod find;
pub(crate) mod folding;
pub(crate) mod foldings;
pub(crate) mod found;
pub(crate) mod hash;
pub(crate) mod header;
pub(crate) mod image;
pub(crate) mod layouts;
pub(crate) mod lists;
pub(crate) mod placement;
pub mod prefixes;
pub(crate) mod retired;
pub(crate) mod sections;
pub(crate) mod slices;
pub(crate) mod slots;
pub(crate) mod values;
pub(crate) mod words;
