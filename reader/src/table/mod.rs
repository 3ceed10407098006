//! Files with columns, read by one rule.
//!
//! Where the options leave a choice open, each plausible reading is considered. If they agree, or one
//! is clearly the file's shape, that is taken. Otherwise the error shows where they differ, and the
//! option that picks each. After that, a row that does not fit is an error.
//!
//! `rows` is the parser, and `sample` its first rows. From those, `separator` finds the plausible
//! separators and `header` where the data starts. A `reading` gives the fields under one set of
//! choices, with `fit` checking each row, and `choice` compares readings.

pub(crate) mod choice;
pub(crate) mod fit;
pub(crate) mod header;
pub(crate) mod reading;
pub(crate) mod rows;
pub(crate) mod sample;
pub(crate) mod separator;
