//! The writers of the layouts. `shared` runs those that tables with constants have too.

pub(crate) mod bare;
pub(crate) mod draft;
pub(crate) mod fingerprints;
pub(crate) mod foldings;
pub(crate) mod listed_integers;
pub(crate) mod listed_texts;
pub(crate) mod ribbon;
pub(crate) mod shared;
pub(crate) mod task;
pub(crate) mod tuples;
pub(crate) mod unsearched;
