//! The legal layouts. Each file has the check that opens one, and its lookup.

pub(crate) mod bare;
pub(crate) mod empty;
pub(crate) mod fingerprints;
pub(crate) mod keywords;
pub(crate) mod listed_integers;
pub(crate) mod listed_texts;
pub(crate) mod offsets;
pub(crate) mod progression;
pub(crate) mod ribbon;
pub(crate) mod rows;
pub(crate) mod text_cells;
pub(crate) mod tuples;
pub(crate) mod wide_integers;
