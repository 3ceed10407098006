//! The largest inputs and outputs. Past them a build stops with
//! [`Error::TooLarge`](crate::Error::TooLarge).

/// The most keys in one table, counting repeats in files.
pub const MAX_KEYS: usize = 100_000_000;

/// The most bytes in one key: 16 MiB.
pub const MAX_KEY_BYTES: usize = 1 << 24;

/// The most bytes in one key file: 1 GiB.
pub const MAX_FILE_BYTES: usize = 1 << 30;

/// The most bytes in one table, and in all its keys together: what a 32-bit target can address in
/// one object.
pub const MAX_TABLE_BYTES: usize = (1 << 31) - 64;

/// The most slots in one table.
pub const MAX_SLOTS: usize = 1 << 30;
