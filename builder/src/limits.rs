//! The largest inputs and outputs. Past them a build stops with
//! [`Error::TooLarge`](crate::Error::TooLarge).

#[doc(inline)]
pub use phf_filter_reader::limits::{MAX_FILE_BYTES, MAX_KEY_BYTES, MAX_KEYS};

/// The most bytes in one table, and in all its keys together: what a 32-bit target can address in
/// one object.
pub const MAX_TABLE_BYTES: usize = (1 << 31) - 64;

/// The most slots in one table.
pub const MAX_SLOTS: usize = 1 << 30;
