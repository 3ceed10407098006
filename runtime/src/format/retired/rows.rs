//! Rows that version 2 found by their ends or by its own hash of every byte, or that have twins.

use crate::bytes::{u32_at, u64_at};
use crate::format::found::Found;
use crate::format::header::Hashed;
use crate::format::image::Image;
use crate::format::layouts::rows::{self, compare, position, room};
use crate::format::retired::spans::{self, Preferred};
use crate::format::words::CASE_BITS;

/// The first and last 8 bytes, or 4 of a shorter text, without the length. With room past 16, the middle too.
const fn hash_ends(image: &Image<'_>, text: &[u8]) -> u64 {
    let (len, case_bits) = (text.len(), if image.header.ignores_case { CASE_BITS } else { 0 });
    let (first, last, middle) = match len {
        8.. => (u64_at(text, 0), u64_at(text, len - 8), u64_at(text, len / 2 - 4)),
        _ => (u32_at(text, 0) as u64, u32_at(text, len - 4) as u64, 0),
    };
    let middle = if room(&image.header) > 16 { (middle | case_bits) << 1 } else { 0 };
    let one = (first | case_bits).wrapping_add(image.seeds.0);
    let other = (last | case_bits).wrapping_add(middle).wrapping_add(image.seeds.1);
    let product = one as u128 * other as u128;
    product as u64 ^ (product >> 64) as u32 as u64
}

#[inline]
pub(crate) const fn find(image: &Image<'_>, text: &[u8]) -> Found {
    let (header, seeds) = (&image.header, image.seeds);
    let hash = match header.hashed {
        Hashed::Spans => spans::hash(text, Preferred::Large, seeds, header.ignores_case),
        Hashed::RowEnds if text.len() >= 4 => hash_ends(image, text),
        _ => rows::hash(header, seeds, text),
    };
    // The entries of rows that are found by their ends XOR to a multiple of the position.
    let shift = match (header.hashed, room(header)) {
        (Hashed::RowEnds, 7 | 23) => 3,
        (Hashed::RowEnds, 15) => 4,
        _ => 0,
    };
    match compare(image, position(image, hash) >> shift, text) {
        Some(found) if found.is_hit() => return found,
        Some(_) if header.has_twins => {}
        _ => return Found::MISS,
    }
    let hash = spans::hash(text, Preferred::Medium, seeds, header.ignores_case);
    if let Some(found) = compare(image, position(image, hash) >> shift, text) {
        found
    } else {
        Found::MISS
    }
}
