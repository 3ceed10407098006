//! The largest inputs.

/// The most keys in one table, counting repeats in files.
pub const MAX_KEYS: usize = 100_000_000;

/// The most bytes in one key: 16 MiB.
pub const MAX_KEY_BYTES: usize = 1 << 24;

/// The most bytes in one key file: 1 GiB.
pub const MAX_FILE_BYTES: usize = 1 << 30;
