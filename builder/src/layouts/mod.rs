//! A file for each of the runtime's layouts, which writes its image. `plan` chooses among them.

pub(crate) mod bare;
pub(crate) mod draft;
pub(crate) mod fingerprints;
pub(crate) mod foldings;
pub(crate) mod job;
pub(crate) mod keywords;
pub(crate) mod list;
pub(crate) mod listed_integers;
pub(crate) mod listed_texts;
pub(crate) mod offsets;
pub(crate) mod progression;
pub(crate) mod range;
pub(crate) mod ribbon;
pub(crate) mod rows;
pub(crate) mod text_cells;
pub(crate) mod tuples;
pub(crate) mod unsearched;
pub(crate) mod wide_integers;
