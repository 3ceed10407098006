//! Refuses a row that does not fit its table, and so may not mean what it would be taken to.

use crate::column::Column;
use crate::key_file::KeyFile;
use crate::remarks;
use crate::table::rows::{Row, Rows, WHITE_SPACE, written_separator};
use crate::table::sample::{Look, is_named, usual_width};
use crate::text::{Text, shown, trimmed};

/// The positions of the chosen fields, from 0.
#[derive(Clone, Copy)]
pub(super) struct Columns {
    pub(super) key: usize,
    /// Whether the fields after `key` are keys too.
    pub(super) has_more_keys: bool,
    pub(super) value: Option<usize>,
    /// The one that `only` tests.
    pub(super) only: Option<usize>,
    /// Whether the keys or the value run to the end of the line.
    pub(super) is_open: bool,
}

impl Columns {
    pub(super) fn last(self) -> usize {
        self.key.max(self.value.max(self.only).unwrap_or(0))
    }
}

/// What a table's rows are expected to be like.
pub(super) struct Expected<'a> {
    file: &'a KeyFile,
    text: Text<'a>,
    columns: Columns,
    separator: u8,
    header: Option<Row<'a>>,
    width: usize,
    /// The first rows of data.
    sample: Vec<Row<'a>>,
    is_hosts_file: bool,
    /// Whether a separator after the last chosen field might be part of it.
    may_cut: bool,
    /// Whether white space was taken for the separator, where it might be the tab alone.
    may_be_tabs: bool,
    may_have_comments: bool,
    saw_row: bool,
    saw_narrow_row: bool,
}

