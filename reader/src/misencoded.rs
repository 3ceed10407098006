//! Signs that a file is not in the encoding that it is being read in.

use crate::text::Text;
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

/// The first line that is UTF-8 beyond doubt: it has such accents or punctuation as are never meant
/// in another encoding, or the whole file is UTF-8 and has several characters outside ASCII.
pub(super) fn utf8_line(bytes: &[u8]) -> Option<(usize, &[u8])> {
    let is_all_utf8 = str::from_utf8(bytes)
        .is_ok_and(|text| text.chars().filter(|char| !char.is_ascii()).nth(1).is_some());
    let is_western = |char| matches!(char, '\0'..='\u{17f}' | '\u{2010}'..='\u{2122}');
    let mut text = Text { bytes, line: 1 };
    while !text.bytes.is_empty() {
        let (number, line) = (text.line, text.next_line());
        let is_utf8 = |line: &str| is_all_utf8 || line.chars().all(is_western);
        if !line.is_ascii() && str::from_utf8(line).is_ok_and(is_utf8) {
            return Some((number, line));
        }
    }
    None
}

/// Where UTF-8 was appended to a UTF-16 file, in which it would pass for East Asian characters.
pub(super) fn appended_utf8(bytes: &[u8], big_endian: bool) -> Option<usize> {
    let newline: &[u8] = if big_endian { b"\0\n" } else { b"\n\0" };
    let has_wide_characters = |text: &[u8]| {
        text.chunks_exact(2).any(|unit| matches!(unit[usize::from(!big_endian)], 0x2e..=0xd7))
    };
    let (mut start, mut may_be_first) = (0, true);
    while start < bytes.len() {
        let mut end = start;
        while end + 1 < bytes.len() && &bytes[end..end + 2] != newline {
            end += 2;
        }
        let (line, is_last) = (&bytes[start..end], end + 1 >= bytes.len());
        let len = line.iter().position(|&byte| byte < b' ' && byte != b'\t').unwrap_or(line.len());
        if start > 0 && len >= 2 && str::from_utf8(&line[..len]).is_ok() {
            let is_utf8 = match line[len..] {
                [b'\r', b'\n', ..] => true,
                [b'\n', ..] if is_last && !big_endian && line.ends_with(b"\n") => true,
                // Real characters can look like this, but hardly as the file's only ones.
                [] if !is_last || len < 4 => false,
                [] | [b'\n', ..] if may_be_first => {
                    may_be_first = false;
                    !has_wide_characters(&bytes[..start]) && !has_wide_characters(&bytes[end..])
                }
                _ => false,
            };
            if is_utf8 {
                return Some(start);
            }
        }
        start = end + 2;
    }
    None
}
