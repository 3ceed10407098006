//! Finds the header among the first rows, below any title, and the columns that it names.

use crate::column::Column;
use crate::error::Error;
use crate::key_file::KeyFile;
use crate::table::rows::{Dialect, Field, Row, WHITE_SPACE};
use crate::table::sample::{Likeness, Look, first_rows, is_named, usual_width};
use crate::text::{Text, shown};

/// Where a table's data starts.
pub(super) struct Top<'a> {
    pub(super) header: Option<Row<'a>>,
    /// The position in the sample of the first row of data.
    pub(super) first: usize,
    /// The text from there on.
    pub(super) body: Text<'a>,
}

/// A file's text, and its first rows under one dialect.
#[derive(Clone, Copy)]
pub(super) struct Start<'a, 'b> {
    pub(super) file: &'a KeyFile,
    pub(super) text: Text<'a>,
    pub(super) dialect: Dialect,
    pub(super) rows: &'b [Row<'a>],
}

impl<'a> Start<'a, '_> {
    pub(super) fn top(self) -> Result<Top<'a>, Error> {
        if !self.file.names().is_empty() {
            return Ok(self.named().unwrap_or_else(|| self.below(self.likely_header())));
        }
        if self.file.header == Some(true) && !self.rows.is_empty() {
            return self.unnamed();
        }
        self.check_untitled()?;
        Ok(Top { header: None, first: 0, body: self.text })
    }

    fn below(self, index: usize) -> Top<'a> {
        let header = self.rows.get(index).cloned();
        let body = header.as_ref().map_or(self.text, |header| header.rest);
        Top { header, first: (index + 1).min(self.rows.len()), body }
    }

    /// The first row that is more than a title's one cell.
    pub(super) fn likely_header(self) -> usize {
        let is_wide = usual_width(self.rows) > 1;
        self.rows.iter().position(|row| !is_wide || row.extent > 1).unwrap_or(0)
    }

    /// The row that has every name, which may be written as a comment.
    pub(super) fn named(self) -> Option<Top<'a>> {
        let names = self.file.names();
        let has_names = |row: &Row<'_>| {
            names
                .iter()
                .all(|name| row.fields.iter().any(|field| is_named(&field.text, name.as_bytes())))
        };
        let width = usual_width(self.rows);
        let named = || (0..self.rows.len()).filter(|&index| has_names(&self.rows[index]));
        // A title may hold the names too, but it lacks the table's shape.
        let has_shape = |&index: &usize| {
            self.rows[index].fields.len() == width && self.rows[index].extent >= width.min(2)
        };
        let is_title = |&index: &usize| {
            let row = &self.rows[index];
            row.extent == 1
                || self
                    .rows
                    .get(index + 1)
                    .is_some_and(|next| next.follows_blank || has_names(next))
        };
        let found = named().next().map(|first| {
            if is_title(&first) { named().find(has_shape).unwrap_or(first) } else { first }
        });
        let commented = || self.comments().into_iter().rev().find(has_names);
        // Split at white space, a marker is a field of its own, and would shift the others.
        let is_shifted = |row: &Row<'_>| {
            self.dialect.separator == WHITE_SPACE
                && row.field(0) == b"#"
                && self.rows.iter().filter(|other| other.fields.len() >= row.fields.len()).count()
                    * 2
                    <= self.rows.len()
        };
        match (
            found,
            found.is_none_or(|index| is_shifted(&self.rows[index])).then(commented).flatten(),
        ) {
            (_, Some(header)) => Some(self.below_comment(header)),
            (found, None) => found.map(|index| self.below(index)),
        }
    }

    fn below_comment(self, header: Row<'a>) -> Top<'a> {
        let first = self.rows.iter().take_while(|row| row.start.line <= header.start.line).count();
        Top { first, body: header.rest, header: Some(header) }
    }

    /// The comments at the top, as rows. Where no marker is given, `#` is taken for one.
    fn comments(self) -> Vec<Row<'a>> {
        const MOST_LINES: usize = 1000;
        let (mut text, mut comments) = (self.text, Vec::new());
        while !text.bytes.is_empty() && text.line < self.text.line + MOST_LINES {
            let (line, written) = (text.line, text.next_line().trim_ascii_start());
            let usual = || written.strip_prefix(b"#").filter(|_| self.file.comments.is_none());
            match self
                .file
                .after_marker(written)
                .or(self.file.after_line_marker(written))
                .or_else(usual)
            {
                Some(bytes) => {
                    let row = first_rows(self.file, Text { bytes, line }, self.dialect).pop();
                    comments.extend(row.map(|row| Row { rest: text, ..row }));
                }
                None if written.is_empty() => {}
                None => break,
            }
        }
        comments
    }

    /// The header that `header = true` stands for.
    fn unnamed(self) -> Result<Top<'a>, Error> {
        if self.file.skip.is_some() {
            return Ok(self.below(0));
        }
        let mut index = 0;
        while index + 1 < self.rows.len() && self.is_title(index)? {
            index += 1;
        }
        let (first, width) = (&self.rows[0], usual_width(self.rows));
        let is_like_header = |comment: &Row<'_>| {
            let is_sentence = self.dialect.separator != WHITE_SPACE && is_prose(comment, self.rows);
            comment.fields.len() == width
                && comment.extent > 1
                && !is_sentence
                && !(self.file.markers().is_empty() && self.file.line_comments.is_empty())
        };
        let likeness = Likeness::of(first, &self.rows[1..]);
        match self.comments().pop().filter(|comment| index == 0 && is_like_header(comment)) {
            Some(comment) if likeness.is_data() => Ok(self.below_comment(comment)),
            Some(comment) if !likeness.is_header() => Err(self.file.malformed(
                first.start.line,
                format!(
                    "{} is data if the comment on line {} is the header; if so, set `header = false`, and if it is the header itself, `skip = {}`",
                    shown(first.written()),
                    comment.start.line,
                    first.start.line - 1,
                ),
            )),
            _ => Ok(self.below(index)),
        }
    }

    /// Whether a row is a title, and the header is further down. There is a row after it.
    fn is_title(self, index: usize) -> Result<bool, Error> {
        let (row, next, below) =
            (&self.rows[index], &self.rows[index + 1], &self.rows[index + 2..]);
        let (own, theirs) = (Likeness::of(row, &self.rows[index + 1..]), Likeness::of(next, below));
        let is_double_spaced = !below.is_empty() && below.iter().all(|row| row.follows_blank);
        let is_set_off = next.follows_blank && !is_double_spaced;
        let is_wordy = row.field(0).contains(&b' ');
        let share_with =
            |least: usize| self.rows[index + 1..].iter().filter(|row| row.extent >= least).count();
        let is_table = 2 * share_with(2) >= self.rows.len() - index - 1;
        let is_regular = below.iter().all(|row| row.fields.len() == next.fields.len());

        let verdict = if row.extent == 1 && Look::of(row.field(0)) == Look::Number && !is_set_off {
            // A dictionary starts with its count of words.
            Some(false)
        } else if row.extent == 1 && is_table {
            let fits_next =
                below.iter().all(|row| row.fields.len() > 1 && row.extent <= next.fields.len());
            match row.fields.len() {
                _ if next.extent == 1
                    && share_with(2) > 1
                    && share_with(2) * 10 >= below.len() * 9 =>
                {
                    Some(true)
                }
                _ if is_set_off || theirs.is_header() => Some(true),
                _ if (theirs.is_data() || below.is_empty()) && !is_wordy => Some(false),
                1 if fits_next && !theirs.is_data() => Some(true),
                _ if is_wordy && is_regular && !theirs.is_data() => Some(true),
                _ => None,
            }
        } else if row.extent < next.extent
            && row.fields.len() < next.fields.len()
            && is_regular
            && !below.is_empty()
        {
            // The rows have the next one's width and not this one's.
            (is_set_off || theirs.is_header()).then_some(true)
        } else if below.is_empty() || theirs.is_data() {
            Some(false)
        } else if is_set_off {
            theirs.is_header().then_some(true)
        } else {
            let is_sentence =
                self.dialect.separator != WHITE_SPACE && is_prose(row, &self.rows[index + 1..]);
            let heads_more =
                (theirs.heads_numbers || (theirs.heads_codes && is_wordy)) && below.len() > 1;
            (!heads_more && !is_sentence && !own.has_stray_number).then_some(false)
        };
        verdict.ok_or_else(|| {
            let picks_first = match row.fields.len() < next.extent {
                true => format!("`header = false` and `skip = {}`", row.rest.line - 1),
                false => format!("`skip = {}`", row.start.line - 1),
            };
            let reason = format!(
                "{} is data if the header is {} on line {}, and the header if that is a title; set {picks_first} for the first, or `skip = {}` for the second",
                shown(next.written()),
                shown(row.written()),
                row.start.line,
                next.start.line - 1,
            );
            self.file.malformed(next.start.line, reason)
        })
    }

    /// Refuses what may be a title, above a table without a header, if it would give a key.
    fn check_untitled(self) -> Result<(), Error> {
        let [first, others @ ..] = self.rows else { return Ok(()) };
        let is_key = matches!(self.file.column, None | Some(Column::Number(1) | Column::From(1)));
        let is_chosen = self.file.column.is_some() || self.file.value_column.is_some();
        let is_apart =
            others.first().is_some_and(|next| next.follows_blank && first.field(0).contains(&b' '));
        let is_title = first.extent == 1 && is_apart && others.iter().all(|row| row.extent > 1);
        if is_title && is_key && is_chosen && self.file.skip.is_none() {
            let (title, lines) = (shown(first.field(0)), first.rest.line - 1);
            let reason = format!(
                "{title} could be a title or a key; set `skip = {lines}` to leave it out, or `skip = 0` to keep it"
            );
            return Err(self.file.malformed(first.start.line, reason));
        }
        Ok(())
    }
}

