//! Reads a file with columns: finds the header, then takes the chosen fields of each row.

use crate::error::Error;
use crate::input::file::key_file::{Column, FieldSink, KeyFile};
use crate::input::file::rows::{Row, Rows};
use crate::input::file::separator::{self, SAMPLE_ROWS, is_named};

pub(super) fn read(file: &KeyFile, text: &str, sink: &mut FieldSink<'_>) -> Result<(), Error> {
    let (declared, text, first_line) = match separator::declared(text) {
        Some((separator, rest)) => (Some(separator), rest, 2),
        None => (None, text, 1),
    };
    let separator = match file.separator.map(|char| char as u8).or(declared) {
        Some(separator) => separator,
        None => separator::detect(file, text)?,
    };
    let mut rows = Rows::new(file, text, first_line, separator);
    let first_rows: Vec<Row> = rows.by_ref().take(SAMPLE_ROWS).collect::<Result<_, _>>()?;
    let header = find_header(file, &first_rows)?;
    let names = header.map(|header| &first_rows[header]);
    let key_at = position(file, file.column.as_ref().unwrap_or(&Column::Number(1)), names)?;
    let value_at =
        file.value_column.as_ref().map(|column| position(file, column, names)).transpose()?;

    let Some(top_line) = first_rows.first().map(|row| row.line) else { return Ok(()) };
    let mut widest = names.map_or(0, |names| names.fields.len());
    for row in
        first_rows.into_iter().skip(header.map_or(0, |header| header + 1)).map(Ok).chain(rows)
    {
        let Row { line, fields, .. } = row?;
        widest = widest.max(fields.len());
        if widest > 1 && file.column.is_none() && value_at.is_none() {
            return Err(file.malformed(
                line,
                "the file has several columns; pick the keys' one, such as `column = 1`",
            ));
        }
        let field = |at: usize| fields.get(at).map_or("", String::as_str);
        if !field(key_at).is_empty() {
            sink(line, field(key_at), value_at.map(field))?;
        }
    }
    let needed = key_at.max(value_at.unwrap_or(0)) + 1;
    if needed > widest {
        let separator = separator as char;
        let reason = format!(
            "no row has a column {needed} when split at {separator:?}; pick another column, or set `separator`"
        );
        return Err(file.malformed(top_line, reason));
    }
    Ok(())
}

/// The header's position among the first rows. Those above it are a title.
fn find_header(file: &KeyFile, rows: &[Row]) -> Result<Option<usize>, Error> {
    let names: Vec<&String> = [&file.column, &file.value_column]
        .into_iter()
        .filter_map(|column| if let Some(Column::Name(name)) = column { Some(name) } else { None })
        .collect();
    if names.is_empty() && file.header != Some(true) {
        return Ok(None);
    }
    // A title fills one cell, so where most rows fill more, the header is the first that does.
    let is_wide = |row: &Row| row.fields.iter().filter(|field| !field.is_empty()).count() > 1;
    let has_wide_rows = 2 * rows.iter().filter(|row| is_wide(row)).count() >= rows.len();
    let first_full = rows.iter().position(|row| !has_wide_rows || is_wide(row));
    let has_names =
        |row: &Row| names.iter().all(|name| row.fields.iter().any(|field| is_named(field, name)));
    let named = (first_full.unwrap_or(0)..rows.len())
        .chain(0..rows.len())
        .find(|&index| has_names(&rows[index]));
    match (named.or(first_full), names.first()) {
        (None, Some(name)) => {
            Err(file.malformed(1, format!("the file is empty, so it has no column {name:?}")))
        }
        (header, _) => Ok(header),
    }
}

/// A column's position, from 0.
fn position(file: &KeyFile, column: &Column, header: Option<&Row>) -> Result<usize, Error> {
    let name = match column {
        Column::Number(number) => return Ok(number - 1),
        Column::Name(name) => name,
    };
    let (line, fields) = header.map_or((1, &[][..]), |header| (header.line, &header.fields));
    let mut matching = (0..fields.len()).filter(|&at| is_named(&fields[at], name));
    match (matching.next(), matching.next()) {
        (Some(at), None) => Ok(at),
        (None, _) => {
            Err(file
                .malformed(line, format!("no column is named {name:?}; the header has {fields:?}")))
        }
        (Some(first), Some(second)) => {
            let reason = format!(
                "columns {} and {} are both named {name:?}; give a number, with `header = true`",
                first + 1,
                second + 1
            );
            Err(file.malformed(line, reason))
        }
    }
}
