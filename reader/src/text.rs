//! Small questions about a file's text. It is bytes, since byte keys need not be UTF-8.

use std::io::BufRead;
use std::str;

/// What is left of a file's text, and the line that it starts on.
#[derive(Clone, Copy)]
pub(crate) struct Text<'a> {
    pub(crate) bytes: &'a [u8],
    pub(crate) line: usize,
}

impl<'a> Text<'a> {
    /// Takes off a line, and gives it without its ending or any byte-order mark of a joined file.
    #[inline(always)]
    pub(crate) fn next_line(&mut self) -> &'a [u8] {
        let bytes = without_marks(self.bytes);
        let end = line_end(bytes, 0);
        (self.bytes, self.line) = (&bytes[after_line_end(bytes, end)..], self.line + 1);
        &bytes[..end]
    }
}

#[inline(always)]
pub(crate) fn without_marks(mut bytes: &[u8]) -> &[u8] {
    while let [0xef, 0xbb, 0xbf, rest @ ..] = bytes {
        bytes = rest;
    }
    bytes
}

#[inline(always)]
pub(crate) fn is_blank(byte: u8) -> bool {
    byte == b' ' || byte == b'\t'
}

/// Where the line that `at` is in ends.
#[inline(always)]
pub(crate) fn line_end(bytes: &[u8], mut at: usize) -> usize {
    while at < bytes.len() && bytes[at] != b'\n' && bytes[at] != b'\r' {
        at += 1;
    }
    at
}

/// Where the next line starts, after the one that ends at `end`.
#[inline(always)]
pub(crate) fn after_line_end(bytes: &[u8], end: usize) -> usize {
    let is_pair = end + 1 < bytes.len() && bytes[end] == b'\r' && bytes[end + 1] == b'\n';
    end + (end < bytes.len()) as usize + is_pair as usize
}

/// The position of a byte. It uses the standard library's search, which is quick unoptimised too.
pub(crate) fn find(bytes: &[u8], byte: u8) -> Option<usize> {
    let last = { bytes }.skip_until(byte).ok()?.checked_sub(1)?;
    (bytes[last] == byte).then_some(last)
}

/// How many lines end within these bytes.
pub(crate) fn line_breaks(bytes: &[u8]) -> usize {
    let mut count = 0;
    for ending in [b'\n', b'\r'] {
        let mut rest = bytes;
        while let Some(at) = find(rest, ending) {
            rest = &rest[at + 1..];
            count += usize::from(ending == b'\n' || !rest.starts_with(b"\n"));
        }
    }
    count
}

#[inline(always)]
pub(crate) fn without_trailing_blanks(mut bytes: &[u8]) -> &[u8] {
    while let [rest @ .., b' ' | b'\t'] = bytes {
        bytes = rest;
    }
    bytes
}

/// Without white space of any kind at its ends. A field that is only rare kinds of it, such as a
/// no-break space, is probably meant, and keeps them.
#[inline(always)]
pub(crate) fn trimmed(field: &[u8]) -> &[u8] {
    #[inline(always)]
    fn is_plain(byte: u8) -> bool {
        byte > b' ' && byte < 0x80
    }
    if field.is_empty() || (is_plain(field[0]) && is_plain(field[field.len() - 1])) {
        return field;
    }
    let mut field = without_trailing_blanks(field);
    while let [b' ' | b'\t', rest @ ..] = field {
        field = rest;
    }
    match without_white_space(field) {
        [] => field,
        inner => inner,
    }
}

pub(crate) fn without_white_space(field: &[u8]) -> &[u8] {
    let is_space = |char: char| char.is_whitespace() || matches!(char, '\u{200b}' | '\u{feff}');
    str::from_utf8(field).map_or(field, |field| field.trim_matches(is_space).as_bytes())
}

/// The start of a field in quotes, for a message.
pub(crate) fn shown(field: &[u8]) -> String {
    const MOST_CHARS: usize = 40;
    let text = String::from_utf8_lossy(&field[..field.len().min(4 * MOST_CHARS + 4)]);
    let start: String = text.chars().take(MOST_CHARS).collect();
    format!("{start:?}{}", if start.len() < text.len() { "..." } else { "" })
}