/// Whether a space follows a row's separators, as in a sentence, and not those of the others.
fn is_prose(row: &Row<'_>, others: &[Row<'_>]) -> bool {
    let is_spaced = |row: &Row<'_>| {
        row.extent > 1 && row.fields[1..row.extent].iter().all(|field| field.follows_space)
    };
    is_spaced(row) && !others.iter().any(is_spaced)
}

/// A column's position from 0, or why the header does not give it.
pub(super) fn position(column: &Column, header: Option<&Row<'_>>) -> Result<usize, String> {
    const MOST_SHOWN: usize = 8;
    let (name, header) = match (column, header) {
        (Column::Number(number) | Column::From(number), _) => return Ok(number - 1),
        (Column::Name(_), None) => {
            return Err(format!("the file is empty, so it has no column {column}"));
        }
        (Column::Name(name), Some(header)) => (name.as_bytes(), header),
    };
    let mut matching = (0..header.extent).filter(|&at| is_named(header.field(at), name));
    match (matching.next(), matching.next()) {
        (Some(at), None) => Ok(at),
        (None, _) => {
            let name_of = |field: &Field<'_>| shown(&field.text);
            let mut names: Vec<String> =
                header.fields[..header.extent.min(MOST_SHOWN)].iter().map(name_of).collect();
            names.extend(
                (header.extent > MOST_SHOWN)
                    .then(|| format!("and {} more", header.extent - MOST_SHOWN)),
            );
            Err(format!("no column is named {column}; the header has [{}]", names.join(", ")))
        }
        (Some(first), Some(second)) => Err(format!(
            "columns {} and {} are both named {column}; give a number, with `header = true`",
            first + 1,
            second + 1
        )),
    }
}
