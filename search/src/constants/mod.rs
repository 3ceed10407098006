//! Builds a table in the compiler's constant evaluation, for keys whose values a macro cannot see.
//!
//! The result is an ordinary image. The evaluator is thousands of times slower than compiled code, so here a
//! search spends some slots to need few tries, where the builder's spends tries to save slots.

mod keys;
mod placing;
mod request;
mod table;

pub use crate::job::Structure;
pub use keys::{Constant, ConstantKey, MOST_CONSTANT_KEYS};
pub use request::{Draft, Request};
