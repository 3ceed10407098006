//! Reads a file with one key a line.

use crate::error::Error;
use crate::input::file::key_file::{FieldSink, KeyFile};

pub(super) fn read(file: &KeyFile, text: &str, sink: &mut FieldSink<'_>) -> Result<(), Error> {
    let bytes = text.as_bytes();
    let mut skip_header = file.header == Some(true);
    let (mut start, mut line) = (0, 0);
    while start < bytes.len() {
        let mut end = start;
        while end < bytes.len() && bytes[end] != b'\n' {
            end += 1;
        }
        line += 1;
        let key = trimmed(file, without_comment(file, &text[start..end]));
        if !key.is_empty() && !std::mem::take(&mut skip_header) {
            sink(line, key, None)?;
        }
        start = end + 1;
    }
    Ok(())
}

#[inline(always)]
pub(super) fn is_blank(byte: u8) -> bool {
    byte == b' ' || byte == b'\t'
}

/// Whether a comment starts at `at`, in a text that starts a line.
pub(super) fn starts_comment(file: &KeyFile, line: &[u8], at: usize) -> bool {
    file.comment.as_ref().is_some_and(|marker| {
        (at == 0 || is_blank(line[at - 1])) && line[at..].starts_with(marker.as_bytes())
    })
}

/// The line before its comment and the white space that introduces it.
#[inline(always)]
fn without_comment<'a>(file: &KeyFile, line: &'a str) -> &'a str {
    let Some(marker) = &file.comment else { return line };
    let (bytes, first) = (line.as_bytes(), marker.as_bytes()[0]);
    let mut at = 0;
    while at < bytes.len() {
        if bytes[at] == first && starts_comment(file, bytes, at) {
            return line[..at].trim_end_matches([' ', '\t']);
        }
        at += 1;
    }
    line
}

#[inline(always)]
pub(super) fn trimmed<'a>(file: &KeyFile, field: &'a str) -> &'a str {
    match field.as_bytes() {
        [edge, ..] | [.., edge] if file.trim && is_blank(*edge) => field.trim_matches([' ', '\t']),
        _ => field,
    }
}
