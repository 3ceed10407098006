//! Keys by position. A list's first byte says what it is.

use crate::bytes::{low_bits, part, u128_at};
use crate::format::image::Image;

/// The first byte of a list of integers, without and with runs. That of texts is 1, 2 or 4.
pub const INTEGER_LIST: [u8; 2] = [0x80, 0x81];
/// The bytes of that, the width of an entry (1), the count of entries (4) and the least key (16).
pub const INTEGER_LIST_HEAD: u32 = 22;

/// The base-2 logarithm of how many texts share a base, when each has `width` bytes of its start.
#[inline(always)]
pub const fn text_block_bits(width: u8) -> u32 {
    if width == 1 { 4 } else { 6 }
}

/// Where the bases and the texts start, from the start of a list of `count` texts.
#[inline(always)]
pub const fn text_list_parts(count: u32, width: u8) -> (u64, u64) {
    let bases = 1 + (count as u64 + 1) * width as u64;
    (bases, bases + 4 * (count as u64).div_ceil(1 << text_block_bits(width)))
}

/// Texts lie end to end. Each has the low bytes of its start, and each block the whole of its first.
#[inline(always)]
pub(crate) const fn text<'a>(image: &Image<'a>, index: usize) -> Option<&'a [u8]> {
    let (width, list) = (image.list_form, image.at.list);
    if index as u64 >= image.held() as u64 || width > 4 {
        return None;
    }
    let ((bases, pool), bits) = (text_list_parts(image.held(), width), 8 * width as u32);
    let base = image.word(list, (bases + 4 * (index as u64 >> text_block_bits(width))) as usize)
        as u32 as u64;
    let starts = image.word(list + 1, index.wrapping_mul(width as usize));
    let start = base + (starts.wrapping_sub(base) & low_bits(bits));
    part(
        image.bytes,
        list as u64 + pool + start,
        (starts >> bits).wrapping_sub(starts) & low_bits(bits),
    )
}

#[inline(always)]
pub(crate) const fn has_integers(image: &Image<'_>) -> bool {
    image.list_form == INTEGER_LIST[0] || image.list_form == INTEGER_LIST[1]
}

/// An entry is an integer's distance from the least, less its position. So a run of consecutive ones can
/// share an entry.
#[inline(always)]
pub(crate) const fn integer(image: &Image<'_>, index: usize) -> u128 {
    let (list, bits) = (image.at.list, image.word(image.at.list, 1) as u8 as u32);
    let (mut entries, mut entry) = (list.wrapping_add(INTEGER_LIST_HEAD), index);
    if image.list_form == INTEGER_LIST[1] {
        // For every 32 positions: a bit for each that starts a run, then the runs before them.
        let runs = image.word(entries, index / 32 * 8);
        let started = ((runs as u32) << (31 - index % 32)).count_ones();
        entry = ((runs >> 32) as u32).wrapping_add(started).wrapping_sub(1) as usize;
        entries = entries.wrapping_add(8 * image.held().div_ceil(32));
    }
    let distance = image.packed(entries, entry, bits).wrapping_add(index as u64) & low_bits(bits);
    u128_at(image.bytes, list as usize + 6).wrapping_add(distance as u128)
}
