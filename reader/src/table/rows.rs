//! The one parser: splits text into rows of fields, under a dialect that leaves nothing open.
//!
//! Quoting is RFC 4180's. Beyond that it knows comments, runs of white space, a field that is the
//! rest of its line, and the `="007"` by which spreadsheets keep a number as text.

use crate::error::Error;
use crate::key_file::KeyFile;
use crate::text::{
    Text, after_line_end, find, is_blank, line_breaks, line_end, trimmed, without_marks,
    without_trailing_blanks, without_white_space,
};
use std::borrow::Cow;

/// The separator that stands for any run of spaces and tabs.
pub(super) const WHITE_SPACE: u8 = b' ';
/// The separator of a plain list, whose lines are whole.
pub(super) const NO_SEPARATOR: u8 = b'\n';

/// Stands for the file's own separator, if that has several bytes.
const LONG_SEPARATOR: u8 = 0xff;
const MOST_COLUMNS: usize = 1 << 21;

/// When a comment's marker counts without white space before it.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Attached {
    Never,
    BeforeSpace,
    Always,
}

#[derive(Clone, Copy)]
pub(super) struct Dialect {
    pub(super) separator: u8,
    pub(super) quotes: bool,
    pub(super) attached: Attached,
    /// The field that takes the rest of its line, from 0.
    pub(super) rest: Option<usize>,
    /// The table's width, or zero. A marker within it may be data, as in `#f00`.
    pub(super) width: usize,
}

/// The byte that stands for the separator that a file's option gives.
pub(super) fn given_separator(file: &KeyFile) -> Option<u8> {
    Some(if let [byte] = file.separator.as_ref()?.as_bytes() { *byte } else { LONG_SEPARATOR })
}

/// A separator as its option's value is written.
pub(super) fn written_separator(file: &KeyFile, separator: u8) -> String {
    match &file.separator {
        Some(long) if separator == LONG_SEPARATOR => format!("{long:?}"),
        _ => format!("{:?}", separator as char),
    }
}

impl Dialect {
    pub(super) fn new(file: &KeyFile, separator: u8) -> Self {
        let quotes = file.quotes.unwrap_or(true) && separator != NO_SEPARATOR;
        Dialect { separator, quotes, attached: Attached::Never, rest: None, width: 0 }
    }
}

#[derive(Clone)]
pub(super) struct Field<'a> {
    pub(super) text: Cow<'a, [u8]>,
    pub(super) is_quoted: bool,
    /// Whether one space comes before it, as between words.
    pub(super) follows_space: bool,
}

/// A row with at least one field that is not empty.
#[derive(Clone)]
pub(super) struct Row<'a> {
    /// Where it starts, and where the next line does.
    pub(super) start: Text<'a>,
    pub(super) rest: Text<'a>,
    pub(super) fields: Vec<Field<'a>>,
    /// The fields up to the last that is not empty.
    pub(super) extent: usize,
    pub(super) follows_blank: bool,
    pub(super) has_comment: bool,
}

impl<'a> Row<'a> {
    pub(super) fn empty(at: Text<'a>) -> Self {
        Row {
            start: at,
            rest: at,
            fields: Vec::new(),
            extent: 0,
            follows_blank: false,
            has_comment: false,
        }
    }

    /// Empty if the row has no such field.
    #[inline(always)]
    pub(super) fn field(&self, index: usize) -> &[u8] {
        match self.fields.as_slice() {
            fields if index < fields.len() => match &fields[index].text {
                Cow::Borrowed(text) => text,
                Cow::Owned(text) => text,
            },
            _ => &[],
        }
    }

    /// Its first line, as it is written.
    pub(super) fn written(&self) -> &'a [u8] {
        { self.start }.next_line()
    }
}

#[derive(Clone)]
pub(super) struct Rows<'a> {
    file: &'a KeyFile,
    dialect: Dialect,
    text: Text<'a>,
    /// The separator, if it has several bytes.
    long_separator: &'a [u8],
    /// The bytes that may end a field.
    stops: [bool; 256],
    /// Whether some quote so far was taken as an ordinary character.
    pub(super) saw_bare_quote: bool,
    /// Whether some field so far was quoted, and whether one had a line break.
    pub(super) saw_quoted: bool,
    pub(super) saw_quoted_break: bool,
}

