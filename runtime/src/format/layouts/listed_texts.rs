//! Exact texts in the fewest bytes: a perfect hash leads to the key in the list, its only copy.
//!
//! A cell has some bits of its key's hash, which turn most other texts away early. Unless the list is in the
//! order of the slots, the key's position is XORed in.

use crate::format::found::Found;
use crate::format::header::Layout;
use crate::format::image::Image;
use crate::format::lists;
use crate::format::slots::Spot;
use crate::format::words::equal_texts;
use crate::portable::some;

/// The one key that a text with this spot can be, and the result if it is.
#[inline(always)]
pub(crate) const fn candidate<'a>(image: &Image<'a>, spot: Spot) -> Option<(&'a [u8], Found)> {
    let cell = image.cell(spot.index) ^ spot.fingerprint(image.header.cell_bits);
    let position = match image.header.layout {
        Layout::SlotTexts if cell == 0 => spot.index,
        Layout::ListedTexts if cell < image.held() as u64 => cell as usize,
        _ => return None,
    };
    let found = match image.header.number_bytes {
        0 => Found::new(true, position as u32),
        _ => image.found(true, spot.index),
    };
    Some((some!(lists::text(image, position)), found))
}

#[inline]
pub(crate) const fn find(image: &Image<'_>, text: &[u8], spot: Spot) -> Found {
    match candidate(image, spot) {
        Some((key, found)) if equal_texts(text, key, image.header.ignores_case) => found,
        _ => Found::MISS,
    }
}
