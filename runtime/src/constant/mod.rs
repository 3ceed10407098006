//! Builds a table in the compiler's constant evaluation, for keys whose values a macro cannot see.
//!
//! The result is an ordinary image. Only constants call this, so none of it reaches a binary, and
//! `#[inline]` spares users' builds from compiling it to machine code at all. The
//! evaluator is thousands of times slower than compiled code, so these searches spend some slots to
//! need few tries, where the builder's spend tries to save slots.

pub(crate) mod keys;
pub(crate) mod layouts;
pub(crate) mod request;
pub(crate) mod search;
pub(crate) mod writer;