impl<'a> Expected<'a> {
    /// `is_guessed` says that no option or declaration gave the separator.
    pub(super) fn new(
        (file, text): (&'a KeyFile, Text<'a>),
        columns: Columns,
        (separator, is_guessed): (u8, bool),
        header: Option<Row<'a>>,
        sample: Vec<Row<'a>>,
        is_hosts_file: bool,
    ) -> Self {
        // A count of words above a dictionary says nothing of its columns.
        let header = header
            .filter(|header| header.fields.len() > 1 || Look::of(header.field(0)) != Look::Number);
        let last = columns.last();
        let may_cut = if separator == WHITE_SPACE {
            let is_code = matches!(Look::of_column(&sample, last), Some(Look::Number | Look::Code));
            last > 0 && !is_code && !is_hosts_file
        } else {
            2 * sample.iter().filter(|row| row.extent > 1 && row.fields[1].follows_space).count()
                <= sample.len()
        };
        // In a table of symbols, a marker is one more.
        let is_symbol = |row: &&Row<'_>| {
            !row.field(0).iter().any(u8::is_ascii_alphanumeric) && marker_of(row).is_none()
        };
        let may_have_comments = file.comments.is_none()
            && file.has_columns()
            && !sample.iter().any(|row| {
                is_symbol(&row)
                    && row.field(0).is_ascii()
                    && row.extent > 1
                    && !row.field(0).is_empty()
            });
        Expected {
            file,
            text,
            columns,
            separator,
            may_be_tabs: separator == WHITE_SPACE && is_guessed && !is_hosts_file,
            width: header
                .as_ref()
                .map_or_else(|| usual_width(&sample), |header| header.fields.len()),
            may_cut: may_cut && is_guessed && header.is_none() && !columns.is_open,
            may_have_comments,
            header,
            sample,
            is_hosts_file,
            saw_row: false,
            saw_narrow_row: false,
        }
    }

    /// Why a row with a key does not fit. `rest` has the rows after it.
    #[inline(always)]
    pub(super) fn check(&mut self, row: &Row<'a>, rest: &Rows<'a>) -> Result<(), String> {
        if self.may_have_comments && matches!(row.field(0), [b'#' | b'/', ..]) {
            self.check_comment(row)?;
        }
        let may_be_total = matches!(row.field(0), [b'T', b'o' | b'O', b't' | b'T', ..]);
        if self.saw_row && (row.follows_blank || row.extent < self.width || may_be_total) {
            self.check_footer(row, rest)?;
        }
        if let Some(header) = &self.header {
            if row.extent == header.extent && row.field(0).len() == header.field(0).len() {
                self.check_repeat(row, header)?;
            }
        }
        if self.may_be_tabs && row.extent > 2 {
            self.check_tabs(row)?;
        }
        if self.may_cut && row.extent > 1 {
            self.check_cut(row)?;
        }
        self.saw_row = true;
        self.saw_narrow_row |= row.extent == 1;
        Ok(())
    }

    /// Why any row, with a key or without, has too many fields.
    #[inline(always)]
    pub(super) fn check_width(&self, row: &Row<'a>) -> Result<(), String> {
        if row.extent > 1
            && self.file.column.is_none()
            && self.columns.value.is_none()
            && self.columns.only.is_none()
        {
            return Err(
                "the file has several columns; pick the keys' one, such as `column = 1`".to_owned()
            );
        }
        if row.extent > self.width && self.header.is_some() && !self.columns.is_open {
            return self.check_wide(row);
        }
        Ok(())
    }

    fn check_wide(&self, row: &Row<'a>) -> Result<(), String> {
        if self.may_have_comments {
            self.check_comment(row)?;
        }
        // A surplus separator lies between unquoted fields. Past the chosen ones, it changes nothing.
        let near = &row.fields[..row.fields.len().min(self.columns.last() + 2)];
        if near.len() <= self.width
            && near.windows(2).all(|pair| pair[0].is_quoted || pair[1].is_quoted)
        {
            return Ok(());
        }
        let way_out = match self.columns.value {
            Some(value) if value + 1 == self.width && value > self.columns.key => {
                format!("take the rest of the line with `value_column = {}..`", value + 1)
            }
            _ => format!("to allow any width, set `header = false` and {}", self.without_header()),
        };
        Err(format!(
            "this row has {} fields and is wider than the header's {}; quote any field that has a {}, or {way_out}",
            row.extent,
            self.width,
            written_separator(self.file, self.separator)
        ))
    }

    /// The options that, with `header = false`, read the same columns.
    fn without_header(&self) -> String {
        let mut options = vec![format!(
            "`skip = {}`",
            self.header.as_ref().map_or(0, |header| header.rest.line - 1)
        )];
        if !self.file.names().is_empty() {
            options.push(format!("`column = {}`", self.columns.key + 1));
            options
                .extend(self.columns.value.map(|value| format!("`value_column = {}`", value + 1)));
        }
        if let (Some(column), Some((Column::Name(_), wanted))) =
            (self.columns.only, &self.file.only)
        {
            options.push(format!("`only = ({}, {wanted:?})`", column + 1));
        }
        if self.file.has_columns() && self.file.separator.is_none() {
            options.push(format!("`separator = {:?}`", self.separator as char));
        }
        options.join(", ")
    }

    fn check_repeat(&self, row: &Row<'_>, header: &Row<'_>) -> Result<(), String> {
        // Among keys of one column, only the very same text is likelier a header than a word.
        let is_same = |index| match row.extent {
            1 => row.field(index) == header.field(index),
            _ => is_named(row.field(index), header.field(index)),
        };
        if !(0..row.extent).all(is_same) {
            return Ok(());
        }
        Err(format!(
            "this row repeats the header on line {}; remove it, or to keep it as data, set `header = false` and {}",
            header.start.line,
            self.without_header()
        ))
    }

    fn check_comment(&self, row: &Row<'_>) -> Result<(), String> {
        let Some(marker) = marker_of(row) else { return Ok(()) };
        let after = &row.field(0)[marker.len()..];
        let unmarked: Vec<Row<'_>> =
            self.sample.iter().filter(|row| marker_of(row).is_none()).take(9).cloned().collect();
        let is_comment = match self.separator {
            WHITE_SPACE => {
                !unmarked.is_empty()
                    && (self.is_hosts_file
                        || after.is_empty()
                        || row.fields.len() != usual_width(&unmarked))
            }
            _ => after.starts_with(b" ") || row.fields.len() < usual_width(&unmarked),
        };
        if !is_comment {
            return Ok(());
        }
        Err(format!(
            "{} gives the key {}, unless it is a comment; set {} to leave it out, or `comment = \"\"` to keep it",
            shown(row.written()),
            shown(row.field(self.columns.key)),
            remarks::advice(self.file, self.text, marker),
        ))
    }

    fn check_footer(&self, row: &Row<'a>, rest: &Rows<'a>) -> Result<(), String> {
        const MOST_FOOTER_ROWS: usize = 5;
        let (first, has_header) = (row.field(0), self.header.is_some());
        let is_new_kind = row.extent == 1 && self.width > 1 && !self.saw_narrow_row;
        let is_near_end = || {
            let (mut rest, mut next) = (rest.clone(), Row::empty(row.rest));
            (0..MOST_FOOTER_ROWS).any(|_| rest.next_into(&mut next) == Ok(false))
        };
        let is_new_caption = || {
            let mut earlier =
                self.sample.iter().take_while(|other| other.start.line < row.start.line);
            is_caption(first) && !earlier.any(|other| is_caption(other.field(0)))
        };
        let is_rule = first.len() > 2 && first.iter().all(u8::is_ascii_punctuation);
        let is_wordy = first.contains(&b' ') || is_rule;
        let is_footer = match (has_header, row.follows_blank) {
            (true, _) if is_new_kind && is_wordy && row.fields.len() == 1 => true,
            (true, true) => {
                ((is_new_kind && (is_wordy || row.fields.len() == 1)) || is_new_caption())
                    && is_near_end()
            }
            (true, false) => (is_wordy || self.width > 1) && is_new_caption() && is_near_end(),
            (false, true) => is_new_kind && is_wordy && is_near_end(),
            (false, false) => is_new_kind && is_wordy && is_caption(first) && is_near_end(),
        };
        if !is_footer {
            return Ok(());
        }
        let word = first
            .split(|&byte| byte == b' ')
            .next()
            .filter(|word| !word.is_empty() && word.len() <= 40);
        let marker = word.filter(|_| !row.fields[0].is_quoted).map(|word| {
            format!(
                ", or set {}",
                remarks::advice(self.file, self.text, &String::from_utf8_lossy(word))
            )
        });
        Err(format!(
            "{} looks like a footer or a note, and not a row of the table; if it is data, write it as the other rows are, and if not, remove it{}",
            shown(row.written()),
            marker.unwrap_or_default()
        ))
    }

    /// White space reads a row of tabs wrongly if a cell up to the last chosen one has a space, and more cells follow.
    fn check_tabs(&self, row: &Row<'_>) -> Result<(), String> {
        let cells =
            row.written().split(|&byte| byte == b'\t').map(trimmed).filter(|cell| !cell.is_empty());
        let cells = Vec::from_iter(cells.take_while(|cell| self.file.after_marker(cell).is_none()));
        let chosen = (self.columns.last() + usize::from(!self.columns.is_open))
            .min(cells.len().saturating_sub(1));
        let is_cut = |&(index, cell): &(usize, &&[u8])| {
            cell.contains(&b' ')
                && row
                    .fields
                    .get(index + 1)
                    .is_some_and(|next| next.follows_space && !row.fields[index].is_quoted)
        };
        let Some((_, cell)) = cells[..chosen].iter().enumerate().find(is_cut) else {
            return Ok(());
        };
        Err(format!(
            "{} is one field if only tabs divide the columns; set `separator = '\\t'`, unless spaces divide them too, as with `separator = ' '`",
            shown(cell)
        ))
    }

    /// Without a header to count by, a separator that reads as part of a sentence leaves a doubt.
    fn check_cut(&self, row: &Row<'_>) -> Result<(), String> {
        let last = self.columns.last();
        if row.extent <= last + 1 {
            return Ok(());
        }
        let is_spaced = |index: usize| {
            row.fields[index].follows_space
                && !row.fields[index].is_quoted
                && !row.fields[index - 1].is_quoted
        };
        let is_odd = || {
            self.sample
                .iter()
                .any(|other| other.extent > last && other.fields.len() < row.fields.len())
        };
        let cut = match self.separator {
            WHITE_SPACE => Some(last + 1)
                .filter(|&next| is_spaced(next) && (!row.fields[last].follows_space || is_odd())),
            _ => (1..=last + 1).find(|&index| is_spaced(index)).filter(|_| is_odd()),
        };
        let Some(cut) = cut else { return Ok(()) };
        let whole = match cut == last + 1 && last > 0 {
            true if self.columns.value == Some(last) => {
                format!("for the rest of the line, set `value_column = {}..`", last + 1)
            }
            true if self.separator == WHITE_SPACE => {
                format!("to make each a key, set `column = {}..`", last + 1)
            }
            _ => "if they are one field, quote it".to_owned(),
        };
        let tab = if self.may_be_tabs && row.written().contains(&b'\t') {
            r"if only tabs divide the columns, set `separator = '\t'`; "
        } else {
            ""
        };
        Err(format!(
            "{} is cut off from the {} after it; {tab}{whole}, and to keep them apart, `separator = {:?}`",
            shown(row.field(cut - 1)),
            shown(row.field(cut)),
            self.separator as char
        ))
    }
}

/// The usual comment marker that a row starts with.
fn marker_of(row: &Row<'_>) -> Option<&'static str> {
    ["#", "//"]
        .into_iter()
        .find(|marker| !row.fields[0].is_quoted && row.field(0).starts_with(marker.as_bytes()))
}

/// Whether a cell reads like the label of a sum or of a source.
fn is_caption(cell: &[u8]) -> bool {
    let (word, rest) =
        cell.split_at(cell.iter().take_while(|byte| byte.is_ascii_alphabetic()).count());
    let is_one_of =
        |words: &[&str]| words.iter().any(|known| word.eq_ignore_ascii_case(known.as_bytes()));
    let has_figure =
        rest.starts_with(b" ") && rest.iter().any(|byte| matches!(byte, b':' | b'0'..=b'9'));
    let is_label = rest == b":" || rest.starts_with(b": ");
    (is_one_of(&["total", "totals", "sum"]) && (rest.is_empty() || has_figure || is_label))
        || (is_one_of(&["source", "note", "notes", "count", "rows"]) && is_label)
}
