//! The plain reader of each layout that is written today.

pub(crate) mod fingerprints;
pub mod integer_rows;
pub(crate) mod integers;
pub mod keywords;
pub(crate) mod listed_texts;
pub(crate) mod ribbon;
pub mod rows;
pub(crate) mod tuples;
