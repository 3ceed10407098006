//! What versions 1 and 2 stored and no builder writes any more. See `docs/retired-formats.md`.

pub(crate) mod header;
pub(crate) mod list;
pub(crate) mod longest;
pub(crate) mod rows;
pub(crate) mod skewed;
pub(crate) mod spans;
pub(crate) mod text_cells;
