//! Signs that a file is not in the encoding that it is being read in.

use std::str;

/// The label of the UTF-16 that these bytes seem to be, without a mark.
pub(super) fn unmarked_utf16(bytes: &[u8]) -> Option<&'static str> {
    let units = || bytes.chunks_exact(2).take(1 << 11);
    let share_of = |zero: usize| {
        let ascii = || units().filter(|unit| unit[zero] == 0 && matches!(unit[1 - zero], 9..=126));
        let has_lines = ascii().any(|unit| matches!(unit[1 - zero], b'\n' | b'\r'));
        ascii().count() * if has_lines { 32 } else { 1 }
    };
    let (little, big) = (share_of(1), share_of(0));
    let is_utf16 = bytes.len() % 2 == 0 && 2 * little.max(big) > units().count();
    is_utf16.then_some(if little >= big { "utf-16le" } else { "utf-16be" })
}

/// Whether some line has, in UTF-8, such accents or punctuation as are never meant in another encoding.
pub(super) fn has_utf8_line(bytes: &[u8]) -> bool {
    let is_western = |char| matches!(char, '\0'..='\u{17f}' | '\u{2010}'..='\u{2122}');
    let mut lines = bytes.split(|&byte| byte == b'\n' || byte == b'\r');
    lines.any(|line| {
        !line.is_ascii() && str::from_utf8(line).is_ok_and(|line| line.chars().all(is_western))
    })
}

/// Where a line of UTF-8 was appended to a UTF-16 file, in which it would pass for East Asian characters. Only
/// its line end gives it away.
pub(super) fn appended_utf8(bytes: &[u8], big_endian: bool) -> Option<usize> {
    let newline: &[u8] = if big_endian { b"\0\n" } else { b"\n\0" };
    let start = 2 * (bytes.chunks_exact(2).rposition(|unit| unit == newline)? + 1);
    let last = &bytes[start..];
    let len = last.iter().position(|&byte| byte < b' ' && byte != b'\t')?;
    let has_line_end = last[len..].starts_with(b"\r\n")
        || (!big_endian && last[len] == b'\n' && last.ends_with(b"\n"));
    (len >= 2 && has_line_end && str::from_utf8(last).is_ok()).then_some(start)
}
