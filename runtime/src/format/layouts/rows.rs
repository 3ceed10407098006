//! Many texts, in rows of one width and in source order.
//!
//! ```text
//! position = left[hash's high bits] ^ right[hash's low bits]
//! found = there is a row at that position, and it holds the key
//! ```
//!
//! The entries are those of Czech, Havas and Majewski's graph, with XOR for their sum. A row has its key, zeros
//! and the length. If the key is too long, it has the key's start in the pool (4) and length (4), and ends in `ff`.
//!
//! Usually only three pieces of a text are hashed. A twin is a key whose pieces are an earlier key's. It is
//! first led to that key's row, and then found by a hash of all its bytes.

use crate::bytes::{low_bits, part, u8_at, u32_at, u64_at};
use crate::format::found::Found;
use crate::format::hash::{Seeds, remix};
use crate::format::header::{Hashed, Header};
use crate::format::image::Image;
use crate::format::slots::row_entries;
use crate::format::words::{CASE_BITS, equal_texts};
use crate::portable::some;

/// The longest key that a row can hold.
#[inline(always)]
pub const fn room(header: &Header) -> usize {
    header.cell_bits as usize / 8 - 1
}

/// Where the first, last and middle piece of a text start. It has at least `width` bytes.
#[inline(always)]
pub(crate) const fn piece_starts(len: usize, width: usize) -> [usize; 3] {
    [0, len.wrapping_sub(width), (len >> 1).wrapping_sub(width >> 1)]
}

/// The hash of a text's length and its pieces of this width. To ignore case it sets bit 5 of every byte, letter
/// or not, which is enough for a hash that a comparison follows.
#[inline(always)]
pub(crate) const fn hash_pieces(
    [first, last, middle]: [u64; 3],
    (len, width): (usize, usize),
    seeds: Seeds,
    ignore_case: bool,
) -> u64 {
    let case_bits = if ignore_case { CASE_BITS } else { 0 };
    let (one, other) = if width == 8 { (first, last) } else { (first | last << 32, middle) };
    // Sums, since x86 can add without overwriting a piece that the comparison needs.
    let one = (one | case_bits).wrapping_add(seeds.0);
    let other = (other | case_bits).wrapping_add((len as u64).wrapping_mul(seeds.1));
    let mut product = (one as u128).wrapping_mul(other as u128);
    if width == 8 {
        product = ((product as u64 ^ (middle | case_bits)) as u128).wrapping_mul(product >> 64);
    }
    product as u64 ^ (product >> 64) as u64
}

/// The first hash of a text. One that is too short for the table's pieces is read in narrower ones.
#[inline(never)]
pub const fn hash(header: &Header, seeds: Seeds, text: &[u8]) -> u64 {
    macro_rules! in_pieces {
        ($read:ident, $width:literal) => {{
            let [first, last, middle] = piece_starts(text.len(), $width);
            let pieces =
                [$read(text, first) as u64, $read(text, last) as u64, $read(text, middle) as u64];
            hash_pieces(pieces, (text.len(), $width), seeds, header.ignores_case)
        }};
    }
    match (header.hashed, text.len()) {
        (Hashed::Whole, _) if header.has_second_round => twin_hash(header, seeds, text),
        (Hashed::Whole, _) => seeds.text_by_call(text, header.ignores_case),
        (Hashed::ThreeWords, 8..) => in_pieces!(u64_at, 8),
        (_, 4..) => in_pieces!(u32_at, 4),
        (_, 1..) => in_pieces!(u8_at, 1),
        (_, 0) => 0,
    }
}

/// The second hash, of every byte.
pub const fn twin_hash(header: &Header, seeds: Seeds, text: &[u8]) -> u64 {
    remix(seeds.text_by_call(text, header.ignores_case))
}

/// The position of the key with this hash. For other texts, any number.
#[inline(never)]
pub(crate) const fn position(image: &Image<'_>, hash: u64) -> u32 {
    let (header, width) = (&image.header, image.header.entry_bits as usize / 8);
    let (left, right) = row_entries(hash, header.entries, header.right_bits);
    // The right side's entries come first.
    let left = image.word(image.at.placement, ((1 << header.right_bits) + left) * width);
    ((left ^ image.word(image.at.placement, right * width)) & low_bits(header.entry_bits as u32))
        as u32
}

/// The key at a position.
#[inline(never)]
pub(crate) const fn key<'a>(image: &Image<'a>, position: u32) -> Option<&'a [u8]> {
    if position >= image.header.slots {
        return None;
    }
    let room = room(&image.header);
    let row = image.at.cells as usize + position as usize * (room + 1);
    match u8_at(image.bytes, row + room) as usize {
        len if len <= room => part(image.bytes, row as u64, len as u64),
        _ => {
            let (start, len) =
                (u32_at(image.bytes, row) as u64, u32_at(image.bytes, row + 4) as u64);
            if len <= room as u64 {
                None
            } else {
                part(image.bytes, image.at.list as u64 + start, len)
            }
        }
    }
}

/// The result for a key at a position. Its number is that position, unless the table has match arms.
#[inline(always)]
pub(crate) const fn found(image: &Image<'_>, position: u32) -> Found {
    match image.header.number_bytes {
        0 => Found::new(true, position),
        _ => image.found(true, position as usize),
    }
}

/// `None` if there is no row at the position.
pub(crate) const fn compare(image: &Image<'_>, position: u32, text: &[u8]) -> Option<Found> {
    let is_equal = equal_texts(text, some!(key(image, position)), image.header.ignores_case);
    Some(if is_equal { found(image, position) } else { Found::MISS })
}

/// The rest of a lookup, for a text that was led to another key's row.
#[inline]
const fn find_twin(image: &Image<'_>, text: &[u8]) -> Found {
    if !image.header.has_twins {
        return Found::MISS;
    }
    let second = position(image, twin_hash(&image.header, image.seeds, text));
    if let Some(found) = compare(image, second, text) { found } else { Found::MISS }
}

#[inline]
pub(crate) const fn find(image: &Image<'_>, text: &[u8]) -> Found {
    if image.header.refuses_length(text.len()) {
        return Found::MISS;
    }
    match compare(image, position(image, hash(&image.header, image.seeds, text)), text) {
        Some(found) if found.is_hit() => found,
        Some(_) => find_twin(image, text),
        None => Found::MISS,
    }
}
