//! Why a file could not be read.

use std::io;
use std::path::PathBuf;

/// The builder's errors of the same names, which it turns these into.
#[derive(Clone, Debug, PartialEq)]
#[allow(missing_docs)]
pub enum Error {
    InvalidOption { option: &'static str, reason: String },
    Unreadable { path: PathBuf, kind: io::ErrorKind, reason: String },
    Malformed { path: PathBuf, line: usize, reason: String },
    TooLarge { what: String, limit: usize },
}

impl Error {
    pub(crate) fn option(option: &'static str, reason: impl Into<String>) -> Self {
        Error::InvalidOption { option, reason: reason.into() }
    }

    pub(crate) fn too_large(what: String, limit: usize) -> Self {
        Error::TooLarge { what, limit }
    }
}
