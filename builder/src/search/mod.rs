//! The searches. Each finds a placement for the keys, within a bounded number of attempts.

pub(crate) mod choice;
pub(crate) mod graph;
pub(crate) mod lossy;
pub(crate) mod peeling;
pub(crate) mod pilots;
pub(crate) mod ribbon;
pub(crate) mod single_seed;
pub(crate) mod slices;
pub(crate) mod solution;
pub(crate) mod two_level;
