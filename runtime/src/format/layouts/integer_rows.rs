//! Up to a few thousand integers, found by one multiply. Entries lead to rows, which are in source order.
//!
//! ```text
//! position = left[the product's top bits] ^ right[its middle bits]
//! found = the row at that position has the key
//! ```
//!
//! With a few hundred keys there is no right side: the left one is so long that no two keys share an entry.
//! With fewer still there are no entries either: the top bits pick the row itself, which then has a number.
//! A row has its key's distance from the base.

use crate::format::found::Found;
use crate::format::header::Header;
use crate::format::image::Image;
use crate::format::layouts::integers::offset;
use crate::key::probe::Integer;

/// A key's entry on each side, by the low word of its value.
#[inline(always)]
pub const fn entries(key: u64, multiplier: u64, left_bits: u32, right_bits: u8) -> (usize, usize) {
    let product = key.wrapping_mul(multiplier);
    let left = product.wrapping_shr(64u32.wrapping_sub(left_bits));
    let last_right = 1u32.wrapping_shl(right_bits as u32).wrapping_sub(1);
    (left as usize, ((product >> 32) as u32 & last_right) as usize)
}

#[inline(always)]
pub(crate) const fn find(image: &Image<'_>, key: Integer) -> Found {
    let (header, (offset, is_near)) = (&image.header, offset(image, key));
    if header.is_ranged && offset > image.word(image.at.base, 16) {
        return Found::MISS;
    }
    let (left, right) =
        entries(key.value as u64, header.seed, header.entries.trailing_zeros(), header.right_bits);
    let (start, bits) = (image.at.placement, header.entry_bits as u32);
    let position = match header.right_bits {
        0 if bits == 0 => left as u64,
        0 => image.packed(start, left, bits),
        _ => {
            image.packed(start, (1 << header.right_bits) + left, bits)
                ^ image.packed(start, right, bits)
        }
    };
    let position = match (position < header.slots as u64, header.right_bits) {
        (true, _) => position,
        (false, 0) => return Found::MISS,
        // Another key's two entries XOR to any number, so a branch here would be mispredicted.
        (false, _) => 0,
    };
    let is_hit = is_near & (image.cell(position as usize) == offset);
    match header.number_bytes {
        0 => Found::new(is_hit, position as u32),
        _ => image.found(is_hit, position as usize),
    }
}

/// Whether the rows have the keys as they were declared, so that a set needs no list.
#[inline(always)]
pub const fn serve_as_list(header: &Header) -> bool {
    header.entry_bits != 0 && !header.ignores_case
}

/// The key at a position, if the rows serve as the list.
#[inline]
pub(crate) const fn key(image: &Image<'_>, position: usize) -> u128 {
    image.base().wrapping_add(image.cell(position) as u128)
}
