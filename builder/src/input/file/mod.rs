//! Key files: `read` has `load` get the bytes, `decode` the text, `lines` or `columns` the fields,
//! and `parse` the keys.

pub(crate) mod columns;
pub(crate) mod decode;
pub(crate) mod key_file;
pub(crate) mod lines;
pub(crate) mod load;
pub(crate) mod parse;
pub(crate) mod read;
pub(crate) mod rows;
pub(crate) mod separator;
