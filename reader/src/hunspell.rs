//! Reads the stems of a Hunspell dictionary, as hunspell(5) describes it.
//!
//! ```text
//! 2                       about how many words follow
//! Paris/S po:npr          a stem, its flags, and a description that starts with a tab or with `xx:`
//! I\/O                    a slash within a stem
//! ```

use crate::error::Error;
use crate::key_file::{FieldSink, KeyFile};
use crate::text::{Text, line_breaks, shown, trimmed};

/// A line's stem, which is empty if it has none, and its flags.
fn split(line: &[u8]) -> (Vec<u8>, &[u8]) {
    let mut end = 0;
    while !matches!(line[end..], [] | [b'\t', ..] | [b' ', b'!'..=b'~', b'!'..=b'~', b':', ..]) {
        end += 1;
    }
    let (mut rest, mut stem) = (trimmed(&line[..end]), Vec::with_capacity(end));
    loop {
        rest = match rest {
            [b'\\', byte @ b'/', rest @ ..] => {
                stem.push(*byte);
                rest
            }
            [b'/', flags @ ..] if !stem.is_empty() => return (stem, flags),
            [byte, rest @ ..] => {
                stem.push(*byte);
                rest
            }
            [] => return (stem, rest),
        };
    }
}

/// The number that a first line starts with, if no more of a word follows it.
fn count(line: &[u8]) -> Option<usize> {
    std::str::from_utf8(line.trim_ascii().split(u8::is_ascii_whitespace).next()?).ok()?.parse().ok()
}

pub(crate) fn read(
    file: &KeyFile,
    mut text: Text<'_>,
    sink: &mut FieldSink<'_>,
) -> Result<(), Error> {
    // With `skip`, the user has said where the words start.
    let mut needs_count = file.skip.is_none() || file.has_header();
    while !text.bytes.is_empty() {
        let (number, line) = (text.line, text.next_line());
        let (stem, flags) = split(line);
        if stem.is_empty() || file.after_line_marker(line).is_some() {
            continue;
        }
        if !std::mem::take(&mut needs_count) {
            sink(number, trimmed(&stem), file.value_column.as_ref().map(|_| flags))?;
        } else if count(line).is_none() && !file.has_header() {
            let reason = "is not the count of words that starts a Hunspell dictionary; to keep it as a word, set `skip = 0`";
            return Err(file.malformed(number, format!("{} {reason}", shown(line))));
        }
    }
    match needs_count {
        true => Err(file.malformed(
            1,
            "the file is empty, and a Hunspell dictionary starts with its count of words",
        )),
        false => Ok(()),
    }
}

/// Refuses a `.dic` file that its options would read otherwise than Hunspell does.
pub(crate) fn check_unnamed(file: &KeyFile, mut text: Text<'_>) -> Result<(), Error> {
    const ADVICE: &str = "set `format = hunspell`";
    if !file.has_columns() && file.skip.is_none() && !file.has_header() {
        let (first, lines) = ({ text }.next_line(), line_breaks(text.bytes));
        if count(first).is_some_and(|count| count.abs_diff(lines) <= lines / 8 + 1)
            && text.bytes.contains(&b'/')
        {
            let reason = format!(
                "is a key, unless it counts the words of a Hunspell dictionary; {ADVICE}, or `skip = 0` to keep each line whole"
            );
            return Err(file.malformed(text.line, format!("{} {reason}", shown(first))));
        }
    }
    if file.separator.as_deref() != Some("/") || !file.markers().is_empty() {
        return Ok(());
    }
    while !text.bytes.is_empty() {
        let (number, line) = (text.line, text.next_line());
        let (cut, stem) =
            (trimmed(line.split(|&byte| byte == b'/').next().unwrap_or_default()), split(line).0);
        if cut != trimmed(&stem) && !cut.is_empty() && file.after_line_marker(line).is_none() {
            let meant = if stem.is_empty() { "no word".to_owned() } else { shown(&stem) };
            return Err(file.malformed(
                number,
                format!(
                    "this line gives the key {}, where Hunspell reads {meant}; {ADVICE}",
                    shown(cut)
                ),
            ));
        }
    }
    Ok(())
}
