//! Exact texts: a cell has the two words of a short one, or the place of a long one in the image.

use crate::bytes::{part, u32_at, u64_at};
use crate::format::found::Found;
use crate::format::header::Hashed;
use crate::format::image::Image;
use crate::format::retired::header::POOLED_CELL;
use crate::format::words::{LONG, Words, equal_texts};

/// The words that a table hashes and stores for a text under 16 bytes.
pub(crate) const fn short_words(image: &Image<'_>, text: &[u8]) -> Words {
    let len = text.len();
    let words = match (image.header.hashed, len) {
        (Hashed::QuadEnds, _) => Words(Words::of_short(text).0, len as u64),
        (Hashed::WordEnds, 8..) => Words(u64_at(text, len - 8), u64_at(text, 0) << 8 | len as u64),
        (Hashed::WordEnds, 4..) => {
            Words((u32_at(text, len - 4) as u64) << 32, (u32_at(text, 0) as u64) << 8 | len as u64)
        }
        _ => Words::of_short(text),
    };
    words.cased(image.header.ignores_case)
}

#[inline]
pub(crate) const fn find(image: &Image<'_>, text: &[u8], slot: usize) -> Found {
    let cell = Words::at(image.bytes, image.at.cells as usize + 16 * slot);
    let hit = match text.len() {
        ..LONG => cell.equals(short_words(image, text)),
        _ => matches!(
            (cell.1, part(image.bytes, cell.0 as u32 as u64, cell.0 >> 32)),
            (POOLED_CELL, Some(key)) if equal_texts(text, key, image.header.ignores_case)
        ),
    };
    image.found(hit, slot)
}
