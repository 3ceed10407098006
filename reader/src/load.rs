//! Reads and unpacks a file's bytes, refusing what has no end or is too large before taking memory for it.

use crate::error::Error;
use crate::key_file::KeyFile;
use crate::limits::MAX_FILE_BYTES;
#[cfg(feature = "formats")]
use flate2::bufread::GzDecoder;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Read};
use std::path::Path;

pub(super) fn load(file: &KeyFile) -> Result<Vec<u8>, Error> {
    let bytes = read(file.path())?;
    if bytes.starts_with(b"\x1f\x8b\x08") { unpack(file, &bytes) } else { Ok(bytes) }
}

#[cfg(not(feature = "formats"))]
fn unpack(file: &KeyFile, _: &[u8]) -> Result<Vec<u8>, Error> {
    Err(file.malformed(1, "this is gzip; unpack it, or enable the `formats` feature of phf_filter"))
}

#[cfg(feature = "formats")]
fn unpack(file: &KeyFile, packed: &[u8]) -> Result<Vec<u8>, Error> {
    /// Lists shrink by less than this. A file that swells more is measured before it is kept.
    const USUAL_RATIO: u64 = 32;
    let damaged =
        |error| file.malformed(1, format!("this gzip file is damaged ({error}); get it again"));
    let unpacker = || Members(GzDecoder::new(packed));
    let (mut unpacking, mut bytes) = (unpacker(), Vec::new());
    let most = MAX_FILE_BYTES as u64;
    let usual = most.min(USUAL_RATIO * packed.len() as u64);
    unpacking.by_ref().take(usual).read_to_end(&mut bytes).map_err(damaged)?;
    let more = io::copy(&mut unpacking.take(most - usual + 1), &mut io::sink()).map_err(damaged)?;
    if more > most - usual {
        return Err(file.too_large(1, "the unpacked size in bytes", MAX_FILE_BYTES));
    }
    if more > 0 {
        bytes.clear();
        unpacker().read_to_end(&mut bytes).map_err(damaged)?;
    }
    Ok(bytes)
}

/// The members of a gzip file, one after another. Like gzip, it ignores zeros that pad the end.
#[cfg(feature = "formats")]
struct Members<'a>(GzDecoder<&'a [u8]>);

#[cfg(feature = "formats")]
impl Read for Members<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let (len, rest) = (self.0.read(buffer)?, *self.0.get_ref());
            if len > 0 || buffer.is_empty() || rest.iter().all(|&byte| byte == 0) {
                return Ok(len);
            }
            self.0 = GzDecoder::new(rest);
        }
    }
}

fn read(path: &Path) -> Result<Vec<u8>, Error> {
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
