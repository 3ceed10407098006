//! Splits text into rows of fields.
//!
//! `csv_core` unquotes and splits. It knows nothing of comments after a field, of runs of white
//! space or of spaces before a quote, and takes an unclosed quote silently, so each record is first
//! cut out and tidied here.

use crate::error::Error;
use crate::input::file::key_file::KeyFile;
use crate::input::file::lines::{is_blank, starts_comment, trimmed};
use csv_core::{ReadFieldResult, Reader, ReaderBuilder};

/// The separator that stands for any run of spaces and tabs.
pub(super) const WHITE_SPACE: u8 = b' ';

/// A row with at least one field that is not empty. Empty fields at its end are left out.
pub(super) struct Row {
    pub(super) line: usize,
    pub(super) fields: Vec<String>,
    /// Whether the row has a separator outside quotes, if only before an empty field.
    pub(super) is_split: bool,
}

pub(super) struct Rows<'a> {
    file: &'a KeyFile,
    rest: &'a [u8],
    line: usize,
    separator: u8,
    reader: Reader,
}

impl<'a> Rows<'a> {
    /// The rows of `text`, which starts on line `line`.
    pub(super) fn new(file: &'a KeyFile, text: &'a str, line: usize, separator: u8) -> Self {
        let reader = ReaderBuilder::new().delimiter(separator).build();
        Rows { file, rest: text.as_bytes(), line, separator, reader }
    }

    /// Takes the next record off the text, without its comment and with a final newline.
    fn cut_record(&mut self) -> Result<Vec<u8>, Error> {
        let (text, first_line) = (self.rest, self.line);
        let mut record = Vec::new();
        // Where the current field starts in `record`, and whether it is all blank so far.
        let (mut field_start, mut field_is_blank) = (0, true);
        let mut at = 0;
        while at < text.len() && text[at] != b'\n' {
            let byte = text[at];
            if starts_comment(self.file, text, at) {
                let kept =
                    record.iter().rposition(|&byte| !is_blank(byte)).map_or(0, |last| last + 1);
                record.truncate(kept);
                at += text[at..].iter().take_while(|&&byte| byte != b'\n').count();
                break;
            }
            if byte == b'"' && field_is_blank {
                let Some(len) = quoted_len(&text[at..]) else {
                    self.rest = &[];
                    return Err(self.file.malformed(
                        self.line,
                        "this quote is never closed; close it, or double it inside a quoted field",
                    ));
                };
                record.truncate(field_start);
                record.extend_from_slice(&text[at..at + len]);
                self.line += text[at..at + len].iter().filter(|&&byte| byte == b'\n').count();
                (at, field_is_blank) = (at + len, false);
                let next =
                    text[at..].iter().find(|&&byte| byte == self.separator || !is_blank(byte));
                let ends_field = next.is_none_or(|&next| next == self.separator || next == b'\n');
                if !ends_field
                    && text.get(at).is_some_and(|&next| !is_blank(next) || self.line > first_line)
                {
                    return Err(self.file.malformed(
                        first_line,
                        "text follows the closing quote of a field; double the quotes inside it",
                    ));
                }
                continue;
            }
            if self.separator == WHITE_SPACE && is_blank(byte) {
                if !field_is_blank {
                    record.push(WHITE_SPACE);
                }
                (field_start, field_is_blank) = (record.len(), true);
            } else if byte == self.separator {
                record.push(byte);
                (field_start, field_is_blank) = (record.len(), true);
            } else {
                record.push(byte);
                field_is_blank &= is_blank(byte);
            }
            at += 1;
        }
        self.rest = text.get(at + 1..).unwrap_or_default();
        self.line += 1;
        record.push(b'\n');
        Ok(record)
    }

    fn split(&mut self, mut record: &[u8]) -> Vec<String> {
        let mut fields = Vec::new();
        let mut output = vec![0; record.len()];
        while !record.is_empty() {
            let (result, read, written) = self.reader.read_field(record, &mut output);
            record = &record[read..];
            if let ReadFieldResult::Field { .. } = result {
                fields.push(
                    trimmed(self.file, &String::from_utf8_lossy(&output[..written])).to_owned(),
                );
            }
        }
        fields
    }
}

/// The length of the quoted field that starts `text`, with its quotes. `None` if it never ends.
fn quoted_len(text: &[u8]) -> Option<usize> {
    let mut at = 1;
    loop {
        at += text[at..].iter().position(|&byte| byte == b'"')? + 1;
        if text.get(at) != Some(&b'"') {
            return Some(at);
        }
        at += 1;
    }
}

impl Iterator for Rows<'_> {
    type Item = Result<Row, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        while !self.rest.is_empty() {
            let line = self.line;
            let mut fields = match self.cut_record() {
                Ok(record) => self.split(&record),
                Err(error) => return Some(Err(error)),
            };
            let count = fields.len();
            while fields.last().is_some_and(|field| field.is_empty()) {
                fields.pop();
            }
            if !fields.is_empty() {
                let is_split =
                    if self.separator == WHITE_SPACE { fields.len() > 1 } else { count > 1 };
                return Some(Ok(Row { line, fields, is_split }));
            }
        }
        None
    }
}
