//! Reads a key file, in the runtime's terms.

use crate::error::Error;
use crate::input::keys::KeyList;
use phf_filter_reader::{self as reader, Key, KeyFile};
use phf_filter_runtime::internal::{Integer, Kind, Probe};

/// Adds a file's keys to `keys`, and passes `visit` each one's line and value. `Some` is an error only for a
/// table that takes no values.
pub(crate) fn read(
    file: &KeyFile,
    kind: Kind,
    keys: &mut KeyList,
    mut visit: impl FnMut(usize, Option<reader::Value<'_>>),
) -> Result<Option<Error>, Error> {
    let kind = match kind {
        Kind::Str | Kind::Caseless { .. } => reader::Kind::Str,
        Kind::Bytes | Kind::Array(_) => reader::Kind::Bytes,
        Kind::Char => reader::Kind::Char,
        Kind::Bool => reader::Kind::Bool,
        Kind::Integer { bits, signed } => reader::Kind::Integer { bits, signed },
        Kind::Tuple(_) | Kind::Slice(_) => reader::Kind::Tuple,
    };
    let done = reader::read(file, kind, keys.len(), &mut |line, key, value| {
        let key = match key {
            Key::Text(text) => Probe::Text(text),
            Key::Char(char) => Probe::Char(char),
            Key::Integer(reader::Integer { value, negative }) => {
                Probe::Integer(Integer { value, wide: true, negative })
            }
        };
        match keys.push(key) {
            Ok(()) => visit(line, value),
            Err(Error::TooLarge { what, limit }) => {
                return Err(reader::Error::TooLarge { what, limit });
            }
            Err(other) => {
                let (path, reason) = (file.path().to_owned(), other.to_string());
                return Err(reader::Error::Malformed { path, line, reason });
            }
        }
        Ok(())
    });
    done.map(|doubt| doubt.map(converted)).map_err(converted)
}

fn converted(error: reader::Error) -> Error {
    match error {
        reader::Error::InvalidOption { option, reason } => Error::InvalidOption { option, reason },
        reader::Error::Unreadable { path, kind, reason } => {
            Error::Unreadable { path, kind, reason }
        }
        reader::Error::Malformed { path, line, reason } => Error::Malformed { path, line, reason },
        reader::Error::TooLarge { what, limit } => Error::TooLarge { what, limit },
    }
}
