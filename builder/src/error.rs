//! Why a table could not be built.

use std::path::PathBuf;
use std::{fmt, io};

/// Where a key came from.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Origin {
    /// It was passed in directly.
    #[non_exhaustive]
    Given {
        /// How many keys were passed in directly before it.
        position: usize,
    },
    /// It was read from a file.
    #[non_exhaustive]
    File {
        /// The file.
        path: PathBuf,
        /// The line, from 1.
        line: usize,
    },
}

/// Why a table could not be built. `Display` gives the cause, the place and the fix.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// An option is out of range, or does not go with the others or with the keys.
    #[non_exhaustive]
    InvalidOption {
        /// The option's name in the macros.
        option: &'static str,
        /// What is wrong, and what to write instead.
        reason: String,
    },
    /// One key was passed in twice.
    #[non_exhaustive]
    DuplicateKey {
        /// The key, as Rust source.
        key: String,
        /// Its first place.
        first: Origin,
        /// Its second place.
        second: Origin,
    },
    /// A map's key is repeated with another value.
    #[non_exhaustive]
    ConflictingValues {
        /// The key, as Rust source.
        key: String,
        /// Its first place.
        first: Origin,
        /// Its place with the other value.
        second: Origin,
    },
    /// A key's bytes do not fill the `[u8; N]` of the key type.
    #[non_exhaustive]
    WrongLength {
        /// The key, as Rust source.
        key: String,
        /// Its place.
        origin: Origin,
        /// The array's length.
        expected: usize,
    },
    /// A key file cannot be read.
    #[non_exhaustive]
    Unreadable {
        /// The path that was tried.
        path: PathBuf,
        /// The kind of failure.
        kind: io::ErrorKind,
        /// The failure in words.
        reason: String,
    },
    /// The [`image_file`](crate::Builder::image_file) cannot be written.
    #[non_exhaustive]
    Unwritable {
        /// The path that was tried.
        path: PathBuf,
        /// The kind of failure.
        kind: io::ErrorKind,
        /// The failure in words.
        reason: String,
    },
    /// A key file's contents do not suit the options.
    #[non_exhaustive]
    Malformed {
        /// The file.
        path: PathBuf,
        /// The line, from 1.
        line: usize,
        /// What is wrong, and how to fix it.
        reason: String,
    },
    /// One of the [`limits`](crate::limits) is passed.
    #[non_exhaustive]
    TooLarge {
        /// What is too large.
        what: String,
        /// The limit.
        limit: usize,
    },
    /// The search was refused as hopeless, or used up its attempts.
    #[non_exhaustive]
    SearchFailed {
        /// Why, and the way out.
        reason: String,
    },
}

impl Error {
    pub(crate) fn option(option: &'static str, reason: impl Into<String>) -> Self {
        Error::InvalidOption { option, reason: reason.into() }
    }

    pub(crate) fn too_large(what: impl Into<String>, limit: usize) -> Self {
        Error::TooLarge { what: what.into(), limit }
    }

    pub(crate) fn out_of_attempts(search: &str) -> Self {
        let reason = format!(
            "the {search} search used up its attempts; set another `algorithm` or a lower `load_factor`"
        );
        Error::SearchFailed { reason }
    }
}

impl fmt::Display for Origin {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Origin::Given { position } => write!(formatter, "position {position}"),
            Origin::File { path, line } => write!(formatter, "{}:{line}", path.display()),
        }
    }
}

/// What to do about a key that has two values.
pub const CONFLICT_ADVICE: &str = "remove one, leave out lines that are not entries with `line_comment`, or set `duplicates = first` or `duplicates = last`";

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Error::InvalidOption { reason, .. } | Error::SearchFailed { reason } => {
                formatter.write_str(reason)
            }
            Error::DuplicateKey { key, first, second } => {
                write!(formatter, "duplicate key {key}, at {first} and at {second}; remove one")
            }
            Error::ConflictingValues { key, first, second } => {
                write!(
                    formatter,
                    "the key {} has one value at {first} and another at {second}; {CONFLICT_ADVICE}",
                    shortened(key)
                )
            }
            Error::WrongLength { key, origin, expected } => write!(
                formatter,
                "the key {} at {origin} does not fit `[u8; {expected}]`; use `&[u8]` for keys of several lengths",
                shortened(key)
            ),
            Error::Unreadable { path, reason, .. } => {
                write!(formatter, "cannot read {}: {reason}", path.display())
            }
            Error::Unwritable { path, reason, .. } => {
                write!(formatter, "cannot write {}: {reason}", path.display())
            }
            Error::Malformed { path, line, reason } => {
                write!(formatter, "{}:{line}: {reason}", path.display())
            }
            Error::TooLarge { what, limit } => {
                write!(formatter, "{what} passes the limit of {limit}")
            }
        }
    }
}

/// Keeps a message to a few lines, however long its key.
pub fn shortened(key: &str) -> String {
    key.char_indices()
        .nth(80)
        .map_or_else(|| key.to_owned(), |(end, _)| format!("{}...", &key[..end]))
}

impl std::error::Error for Error {}

pub(crate) fn bug(what: impl std::fmt::Display) -> Error {
    Error::SearchFailed {
        reason: format!("the finished table is wrong ({what}); this is a bug in phf_filter"),
    }
}
