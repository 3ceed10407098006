//! Reads the key files of `phf_filter`. Its builder re-exports what users need; all else may change.
//!
//! This is a crate of its own, with no use of the runtime, so that the two compile side by side.
//!
//! `read` has `load` get the bytes and `decode` the text. `lines`, `json`, `hunspell` or `table` finds the fields,
//! and `parse` makes keys and values of them.

#![forbid(unsafe_code)]

mod binary;
mod column;
mod decode;
mod error;
mod hunspell;
#[cfg(feature = "formats")]
mod json;
mod key;
mod key_file;
pub mod limits;
mod lines;
mod load;
mod misencoded;
mod parse;
mod read;
mod remarks;
mod table;
mod text;
mod validate;
mod value;
mod value_type;

pub use column::Column;
pub use error::Error;
pub use key::{Integer, Key, Kind};
pub use key_file::{Duplicates, Format, KeyFile, duplicates};
pub use read::read;
pub use value::{Scalar, Value};
pub use value_type::ValueType;
