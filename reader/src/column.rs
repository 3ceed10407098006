//! A column of a key file.

use std::fmt;
use std::ops::RangeFrom;

/// A column of a key file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Column {
    /// Its number, from 1.
    Number(usize),
    /// Its name in the header, in any letter case.
    Name(String),
    /// This one and all after it, as `2..`: several keys, or a value that is the rest of the line.
    From(usize),
}

impl fmt::Display for Column {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Column::Number(number) => write!(formatter, "{number}"),
            Column::Name(name) => write!(formatter, "{name:?}"),
            Column::From(number) => write!(formatter, "{number}.."),
        }
    }
}

impl From<RangeFrom<usize>> for Column {
    fn from(range: RangeFrom<usize>) -> Self {
        Column::From(range.start)
    }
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
