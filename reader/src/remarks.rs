//! Lines that may not be data: comments that no option names, and indented rows.

use crate::column::Column;
use crate::error::Error;
use crate::key_file::KeyFile;
use crate::text::{Text, is_blank, shown, trimmed};
use std::collections::HashSet;

/// The lines that `line_comment` leaves, and that are not blank, with their numbers.
pub(crate) fn lines<'a>(
    file: &KeyFile,
    mut text: Text<'a>,
) -> impl Iterator<Item = (usize, &'a [u8])> {
    std::iter::from_fn(move || (!text.bytes.is_empty()).then(|| (text.line, text.next_line())))
        .filter(|(_, line)| file.after_line_marker(line).is_none() && !line.trim_ascii().is_empty())
}

/// The option that leaves out the lines which start with a marker. If it also stands within a line, the two
/// options differ, and the user must choose.
pub(crate) fn advice(file: &KeyFile, text: Text<'_>, marker: &str) -> String {
    let is_within = |line: &[u8]| {
        !line.starts_with(marker.as_bytes())
            && line
                .windows(marker.len() + 1)
                .any(|part| is_blank(part[0]) && part[1..] == *marker.as_bytes())
    };
    match lines(file, text).find(|(_, line)| is_within(line)) {
        None => format!("`comment = {marker:?}`"),
        Some((number, _)) => format!(
            "`line_comment = {marker:?}` (or `comment = {marker:?}`, which also cuts line {number} short)"
        ),
    }
}

/// The marker of a line that reads as a remark: a marker, a space and words.
#[inline(always)]
pub(crate) fn marker(line: &[u8]) -> Option<&str> {
    let (b'#' | b'/' | b';' | b'!' | b'-' | b'%') = line[0] else { return None };
    let (marks, words) = line.split_at(line.iter().take_while(|&&byte| byte == line[0]).count());
    let marker = marks.get(..if matches!(line[0], b'/' | b'-') { 2 } else { 1 })?;
    let is_remark = is_blank(*words.first()?)
        && words.iter().any(|byte| byte.is_ascii_alphanumeric() || !byte.is_ascii());
    std::str::from_utf8(marker).ok().filter(|_| is_remark)
}

/// Refuses such a line in a list whose other keys have no spaces.
pub(crate) fn check_list(
    file: &KeyFile,
    text: Text<'_>,
    (number, remark): (usize, &[u8]),
    marker: &str,
) -> Result<(), Error> {
    let mut others = lines(file, text)
        .map(|(_, line)| trimmed(line))
        .filter(|line| !line.starts_with(marker.as_bytes()) && self::marker(line).is_none())
        .peekable();
    if others.peek().is_none() || others.any(|line| line.iter().any(|&byte| is_blank(byte))) {
        return Ok(());
    }
    let reason = format!(
        "is a key, unless it is a comment; set `comment = {marker:?}` to leave it out, or `comment = \"\"` to keep it"
    );
    Err(file.malformed(number, format!("{} {reason}", shown(remark))))
}

/// Where white space divides the columns, an indented row may belong to the one above it. Refuses one that a tab
/// indents, or that spaces do and whose first field is an unindented row's.
pub(crate) fn check_indents(file: &KeyFile, text: Text<'_>) -> Result<(), Error> {
    let rows = || {
        lines(file, text).filter(|(_, line)| file.after_marker(line.trim_ascii_start()).is_none())
    };
    let is_indented = |(_, line): &(usize, &[u8])| is_blank(line[0]);
    if file.line_comments.iter().any(String::is_empty) || !rows().any(|row| is_indented(&row)) {
        return Ok(());
    }
    fn first_field(line: &[u8]) -> Option<&[u8]> {
        line.trim_ascii_start().split(|&byte| is_blank(byte)).next()
    }
    let outer: HashSet<_> =
        rows().filter(|row| !is_indented(row)).map(|(_, line)| first_field(line)).collect();
    let has_first_as_key = file.column.as_ref().is_none_or(|column| *column == Column::Number(1));
    let is_doubtful =
        |line: &[u8]| line[0] == b'\t' || (has_first_as_key && outer.contains(&first_field(line)));
    match rows().filter(is_indented).find(|(_, line)| !outer.is_empty() && is_doubtful(line)) {
        None => Ok(()),
        Some((number, line)) => Err(file.malformed(number, format!(
            "{} is indented, and other rows are not; set `line_comment = {}` to leave such rows out, or `line_comment = \"\"` to keep them",
            shown(trimmed(line)),
            shown(&line[..1])
        ))),
    }
}