impl<'a> Rows<'a> {
    pub(super) fn new(file: &'a KeyFile, text: Text<'a>, dialect: Dialect) -> Self {
        let mut stops = [false; 256];
        let markers = file.markers().iter().map(|marker| marker.as_bytes()[0]);
        let tab = (dialect.separator == WHITE_SPACE).then_some(b'\t');
        let long_separator = file
            .separator
            .as_ref()
            .filter(|_| dialect.separator == LONG_SEPARATOR)
            .map_or(&[][..], |long| long.as_bytes());
        for byte in markers.chain(tab).chain([
            *long_separator.first().unwrap_or(&dialect.separator),
            b'\n',
            b'\r',
            b'"',
        ]) {
            stops[byte as usize] = true;
        }
        Rows {
            file,
            dialect,
            text,
            long_separator,
            stops,
            saw_bare_quote: false,
            saw_quoted: false,
            saw_quoted_break: false,
        }
    }

    /// Reads the next row over `row`. `false` at the end.
    pub(super) fn next_into(&mut self, row: &mut Row<'a>) -> Result<bool, Error> {
        let mut follows_blank = false;
        while let [_, ..] = self.text.bytes {
            if self.file.after_line_marker(without_marks(self.text.bytes)).is_some() {
                self.text.next_line();
                continue;
            }
            self.split(row, 0)?;
            if row.has_comment && row.extent > 0 && row.extent < self.dialect.width {
                let mut whole = Row::empty(self.text);
                if self.split(&mut whole, self.dialect.width).is_ok()
                    && whole.fields.len() == self.dialect.width
                {
                    *row = whole;
                }
            }
            self.text = row.rest;
            if row.extent > 0
                && (matches!(row.field(0), [b'!'..=b'~', ..]) || !self.is_all_space(row))
            {
                row.follows_blank = follows_blank;
                return Ok(true);
            }
            follows_blank |= !row.has_comment;
        }
        Ok(false)
    }

    fn is_all_space(&self, row: &Row<'_>) -> bool {
        let is_space =
            |field: &Field<'_>| !field.is_quoted && without_white_space(&field.text).is_empty();
        self.file.trim && row.fields.iter().all(is_space)
    }

    #[inline(always)]
    fn separates(&self, bytes: &[u8], at: usize) -> bool {
        match self.dialect.separator {
            LONG_SEPARATOR => bytes[at..].starts_with(self.long_separator),
            separator => bytes[at] == separator || (bytes[at] == b'\t' && separator == WHITE_SPACE),
        }
    }

    /// Whether a comment starts at `at`. Unless a space follows, a marker that `may_be_data` is data.
    #[inline(always)]
    fn starts_comment(&self, bytes: &[u8], at: usize, may_be_data: bool) -> bool {
        let Some(after) = self.file.after_marker(&bytes[at..]) else { return false };
        let precedes_space = after.starts_with(b" ");
        let is_apart = match self.dialect.attached {
            _ if at == 0 || is_blank(bytes[at - 1]) => true,
            Attached::Never => false,
            Attached::BeforeSpace => precedes_space,
            Attached::Always => true,
        };
        is_apart && (precedes_space || !may_be_data)
    }

