//! Builds a table in the compiler's constant evaluation, for keys whose values a macro cannot see.
//!
//! The result is an ordinary image. Only constants call this, and for rows the builder, so none of it
//! reaches a binary, and `#[inline]` spares users' builds from compiling it to machine code at all. The
//! evaluator is thousands of times slower than compiled code, so the other searches spend some slots to
//! need few tries, where the builder's spend tries to save slots.

pub(crate) mod keys;
pub(crate) mod layouts;
pub(crate) mod request;
pub(crate) mod retrieval;
pub(crate) mod rows;
pub(crate) mod search;
pub(crate) mod survey;
pub(crate) mod writer;
