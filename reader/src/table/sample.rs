//! The first rows under one dialect, and what they show of the file's shape.

use crate::key_file::KeyFile;
use crate::table::rows::{Dialect, Row, Rows};
use crate::text::{Text, line_end, trimmed};
use std::net::IpAddr;

const MOST_ROWS: usize = 200;
const MOST_BYTES: usize = 1 << 20;

/// The whole lines at the start of a text that a sample may look at.
pub(super) fn window(text: Text<'_>) -> &[u8] {
    &text.bytes[..line_end(text.bytes, text.bytes.len().min(MOST_BYTES))]
}

/// The first rows, up to any that cannot be read.
pub(super) fn first_rows<'a>(file: &'a KeyFile, text: Text<'a>, dialect: Dialect) -> Vec<Row<'a>> {
    let (mut rows, mut sample, mut row) =
        (Rows::new(file, text, dialect), Vec::new(), Row::empty(text));
    while sample.len() < MOST_ROWS
        && text.bytes.len() - row.rest.bytes.len() < MOST_BYTES
        && rows.next_into(&mut row) == Ok(true)
    {
        let next = Row::empty(row.rest);
        sample.push(std::mem::replace(&mut row, next));
    }
    sample
}

/// The number of fields that more rows have than any other; of several, the greatest.
pub(super) fn usual_width(rows: &[Row<'_>]) -> usize {
    let rows_with = |width: usize| rows.iter().filter(|row| row.fields.len() == width).count();
    let mut widths: Vec<usize> = rows.iter().map(|row| row.fields.len()).collect();
    widths.dedup();
    widths.into_iter().max_by_key(|&width| (rows_with(width), width)).unwrap_or(0)
}

/// Whether each row starts with an IP address, but for comments that were not declared.
pub(super) fn is_hosts_file(rows: &[Row<'_>]) -> bool {
    // An IPv6 address may name its zone after a `%`.
    let is_address = |row: &Row<'_>| {
        let address = row.field(0).split(|&byte| byte == b'%').next().unwrap_or_default();
        std::str::from_utf8(address).is_ok_and(|address| address.parse::<IpAddr>().is_ok())
    };
    let mut entries = rows.iter().filter(|row| !row.field(0).starts_with(b"#")).peekable();
    entries.peek().is_some() && entries.all(is_address)
}

pub(super) fn is_named(field: &[u8], name: &[u8]) -> bool {
    let (field, name) = (trimmed(field), trimmed(name));
    let lowered = |text| String::from_utf8_lossy(text).to_lowercase();
    let may_differ_in_case = || !field.is_ascii() && field.len() <= 3 * name.len();
    field.eq_ignore_ascii_case(name) || (may_differ_in_case() && lowered(field) == lowered(name))
}

/// What a cell looks like.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Look {
    /// Nothing, or a word for that.
    Missing,
    Number,
    /// An address, a path, a date or the like.
    Code,
    Words,
}

impl Look {
    pub(super) fn of(cell: &[u8]) -> Self {
        const MISSING: [&str; 10] =
            ["", "-", "?", "inf", "na", "n/a", "nan", "none", "null", "unknown"];
        let cell = &cell[..cell.len().min(256)];
        let has_digit = cell.iter().any(u8::is_ascii_digit);
        let is_inner_mark = |three: &[u8]| b"./@:".contains(&three[1]) && three[2] != b' ';
        if MISSING.iter().any(|word| cell.eq_ignore_ascii_case(word.as_bytes())) {
            Look::Missing
        } else if has_digit && cell.iter().all(|byte| b"0123456789+-.,%".contains(byte)) {
            Look::Number
        } else if !cell.contains(&b' ') && (has_digit || cell.windows(3).any(is_inner_mark)) {
            Look::Code
        } else {
            Look::Words
        }
    }

    /// The look that all of a column's cells have.
    pub(super) fn of_column(rows: &[Row<'_>], column: usize) -> Option<Self> {
        let mut looks = rows
            .iter()
            .map(|row| Look::of(row.field(column)))
            .filter(|&look| look != Look::Missing);
        let first = looks.next()?;
        looks.all(|look| look == first).then_some(first)
    }
}

/// How a row compares with the rows below it.
#[derive(Clone, Copy, Default)]
pub(super) struct Likeness {
    /// It has words above a column of numbers, or above one of codes.
    pub(super) heads_numbers: bool,
    pub(super) heads_codes: bool,
    /// It has a number above a column of words, as a date in a title is.
    pub(super) has_stray_number: bool,
    /// It has a number or a code like those below it, or a cell that is repeated there.
    is_alike: bool,
}

impl Likeness {
    pub(super) fn of(row: &Row<'_>, below: &[Row<'_>]) -> Self {
        const MOST_COLUMNS: usize = 32;
        let mut likeness = Likeness::default();
        for column in 0..row.extent.min(MOST_COLUMNS) {
            let cell = row.field(column);
            match (Look::of(cell), Look::of_column(below, column)) {
                (Look::Words, Some(Look::Number)) => {
                    likeness.heads_numbers |=
                        !String::from_utf8_lossy(cell).contains(char::is_numeric)
                }
                (Look::Words, Some(Look::Code)) => likeness.heads_codes = true,
                (Look::Number, Some(Look::Words)) => likeness.has_stray_number = true,
                (own @ (Look::Number | Look::Code), Some(theirs)) => {
                    likeness.is_alike |= own == theirs
                }
                (Look::Missing, _) => {}
                _ => likeness.is_alike |= below.iter().any(|other| other.field(column) == cell),
            }
        }
        likeness
    }

    pub(super) fn is_header(self) -> bool {
        self.heads_numbers || self.heads_codes
    }

    pub(super) fn is_data(self) -> bool {
        self.is_alike && !self.is_header()
    }
}