    /// Splits the line at the start of the text. Markers may be data until field `width` has begun.
    fn split(&mut self, row: &mut Row<'a>, width: usize) -> Result<(), Error> {
        let (bytes, mut line) = (without_marks(self.text.bytes), self.text.line);
        let is_spaced = self.dialect.separator == WHITE_SPACE;
        row.fields.clear();
        (row.start, row.extent, row.has_comment) = (self.text, 0, false);
        let (mut at, mut index) = (0, 0);
        loop {
            let mut start = at;
            while at < bytes.len()
                && is_blank(bytes[at])
                && (is_spaced || !self.separates(bytes, at))
            {
                at += 1;
            }
            let follows_space = at == start + 1 && bytes[start] == b' ';
            let is_rest = matches!(self.dialect.rest, Some(rest) if rest == index);
            let quoted = match &bytes[at..] {
                [b'"', ..] | [b'=', b'"', ..]
                    if self.dialect.quotes && !self.starts_comment(bytes, at, false) =>
                {
                    self.quoted(bytes, at, line, is_rest)?
                }
                _ => None,
            };
            let is_quoted = quoted.is_some();
            let content = at;
            if let Some((_, end)) = &quoted {
                let breaks = line_breaks(&bytes[at..*end]);
                (self.saw_quoted, self.saw_quoted_break) =
                    (true, self.saw_quoted_break || breaks > 0);
                (at, line) = (*end, line + breaks);
            } else if is_spaced {
                start = at;
            }
            while at < bytes.len() {
                let byte = bytes[at];
                if self.stops[byte as usize] {
                    if byte == b'\n' || byte == b'\r' {
                        break;
                    }
                    row.has_comment =
                        self.starts_comment(bytes, at, index + ((at > content) as usize) < width);
                    if row.has_comment || (self.separates(bytes, at) && !is_rest) {
                        break;
                    }
                    self.saw_bare_quote |= byte == b'"';
                }
                at += 1;
            }
            let text = match quoted {
                Some((text, _)) => text,
                None if self.file.trim => Cow::Borrowed(trimmed(&bytes[start..at])),
                None if row.has_comment => {
                    Cow::Borrowed(without_trailing_blanks(&bytes[start..at]))
                }
                None => Cow::Borrowed(&bytes[start..at]),
            };
            // The white space that ends a line, or starts a comment, makes no field.
            if !text.is_empty() {
                row.extent = index + 1;
            }
            if row.extent > index || is_quoted || !(is_spaced || (row.has_comment && start == at)) {
                row.fields.push(Field { text, is_quoted, follows_space });
            }
            if row.has_comment || at == bytes.len() || bytes[at] == b'\n' || bytes[at] == b'\r' {
                break;
            }
            (at, index) = (
                at + if self.long_separator.is_empty() {
                    !is_spaced as usize
                } else {
                    self.long_separator.len()
                },
                index + 1,
            );
            if index == MOST_COLUMNS {
                return Err(self.file.too_large(line, "the number of columns", MOST_COLUMNS));
            }
        }
        row.rest =
            Text { bytes: &bytes[after_line_end(bytes, line_end(bytes, at))..], line: line + 1 };
        Ok(())
    }

    /// The quoted field at `at`, and where it ends. `None` if the quotes only enclose its first words.
    #[allow(clippy::type_complexity)]
    fn quoted(
        &self,
        bytes: &'a [u8],
        at: usize,
        line: usize,
        is_rest: bool,
    ) -> Result<Option<(Cow<'a, [u8]>, usize)>, Error> {
        let is_formula = bytes[at] == b'=';
        let refuse = |reason: &str| {
            let reason =
                format!("{reason}, or if a quote is an ordinary character, set `quotes = false`");
            if is_rest || is_formula { Ok(None) } else { Err(self.file.malformed(line, reason)) }
        };
        // The rest of a line is never more than that line.
        let bytes = if is_rest || is_formula { &bytes[..line_end(bytes, at)] } else { bytes };
        let start = at + 1 + is_formula as usize;
        let (mut end, mut unescaped) = (start, Vec::new());
        loop {
            let Some(len) = find(&bytes[end..], b'"') else {
                return refuse("this quote is never closed; close it");
            };
            let is_doubled = bytes.get(end + len + 1) == Some(&b'"');
            if is_doubled || !unescaped.is_empty() {
                unescaped.extend_from_slice(&bytes[end..end + len + is_doubled as usize]);
            }
            end += len + 1 + is_doubled as usize;
            if !is_doubled {
                break;
            }
        }
        let inner = &bytes[start..end - 1];
        let mut next = end;
        while next < bytes.len()
            && is_blank(bytes[next])
            && (is_rest || !self.separates(bytes, next))
        {
            next += 1;
        }
        let ends_field = |at: usize| {
            bytes[at] == b'\n' || bytes[at] == b'\r' || (self.separates(bytes, at) && !is_rest)
        };
        if next < bytes.len() && !ends_field(next) && !self.starts_comment(bytes, next, false) {
            let after = bytes
                [next..(next..bytes.len()).find(|&at| ends_field(at)).unwrap_or(bytes.len())]
                .trim_ascii();
            // Quotes around the whole are a failed attempt at quoting, except where few files quote.
            if (start..end - 1).any(ends_field)
                || (after.ends_with(b"\"") && !is_blank(self.dialect.separator))
            {
                return refuse(
                    "text follows the closing quote of a field; double the quotes inside it",
                );
            }
            return Ok(None);
        }
        let text = match &unescaped[..] {
            [] => Cow::Borrowed(inner),
            [b'=', b'"', number @ .., b'"']
                if !number.is_empty() && number.iter().all(u8::is_ascii_digit) =>
            {
                Cow::Owned(number.to_vec())
            }
            _ => Cow::Owned(unescaped),
        };
        Ok(Some((text, end)))
    }
}
