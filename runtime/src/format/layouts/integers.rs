//! The layouts of exact integers that have slots. A character is its code point.

use crate::bytes::u128_at;
use crate::format::found::Found;
use crate::format::image::Image;
use crate::format::lists;
use crate::format::placement::locate;
use crate::format::slots::progression_index;
use crate::key::probe::Integer;

/// The low word of an integer's distance from the base, and whether that is all of it.
#[inline(always)]
pub(super) const fn offset(image: &Image<'_>, key: Integer) -> (u64, bool) {
    let offset = key.value.wrapping_sub(image.base());
    (offset as u64, !key.wide | (offset >> 64 == 0))
}

/// A cell has its key's distance from the base.
#[inline(always)]
pub(crate) const fn find_offset(image: &Image<'_>, key: Integer, hash: u64) -> Found {
    let (offset, is_near) = offset(image, key);
    if image.header.is_ranged && offset > image.word(image.at.base, 16) {
        return Found::MISS;
    }
    let slot = locate(image, hash).index;
    image.found(is_near & (image.cell(slot) == offset), slot)
}

/// The slot is the key's position in an arithmetic progression, and its cell says whether it has a key. The
/// last slot is empty, and stands for every position from there on. With no cells, all others have keys.
#[inline(always)]
pub(crate) const fn find_in_progression(image: &Image<'_>, key: Integer) -> Found {
    let ((offset, is_near), last) = (offset(image, key), image.header.slots as u64 - 1);
    let (inverse, rotation) =
        (image.word(image.at.placement, 0), image.word(image.at.placement, 8));
    let index = progression_index(offset, inverse, rotation as u8);
    let slot = if index < last { index } else { last };
    let is_present = match image.header.cell_bits {
        0 => index < last,
        8 => image.word(image.at.cells, slot as usize) & 1 != 0,
        _ => (image.word(image.at.cells, (slot / 32 * 4) as usize) as u32) >> (slot % 32) & 1 != 0,
    };
    image.found(is_near & is_present, slot as usize)
}

/// For keys that span more than 64 bits: a cell has the whole key.
#[inline(always)]
pub(crate) const fn find_wide(image: &Image<'_>, key: Integer, hash: u64) -> Found {
    let slot = locate(image, hash).index;
    image.found(u128_at(image.bytes, image.at.cells as usize + 16 * slot) == key.value, slot)
}

/// In the fewest bytes: a cell has the key's position in the list, its only copy.
#[inline(always)]
pub(crate) const fn find_listed(image: &Image<'_>, key: Integer, hash: u64) -> Found {
    let position = image.cell(locate(image, hash).index);
    let hit =
        position < image.held() as u64 && lists::integer(image, position as usize) == key.value;
    Found::new(hit, position as u32)
}
