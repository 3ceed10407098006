//! The file that holds a table's bytes, beside the source that includes it.

use crate::error::Error;
use std::fs;
use std::path::{Path, PathBuf};

/// The name by which source includes the file.
#[inline]
pub(crate) fn name(path: &Path) -> Result<String, Error> {
    path.file_name().and_then(|name| name.to_str()).map(str::to_owned).ok_or_else(|| {
        let reason =
            format!("`image_file` needs a file's name in UTF-8, and {path:?} ends in none");
        Error::option("image_file", reason)
    })
}

/// Leaves a file that is up to date alone, since touching it would make Cargo rebuild.
#[inline]
pub(crate) fn write(path: PathBuf, image: &[u8]) -> Result<(), Error> {
    if fs::read(&path).is_ok_and(|old| old == image) {
        return Ok(());
    }
    fs::write(&path, image).map_err(|error| Error::Unwritable {
        path,
        kind: error.kind(),
        reason: error.to_string(),
    })
}
