//! The formulas that size the tables.

pub mod analysis;
pub(crate) mod math;
