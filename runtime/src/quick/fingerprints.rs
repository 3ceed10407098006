//! The lookup of [fingerprints and bare slots](crate::format::layouts::fingerprints), for a table that is opened
//! at run time.
//!
//! With its table's constants, the plain reader is as quick. Without them, this asks the header fewer questions,
//! and checks no bounds.

use crate::format::found::Found;
use crate::format::image::Image;
use crate::format::slots::{piloted, scale};
use crate::quick::load::load;

/// A miss unless the image has plain pilots.
#[inline(always)]
pub(super) fn find(image: &Image<'_>, hash: u64) -> Found {
    if !image.has_plain_pilots {
        return Found::MISS;
    }
    let (header, start) = (&image.header, image.bytes.as_ptr());
    let (bucket, bits) = (scale(hash, header.entries), header.cell_bits as u32);
    // SAFETY: the bucket was scaled, so it has a pilot.
    let pilot = unsafe { load!(u8, start.add(image.at.placement as usize), bucket.index) };
    let spot = piloted(bucket.rest, pilot as u8, header.slots);
    if bits == 0 {
        return Found::new(true, spot.index as u32);
    }
    let bit = spot.index as u64 * bits as u64;
    // SAFETY: the slot was scaled, so it has a cell, and padding follows.
    let word = unsafe { load!(u64, start.add(image.at.cells as usize), (bit / 8) as usize) };
    let spare = 64u32.wrapping_sub(bits);
    Found::new(
        ((word >> (bit % 8)).wrapping_shl(spare) ^ spot.rest).wrapping_shr(spare) == 0,
        spot.index as u32,
    )
}
