//! Writes the index of `prefixes = true`, for which every layout leaves room.

use crate::writing::sections;
use phf_filter_runtime::internal::Header;
use phf_filter_runtime::internal::prefixes::{START_LEN, word_index};

/// Why other keys are refused.
pub const NEEDS_TEXT: &str = "`prefixes` is for keys that are strings or bytes; remove it";

/// The base-2 logarithm of the words in the index of so many keys: 2 to 4 bytes for each.
#[inline]
pub const fn bits_for(keys: usize) -> u8 {
    if keys < 128 { 6 } else { (keys / 2).next_power_of_two().ilog2() as u8 }
}

/// Sets a key's bit among the words, which begin at [`start`].
#[inline]
pub const fn add(header: &Header, words: &mut [u8], key: &[u8]) {
    let Some(last) = key.len().checked_sub(1) else { return };
    let width = if key.len() < START_LEN { 1 << key.len().ilog2() } else { START_LEN };
    let (mut start, mut at) = (0, 0);
    while at < width {
        (start, at) = (start | (key[at] as u64) << (8 * at), at + 1);
    }
    words[4 * word_index(start, width, header.prefix_bits) + last % 32 / 8] |= 1 << (last % 8);
}

/// Where the index starts.
#[inline]
pub const fn start(header: &Header) -> u32 {
    sections(header).numbers - (4 << header.prefix_bits)
}
