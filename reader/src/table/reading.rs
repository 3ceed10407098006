//! The keys and values of a file, once its separator and its quoting are chosen.

use crate::column::Column;
use crate::error::Error;
use crate::key_file::{FieldSink, KeyFile};
use crate::remarks;
use crate::table::fit::{Columns, Expected};
use crate::table::header::{Start, Top, position};
use crate::table::rows::{Attached, Dialect, Row, Rows, WHITE_SPACE, written_separator};
use crate::table::sample::{first_rows, is_hosts_file, usual_width};
use crate::text::Text;

pub(super) struct Reading<'a> {
    file: &'a KeyFile,
    pub(super) dialect: Dialect,
    pub(super) rows: Rows<'a>,
    /// The last that [`Reading::advance`] found.
    row: Row<'a>,
    columns: Columns,
    /// The data, where white space divides it and it is no hosts file.
    spaced_body: Option<Text<'a>>,
    has_wanted_rows: bool,
    expected: Expected<'a>,
    /// The line of the first row of data, if there has been one.
    first_line: Option<usize>,
    widest: usize,
    has_keys: bool,
}

impl<'a> Reading<'a> {
    /// `is_guessed` says that no option or declaration gave the separator.
    pub(super) fn new(
        file: &'a KeyFile,
        text: Text<'a>,
        mut dialect: Dialect,
        is_guessed: bool,
    ) -> Result<Self, Error> {
        if let Some(Column::From(rest)) = file.value_column {
            dialect.rest = Some(rest - 1);
        }
        let mut sample = first_rows(file, text, dialect);
        if sample.is_empty() {
            Rows::new(file, text, dialect).next_into(&mut Row::empty(text))?;
        }
        let Top { header, first, body } = Start { file, text, dialect, rows: &sample }.top()?;
        sample.drain(..first);
        let top_line = header.as_ref().map_or(text.line, |header| header.start.line);
        let position = |column| {
            position(column, header.as_ref()).map_err(|reason| file.malformed(top_line, reason))
        };
        let is_open = |column: &Option<Column>| matches!(column, Some(Column::From(_)));
        let columns = Columns {
            key: file.column.as_ref().map_or(Ok(0), position)?,
            has_more_keys: is_open(&file.column),
            value: file.value_column.as_ref().map(position).transpose()?,
            only: file.only.as_ref().map(|only| position(&only.0)).transpose()?,
            is_open: is_open(&file.column) || is_open(&file.value_column),
        };
        if dialect.rest.is_some_and(|rest| columns.key >= rest) {
            return Err(Error::option(
                "value_column",
                "the rest of the line must start after the keys' column",
            ));
        }

        let is_spaced = dialect.separator == WHITE_SPACE;
        let is_hosts_file = is_spaced && is_hosts_file(&sample);
        if is_hosts_file {
            dialect.attached = Attached::Always;
        } else if file.has_columns()
            && 2 * sample.iter().filter(|row| row.has_comment).count() > sample.len()
        {
            // Where a long field leaves no room for the space, as in Unicode's files.
            dialect.attached = Attached::BeforeSpace;
        }
        dialect.width = match &header {
            Some(header) => header.fields.len(),
            None if is_spaced => 0,
            None => usual_width(&sample).max(columns.last() + 1),
        };
        let widest = header.as_ref().map_or(0, |header| header.extent);
        let expected = Expected::new(
            (file, text),
            columns,
            (dialect.separator, is_guessed),
            header.clone(),
            sample,
            is_hosts_file,
        );
        if let Some(header) = &header {
            expected.check_width(header).map_err(|reason| file.malformed(top_line, reason))?;
        }
        let (rows, row) = (Rows::new(file, body, dialect), Row::empty(body));
        Ok(Reading {
            file,
            dialect,
            rows,
            row,
            columns,
            spaced_body: (is_spaced && !is_hosts_file).then_some(body),
            has_wanted_rows: false,
            expected,
            first_line: None,
            widest,
            has_keys: false,
        })
    }

    pub(super) fn check_indents(&self) -> Result<(), Error> {
        self.spaced_body.map_or(Ok(()), |body| remarks::check_indents(self.file, body))
    }

    /// Moves to the next row that has a key, and gives its line. `None` at the end.
    pub(super) fn advance(&mut self) -> Result<Option<usize>, Error> {
        while self.rows.next_into(&mut self.row)? {
            let (row, line) = (&self.row, self.row.start.line);
            if row.extent > self.widest || self.first_line.is_none() {
                (self.widest, self.first_line) =
                    (self.widest.max(row.extent), self.first_line.or(Some(line)));
            }
            let is_wanted = match (self.columns.only, &self.file.only) {
                (Some(column), Some((_, wanted))) => row.field(column) == wanted.as_bytes(),
                _ => true,
            };
            self.has_wanted_rows |= is_wanted;
            let has_key = is_wanted && self.key_from(self.columns.key).is_some();
            let checked = if has_key { self.expected.check(row, &self.rows) } else { Ok(()) };
            if let Err(reason) = checked.and(self.expected.check_width(row)) {
                return Err(self.file.malformed(line, reason));
            }
            if has_key {
                self.has_keys = true;
                return Ok(Some(line));
            }
        }
        let (needed, separator) =
            (self.columns.last() + 1, written_separator(self.file, self.dialect.separator));
        let reason = match self.first_line {
            Some(_) if needed > self.widest => format!("no row has a column {needed}"),
            Some(line) if !self.has_wanted_rows => {
                let (column, wanted) =
                    self.file.only.clone().unwrap_or((Column::Number(1), String::new()));
                let reason = format!(
                    "no row has {wanted:?} in the column {column} when split at {separator}; correct `only`, or set `separator`"
                );
                return Err(self.file.malformed(line, reason));
            }
            Some(_) if !self.has_keys => {
                format!("no row has a key in column {}", self.columns.key + 1)
            }
            _ => return Ok(None),
        };
        let has_runs = self.dialect.separator == b'\t'
            && needed <= self.widest
            && self.file.usual_separator().is_none();
        let fix = if has_runs {
            "if the tabs only align, set `separator = ' '`"
        } else {
            "set `separator`"
        };
        let reason = format!("{reason} when split at {separator}; pick another column, or {fix}");
        Err(self.file.malformed(self.first_line.unwrap_or_default(), reason))
    }

    /// The position of the row's first key from `index` on.
    #[inline(always)]
    fn key_from(&self, mut index: usize) -> Option<usize> {
        let Columns { key, has_more_keys, value, .. } = self.columns;
        while index < self.row.extent && (index == key || has_more_keys) {
            let is_value = has_more_keys && matches!(value, Some(value) if value == index);
            if !is_value && !self.row.field(index).is_empty() {
                return Some(index);
            }
            index += 1;
        }
        None
    }

    /// Passes `sink` each key of the row that `advance` found.
    #[inline(always)]
    pub(super) fn give(&self, sink: &mut FieldSink<'_>) -> Result<(), Error> {
        let value = self.columns.value.map(|value| self.row.field(value));
        let mut next = self.columns.key;
        while let Some(index) = self.key_from(next) {
            sink(self.row.start.line, self.row.field(index), value)?;
            next = index + 1;
        }
        Ok(())
    }
}
