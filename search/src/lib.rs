//! Which layout suits which keys, and the searches and writers that can run in a constant. Nothing here is for
//! users: depend on `phf_filter`.
//!
//! The builder calls this code, and adds what needs threads or allocation. For a table with constants among its
//! keys, the compiler runs it. Everything is `#[inline]`, so that a user's target compiles none of it to
//! machine code, and works in memory that the caller lends.

#![no_std]
#![forbid(unsafe_code)]

// Each of these uses only those before it.
pub mod job;

mod writing;

pub mod plan;

pub mod list;

pub mod prefixes;

pub mod layouts;

pub mod constants;

pub use writing::{image_len, sections};
