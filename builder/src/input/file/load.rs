//! Reads a file's bytes, refusing what has no end or is too large before taking memory for it.

use crate::error::Error;
use crate::limits::MAX_FILE_BYTES;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Read};
use std::path::Path;

pub(super) fn load(path: &Path) -> Result<Vec<u8>, Error> {
    let unreadable = |error: io::Error| {
        let reason = if error.kind() == ErrorKind::NotFound {
            "no such file".to_owned()
        } else {
            error.to_string()
        };
        Error::Unreadable { path: path.to_owned(), kind: error.kind(), reason }
    };
    let too_large =
        || Error::too_large(format!("the size in bytes of {}", path.display()), MAX_FILE_BYTES);
    // Checked before opening, which would block on a pipe.
    let metadata = fs::metadata(path).map_err(unreadable)?;
    if metadata.is_dir() {
        return Err(unreadable(io::Error::new(
            ErrorKind::IsADirectory,
            "it is a directory; name a file",
        )));
    }
    if !metadata.is_file() {
        return Err(unreadable(io::Error::new(
            ErrorKind::InvalidInput,
            "it is not a regular file",
        )));
    }
    if metadata.len() > MAX_FILE_BYTES as u64 {
        return Err(too_large());
    }
    let mut bytes = Vec::with_capacity(metadata.len() as usize);
    let file = File::open(path).map_err(unreadable)?;
    file.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    if bytes.len() > MAX_FILE_BYTES { Err(too_large()) } else { Ok(bytes) }
}
