//! A key file and the options for reading it.

use crate::error::Error;
use phf_filter_runtime::internal::Probe;
use std::path::{Path, PathBuf};

/// A column of a key file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Column {
    /// Its number, from 1.
    Number(usize),
    /// Its name in the header, in any letter case.
    Name(String),
}

impl From<usize> for Column {
    fn from(number: usize) -> Self {
        Column::Number(number)
    }
}

impl From<&str> for Column {
    fn from(name: &str) -> Self {
        Column::Name(name.to_owned())
    }
}

impl From<String> for Column {
    fn from(name: String) -> Self {
        Column::Name(name)
    }
}

/// A file of keys and how to read it. By default each line that is not blank is a key.
///
/// ```
/// use phf_filter::builder::KeyFile;
///
/// let hosts = KeyFile::new("hosts").comment("#").column(2);
/// let countries = KeyFile::new("countries.csv").column("Code").value_column("Name");
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct KeyFile {
    pub(super) path: PathBuf,
    pub(super) comment: Option<String>,
    pub(super) column: Option<Column>,
    pub(super) value_column: Option<Column>,
    pub(super) separator: Option<char>,
    pub(super) header: Option<bool>,
    pub(super) encoding: Option<String>,
    pub(super) trim: bool,
}

/// Receives a field's line, and its key and value as text.
pub(super) type FieldSink<'a> = dyn FnMut(usize, &str, Option<&str>) -> Result<(), Error> + 'a;
/// Receives a key's line, the key and its value.
pub(super) type KeySink<'a> = dyn FnMut(usize, Probe<'_>, Option<&str>) -> Result<(), Error> + 'a;

impl KeyFile {
    /// The file at this path. A relative one starts from the working directory.
    pub fn new(path: impl Into<PathBuf>) -> Self {
        KeyFile {
            path: path.into(),
            comment: None,
            column: None,
            value_column: None,
            separator: None,
            header: None,
            encoding: None,
            trim: true,
        }
    }

    /// The path that this was made with.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Ignores the rest of a line from this marker on, at the line's start or after white space.
    pub fn comment(mut self, marker: impl Into<String>) -> Self {
        self.comment = Some(marker.into());
        self
    }

    /// Takes the keys from this column: a number from 1, or a name in the header.
    pub fn column(mut self, column: impl Into<Column>) -> Self {
        self.column = Some(column.into());
        self
    }

    /// Takes a map's values from this column.
    pub fn value_column(mut self, column: impl Into<Column>) -> Self {
        self.value_column = Some(column.into());
        self
    }

    /// Splits columns at this ASCII character. A space stands for any run of spaces and tabs.
    pub fn separator(mut self, separator: char) -> Self {
        self.separator = Some(separator);
        self
    }

    /// Skips the header row, and any title above it. A column's name implies this.
    pub fn header(mut self, header: bool) -> Self {
        self.header = Some(header);
        self
    }

    /// Decodes a file that has no byte-order mark as `utf-8` (the default), `utf-16le`,
    /// `utf-16be`, `latin1` or `windows-1252`.
    pub fn encoding(mut self, name: impl Into<String>) -> Self {
        self.encoding = Some(name.into());
        self
    }

    /// With `false`, keeps the spaces and tabs around keys and values.
    pub fn trim(mut self, trim: bool) -> Self {
        self.trim = trim;
        self
    }

    pub(super) fn validate(&self) -> Result<(), Error> {
        if self
            .comment
            .as_ref()
            .is_some_and(|marker| marker.is_empty() || marker.starts_with(char::is_whitespace))
        {
            return Err(Error::option("comment", "`comment` needs a marker, such as \"#\""));
        }
        if self.separator.is_some_and(|char| !char.is_ascii() || matches!(char, '"' | '\n' | '\r'))
        {
            return Err(Error::option(
                "separator",
                "`separator` must be an ASCII character other than a quote or a line break",
            ));
        }
        for (option, column) in [("column", &self.column), ("value_column", &self.value_column)] {
            let reason = match column {
                Some(Column::Number(0)) => "columns are numbered from 1",
                Some(Column::Name(_)) if self.header == Some(false) => {
                    "a column's name needs a header; remove `header = false`"
                }
                _ => continue,
            };
            return Err(Error::option(option, reason));
        }
        Ok(())
    }

    pub(super) fn malformed(&self, line: usize, reason: impl Into<String>) -> Error {
        Error::Malformed { path: self.path.clone(), line, reason: reason.into() }
    }
}
