//! Key files. `read` has `load` get the bytes and `decode` the text. `lines`, `json` or `table`
//! finds the fields, and `parse` makes keys and values of them.

pub(crate) mod binary;
pub(crate) mod column;
pub(crate) mod decode;
#[cfg(feature = "formats")]
pub(crate) mod json;
pub(crate) mod key_file;
pub(crate) mod lines;
pub(crate) mod load;
pub(crate) mod misencoded;
pub(crate) mod parse;
pub(crate) mod read;
pub(crate) mod table;
pub(crate) mod text;
pub(crate) mod value_type;
