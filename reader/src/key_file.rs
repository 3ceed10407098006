//! A key file and the options for reading it.

use crate::column::Column;
use crate::error::Error;
use crate::value_type::{self, ValueType};
use std::path::{Path, PathBuf};

/// Which value a key keeps if it is repeated with another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Duplicates {
    /// The first.
    First,
    /// The last. The key stays in its first position.
    Last,
}

/// A kind of file that has rules of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A Hunspell `.dic` file. The keys are its stems, without their flags and descriptions.
    Hunspell,
}

/// A file of keys and how to read it. By default each line that is not blank is a key.
///
/// ```
/// use phf_filter::builder::KeyFile;
///
/// let hosts = KeyFile::new("hosts").comment("#").column(2..);
/// let countries = KeyFile::new("countries.csv").column("Code").value_column("Name");
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct KeyFile {
    path: PathBuf,
    /// `None` unless `comment` was given.
    pub(crate) comments: Option<Vec<String>>,
    /// An empty one says that indented rows are data.
    pub(crate) line_comments: Vec<String>,
    pub(crate) only: Option<(Column, String)>,
    pub(crate) member: Option<String>,
    pub(crate) format: Option<Format>,
    pub(crate) value_radix: Option<u32>,
    pub(crate) column: Option<Column>,
    pub(crate) value_column: Option<Column>,
    pub(crate) separator: Option<String>,
    pub(crate) header: Option<bool>,
    pub(crate) skip: Option<usize>,
    pub(crate) quotes: Option<bool>,
    pub(crate) encoding: Option<String>,
    pub(crate) trim: bool,
    pub(crate) radix: Option<u32>,
    pub(crate) value_type: Option<&'static str>,
    pub(crate) duplicates: Option<Duplicates>,
}

/// The file's option of that name.
pub fn duplicates(file: &KeyFile) -> Option<Duplicates> {
    file.duplicates
}

/// Receives a line, and a key's and its value's fields.
pub(crate) type FieldSink<'a> = dyn FnMut(usize, &[u8], Option<&[u8]>) -> Result<(), Error> + 'a;

impl KeyFile {
    /// The file at this path. A relative one starts from the working directory.
    pub fn new(path: impl Into<PathBuf>) -> Self {
        KeyFile {
            path: path.into(),
            comments: None,
            line_comments: Vec::new(),
            only: None,
            member: None,
            format: None,
            value_radix: None,
            column: None,
            value_column: None,
            separator: None,
            header: None,
            encoding: None,
            trim: true,
            skip: None,
            quotes: None,
            radix: None,
            value_type: None,
            duplicates: None,
        }
    }

    /// The path that this was made with.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Ignores the rest of a line from this marker on, at the line's start or after white space.
    /// Each call adds a marker, and `""` says that there are no comments.
    pub fn comment(mut self, marker: impl Into<String>) -> Self {
        let marker = Some(marker.into()).filter(|marker| !marker.is_empty());
        self.comments.get_or_insert_default().extend(marker);
        self
    }

    /// Leaves out each line that starts with this, and cuts no other. Each call adds a marker. `"\t"` leaves out
    /// the rows that a tab indents, and `""` says that indented rows are data.
    pub fn line_comment(mut self, marker: impl Into<String>) -> Self {
        self.line_comments.push(marker.into());
        self
    }

    /// Keeps only the rows that have exactly this text in that column.
    pub fn only(mut self, column: impl Into<Column>, text: impl Into<String>) -> Self {
        self.only = Some((column.into(), text.into()));
        self
    }

    /// Reads this member of a JSON object, in place of the whole file. `""` stands for the object itself.
    pub fn member(mut self, name: impl Into<String>) -> Self {
        self.member = Some(name.into());
        self
    }

    /// Reads the file by the rules of this format.
    pub fn format(mut self, format: Format) -> Self {
        self.format = Some(format);
        self
    }

    /// Takes the keys from this column: a number from 1, or a name in the header. With `2..`,
    /// each field from there on is a key, but for the value's.
    pub fn column(mut self, column: impl Into<Column>) -> Self {
        self.column = Some(column.into());
        self
    }

    /// Takes a map's values from this column. With `2..`, a value is the rest of its line.
    pub fn value_column(mut self, column: impl Into<Column>) -> Self {
        self.value_column = Some(column.into());
        self
    }

    /// Splits columns at this character. A space stands for any run of spaces and tabs.
    pub fn separator(self, separator: char) -> Self {
        self.separator_str(separator)
    }

    /// [`separator`](Self::separator), for one of several characters, such as `"->"`.
    pub fn separator_str(mut self, separator: impl Into<String>) -> Self {
        self.separator = Some(separator.into());
        self
    }

    /// Skips the header row, and any title above it. A column's name implies this.
    pub fn header(mut self, header: bool) -> Self {
        self.header = Some(header);
        self
    }

