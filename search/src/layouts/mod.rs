//! The writers of the layouts that a table with constants can have, each with any search of its own.
//!
//! A `Design` is what a search found. Its `len` may pass any limit, so the caller checks that, and then lends
//! as many zeros for the image. The caller writes the header.

pub mod integer_rows;
pub mod integers;
pub mod keywords;
pub mod progression;
pub mod retrieval;
pub mod rows;
mod survey;
