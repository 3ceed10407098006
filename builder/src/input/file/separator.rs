//! Finds what separates a file's columns, where its first rows leave no doubt.

use crate::error::Error;
use crate::input::file::key_file::{Column, KeyFile};
use crate::input::file::rows::{Row, Rows, WHITE_SPACE};
use std::net::IpAddr;
use std::path::Path;

/// How many rows are looked at.
pub(super) const SAMPLE_ROWS: usize = 200;

/// The usual separator of a `.csv` or `.tsv` file.
pub(super) fn from_extension(path: &Path) -> Option<u8> {
    match path.extension()?.to_ascii_lowercase().to_str()? {
        "csv" => Some(b','),
        "tsv" => Some(b'\t'),
        _ => None,
    }
}

/// Splits off the `sep=;` line that spreadsheets may put first.
pub(super) fn declared(text: &str) -> Option<(u8, &str)> {
    match text.as_bytes() {
        [b's', b'e', b'p', b'=', separator, b'\n', ..] if !matches!(separator, b'"' | b'\n') => {
            Some((*separator, &text[6..]))
        }
        _ => None,
    }
}

/// The separator that splits more rows than any other.
pub(super) fn detect(file: &KeyFile, text: &str) -> Result<u8, Error> {
    let sample = |separator| -> Vec<Row> {
        Rows::new(file, text, 1, separator).take(SAMPLE_ROWS).flatten().collect()
    };
    let split_rows = |rows: &[Row]| rows.iter().filter(|row| row.is_split).count();
    let usual = from_extension(&file.path);
    let mut candidates = [b'\t', b',', b';'].map(|separator| (separator, sample(separator)));
    candidates.sort_by_key(|(_, rows)| std::cmp::Reverse(split_rows(rows)));
    let [(best, rows), (runner_up, other_rows), _] = &candidates;
    let splits = split_rows(rows);
    let splits_most = 2 * splits > rows.len();

    match usual {
        // A stray comma in a one-column TSV file is part of a key.
        Some(usual) if !splits_most => return Ok(usual),
        Some(b'\t') if *best == b'\t' => return Ok(b'\t'),
        Some(_) => {}
        // A header that is one whole line names the only column.
        None if splits == 0 && rows.iter().any(|row| names_key_column(file, &row.fields[0])) => {
            return Ok(*best);
        }
        None => {
            let spaced = sample(WHITE_SPACE);
            // An IPv6 address may name its zone after a `%`.
            let is_address = |field: &str| {
                field.split('%').next().is_some_and(|address| address.parse::<IpAddr>().is_ok())
            };
            let is_hosts_file = spaced.iter().all(|row| is_address(&row.fields[0]));
            if splits == 0 || is_hosts_file || (!splits_most && split_rows(&spaced) > splits) {
                return Ok(WHITE_SPACE);
            }
            if *best == b'\t' && !is_regular(rows) {
                // Tabs that only align are white space, unless they also set spaced fields apart.
                let has_spaces =
                    |row: &&Row| row.is_split && row.fields.iter().any(|field| field.contains(' '));
                return rows.iter().find(has_spaces).map_or(Ok(WHITE_SPACE), |row| {
                    Err(unclear(file, row.line, b'\t', WHITE_SPACE))
                });
            }
        }
    }
    if splits == split_rows(other_rows) {
        let line = rows.iter().find(|row| row.is_split).map_or(1, |row| row.line);
        return Err(unclear(file, line, *best, *runner_up));
    }
    Ok(*best)
}

fn unclear(file: &KeyFile, line: usize, one: u8, other: u8) -> Error {
    let (one, other) = (one as char, other as char);
    let reason = format!(
        "both {one:?} and {other:?} could separate the columns; set `separator = {one:?}` or `separator = {other:?}`"
    );
    file.malformed(line, reason)
}

fn names_key_column(file: &KeyFile, field: &str) -> bool {
    matches!(&file.column, Some(Column::Name(name)) if is_named(field, name))
}

/// Whether the tabs look like a table's: after any title every row has one, and the first full row
/// has no empty field, as a run of tabs would leave.
fn is_regular(rows: &[Row]) -> bool {
    let body: Vec<&Row> = rows.iter().skip_while(|row| row.fields.len() < 2).collect();
    let is_table_row = |row: &&Row| row.is_split || !row.fields[0].contains(' ');
    body.iter().all(is_table_row)
        && body.first().is_some_and(|row| !row.fields[1..].iter().any(String::is_empty))
}

pub(super) fn is_named(field: &str, name: &str) -> bool {
    field.trim().to_lowercase() == name.trim().to_lowercase()
}
