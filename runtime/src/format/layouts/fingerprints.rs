//! The layouts that keep no keys in their slots: an approximate filter, and a bare perfect hash.

use crate::format::found::Found;
use crate::format::image::Image;
use crate::format::slots::Spot;

/// A cell has some bits of its key's hash. The number is the slot.
#[inline(always)]
pub(crate) const fn find(image: &Image<'_>, spot: Spot) -> Found {
    Found::new(
        image.cell(spot.index) == spot.fingerprint(image.header.cell_bits),
        spot.index as u32,
    )
}

/// There are no cells, and the slot is the answer.
#[inline(always)]
pub(crate) const fn find_bare(spot: Spot) -> Found {
    Found::new(true, spot.index as u32)
}
