//! Reads a file with one key a line, and no header.

use crate::error::Error;
use crate::key_file::{FieldSink, KeyFile};
use crate::remarks;
use crate::text::{Text, is_blank, trimmed, without_trailing_blanks, without_white_space};

/// With `has_spaces_as_keys`, a line of only a rare kind of white space is a key.
pub(super) fn read(
    file: &KeyFile,
    mut text: Text<'_>,
    has_spaces_as_keys: bool,
    sink: &mut FieldSink<'_>,
) -> Result<(), Error> {
    let (whole, has_comments, mut may_have_remarks) =
        (text, !file.markers().is_empty(), file.comments.is_none());
    while let [_, ..] = text.bytes {
        let (line, mut key) = (text.line, text.next_line());
        if file.after_line_marker(key).is_some() {
            continue;
        }
        if has_comments {
            key = without_comment(file, key);
        }
        if file.trim {
            key = trimmed(key);
        }
        let is_key = match key {
            [] => false,
            [b'!'..=b'~', ..] => true,
            _ => has_spaces_as_keys || !file.trim || !without_white_space(key).is_empty(),
        };
        if let (true, Some(marker)) =
            (may_have_remarks, if is_key { remarks::marker(key) } else { None })
        {
            remarks::check_list(file, whole, (line, key), marker)?;
            may_have_remarks = false;
        }
        if is_key {
            sink(line, key, None)?;
        }
    }
    Ok(())
}

/// The line before its comment and the white space that introduces it.
#[inline(always)]
fn without_comment<'a>(file: &KeyFile, line: &'a [u8]) -> &'a [u8] {
    let mut at = 0;
    while at < line.len() {
        if (at == 0 || is_blank(line[at - 1])) && file.after_marker(&line[at..]).is_some() {
            return without_trailing_blanks(&line[..at]);
        }
        at += 1;
    }
    line
}
