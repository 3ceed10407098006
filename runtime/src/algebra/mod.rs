//! Combinations of sets, and of perfect hashes.

pub mod bernoulli;
pub(crate) mod compose;
