//! The range of the keys, and whether testing it first pays.
//!
//! It does if nearly all queries fall on one side. Otherwise the test is mispredicted, and costs
//! more than the lookups that it saves. Queries are unknown, so this goes by the keys.

use crate::input::keys::{Form, KeyList};
use phf_filter_runtime::internal::flag;

/// The least length of a text, and the distance to the greatest.
pub(crate) fn lengths(keys: &KeyList) -> Vec<u8> {
    let (shortest, longest) = keys.length_range();
    [shortest as u32, (longest - shortest) as u32].map(u32::to_le_bytes).concat()
}

/// The flag for texts: set if the range leaves out most ordinary words and names.
pub(crate) fn text_flag(keys: &KeyList) -> u8 {
    let (shortest, longest) = keys.length_range();
    if shortest >= 9 || shortest == longest { flag::RANGED } else { 0 }
}

/// The flag for integers from `least` to `span` above it: set for characters without ASCII, and for
/// numbers that lie close together far from zero.
pub(crate) fn integer_flag(keys: &KeyList, least: u128, span: u64) -> u8 {
    let pays = match keys.form {
        Form::Char => least >= 0x80,
        _ => (least as i128) / 4 > span as i128,
    };
    if pays { flag::RANGED } else { 0 }
}