    /// Leaves out so many lines at the top. A header is then the very next row.
    pub fn skip(mut self, lines: usize) -> Self {
        self.skip = Some(lines);
        self
    }

    /// With `false`, a quote is an ordinary character.
    pub fn quotes(mut self, quotes: bool) -> Self {
        self.quotes = Some(quotes);
        self
    }

    /// Reads integer and `char` keys, and `char` values, as bare digits in this base: 2, 8, 10 or 16.
    pub fn radix(mut self, radix: u32) -> Self {
        self.radix = Some(radix);
        self
    }

    /// Reads integer and `char` values as bare digits in this base: 2, 8, 10 or 16.
    pub fn value_radix(mut self, radix: u32) -> Self {
        self.value_radix = Some(radix);
        self
    }

    /// Parses a map's values as this type, and not as strings.
    pub fn value_type<T: ValueType>(mut self) -> Self {
        self.value_type = Some(T::NAME);
        self
    }

    /// Says which value a repeated key keeps. Without it, a repeat with another value is an error.
    pub fn duplicates(mut self, kept: Duplicates) -> Self {
        self.duplicates = Some(kept);
        self
    }

    /// Decodes a file that has no byte-order mark as `utf-8` (the default), `utf-16le`, `utf-16be`
    /// or `latin1`, or with the `formats` feature, as any encoding of the WHATWG standard.
    pub fn encoding(mut self, name: impl Into<String>) -> Self {
        self.encoding = Some(name.into());
        self
    }

    /// With `false`, keeps the white space around keys and values.
    pub fn trim(mut self, trim: bool) -> Self {
        self.trim = trim;
        self
    }

    /// [`value_type`](Self::value_type) for the macros. Any other type leaves the values strings.
    #[doc(hidden)]
    pub fn __value_type_named(mut self, name: &str) -> Self {
        self.value_type = value_type::known(name);
        self
    }

    /// In lower case, and without a `.gz` after it.
    pub(crate) fn extension(&self) -> String {
        let name = self.path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
        let name = name.strip_suffix(".gz").unwrap_or(&name);
        name.rsplit_once('.').map_or("", |(_, extension)| extension).to_owned()
    }

    /// The usual separator of a `.csv` or `.tsv` file.
    pub(crate) fn usual_separator(&self) -> Option<u8> {
        match &*self.extension() {
            "csv" => Some(b','),
            "tsv" => Some(b'\t'),
            _ => None,
        }
    }

    pub(crate) fn has_columns(&self) -> bool {
        self.columns().next().is_some()
            || self.separator.is_some()
            || self.usual_separator().is_some()
    }

    /// The columns that the options pick.
    pub(crate) fn columns(&self) -> impl Iterator<Item = &Column> {
        [self.column.as_ref(), self.value_column.as_ref(), self.only.as_ref().map(|only| &only.0)]
            .into_iter()
            .flatten()
    }

    /// Whether they pick none but the first.
    pub(crate) fn needs_only_first(&self) -> bool {
        self.value_column.is_none() && self.columns().all(|column| *column == Column::Number(1))
    }

    /// The names that the header must have.
    pub(crate) fn names(&self) -> Vec<&str> {
        self.columns()
            .filter_map(|column| if let Column::Name(name) = column { Some(&**name) } else { None })
            .collect()
    }

    pub(crate) fn has_header(&self) -> bool {
        self.header == Some(true) || !self.names().is_empty()
    }

    pub(crate) fn markers(&self) -> &[String] {
        self.comments.as_deref().unwrap_or_default()
    }

    /// What follows the comment marker that `text` starts with.
    #[inline(always)]
    pub(crate) fn after_marker<'a>(&self, text: &'a [u8]) -> Option<&'a [u8]> {
        let (Some(markers), [first, ..]) = (&self.comments, text) else { return None };
        let mut markers = markers.as_slice();
        while let [marker, others @ ..] = markers {
            if marker.as_bytes()[0] == *first && text.starts_with(marker.as_bytes()) {
                return Some(&text[marker.len()..]);
            }
            markers = others;
        }
        None
    }

    /// What follows the marker of `line_comment` that a line starts with.
    #[inline(always)]
    pub(crate) fn after_line_marker<'a>(&self, line: &'a [u8]) -> Option<&'a [u8]> {
        let mut markers = self.line_comments.as_slice();
        while let [marker, others @ ..] = markers {
            if !marker.is_empty() && line.starts_with(marker.as_bytes()) {
                return Some(&line[marker.len()..]);
            }
            markers = others;
        }
        None
    }

    pub(crate) fn too_large(&self, line: usize, what: &str, limit: usize) -> Error {
        Error::too_large(format!("{}:{line}: {what}", self.path.display()), limit)
    }

    pub(crate) fn malformed(&self, line: usize, reason: impl Into<String>) -> Error {
        Error::Malformed { path: self.path.clone(), line, reason: reason.into() }
    }
}
