//! The range of the keys, and the flag that has it tested first.

use crate::input::keys::{Form, KeyList};
use phf_filter_runtime::internal::{flag, integers_pay, lengths_pay};

/// The least length of a text, and the distance to the greatest.
pub(crate) fn lengths(keys: &KeyList) -> Vec<u8> {
    let (shortest, longest) = keys.length_range();
    [shortest as u32, (longest - shortest) as u32].map(u32::to_le_bytes).concat()
}

pub(crate) fn text_flag(keys: &KeyList) -> u8 {
    let (shortest, longest) = keys.length_range();
    if lengths_pay(shortest, longest) { flag::RANGED } else { 0 }
}

pub(crate) fn integer_flag(keys: &KeyList, least: u128, span: u64) -> u8 {
    if integers_pay(keys.form == Form::Char, least, span) { flag::RANGED } else { 0 }
}
