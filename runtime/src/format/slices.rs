//! The smallest placement, after PHast (Beling and Sanders, 2025).
//!
//! ```text
//! slot = the start of the bucket's slice + an offset that its pilot picks for the key
//! ```
//!
//! Slices are short and overlap, so the search fills the slots from one end to the other and leaves few holes.
//! A bucket that no pilot suits has the pilot zero, and its keys are bumped. A second, two-level hash numbers
//! those, and a list of the holes turns the number into a slot.

use crate::bytes::low_bits;
use crate::format::hash::remix;
use crate::format::image::Image;
use crate::format::slots::{Holes, Spot, bucket_slot, piloted, scale, slice_margin, slice_offset};
use crate::format::words::{EACH_BYTE, HIGH_BITS};
use crate::portable::seldom;

/// The slot of a key that is not bumped. `None` for any other, and for some keys that are not members.
#[inline(always)]
pub(crate) const fn in_slice(bucket: Spot, pilot: u8, bits: u8, slots: u32) -> Option<u32> {
    if pilot == 0 {
        seldom();
        return None;
    }
    let slot = bucket_slot(bucket.index)
        .wrapping_add(slice_offset(bucket.rest, pilot, bits) as u32)
        .wrapping_sub(slice_margin(bits));
    if slot < slots { Some(slot) } else { None }
}

#[inline(always)]
pub(crate) const fn locate(image: &Image<'_>, hash: u64) -> u32 {
    let (header, bucket) = (&image.header, scale(hash, image.header.entries));
    let pilot = image.word(image.at.placement, bucket.index) as u8;
    match in_slice(bucket, pilot, header.right_bits, header.slots) {
        Some(slot) => slot,
        None => locate_bumped(image, hash),
    }
}

#[inline(never)]
const fn locate_bumped(image: &Image<'_>, hash: u64) -> u32 {
    let (start, bumped) = (image.at.shards, image.header.shards);
    let holes = Holes::of(bumped, image.header.slots);
    let bucket = scale(remix(hash), holes.buckets);
    let number = piloted(bucket.rest, image.word(start, bucket.index) as u8, bumped).index;
    let low = image.packed(start.wrapping_add(holes.lows_at as u32), number, holes.low_bits);
    let high = nth_one(image, &holes, number).wrapping_sub(number as u64);
    match high << holes.low_bits | low {
        slot if slot < image.header.slots as u64 => slot as u32,
        _ => 0,
    }
}

/// Where the one with this number lies among the holes' high bits.
#[inline]
const fn nth_one(image: &Image<'_>, holes: &Holes, number: usize) -> u64 {
    /// One load covers so many at any offset.
    const STEP: u32 = 56;
    let (mut at, mut skipped) = (0, (number % Holes::MARKED) as u32);
    if let Some(mark) = (number / Holes::MARKED).checked_sub(1) {
        at = image.word(image.at.shards, holes.buckets as usize + 4 * mark) as u32 as u64;
    }
    while holes.first_high + at < 8 * holes.len {
        let bit = holes.first_high + at;
        let word = image.word(image.at.shards, (bit / 8) as usize) >> (bit % 8) & low_bits(STEP);
        let ones = ones_up_to_each_byte(word);
        if skipped < (ones >> 56) as u32 {
            let start = 8 * bytes_at_most(ones, skipped);
            // The same again, with each bit of that byte moved to the top of a byte of its own.
            let spread =
                (((word >> start & 0xff) * EACH_BYTE) & 0x8040_2010_0804_0201) + !HIGH_BITS;
            let own = (spread >> 7 & EACH_BYTE).wrapping_mul(EACH_BYTE);
            return at + start + bytes_at_most(own, skipped - (ones << 8 >> start) as u8 as u32);
        }
        (at, skipped) = (at + STEP as u64, skipped - (ones >> 56) as u32);
    }
    0
}

/// Each byte counts the ones in it and below it. Selecting by these, with no loop, is Vigna's way (2008).
#[inline(always)]
const fn ones_up_to_each_byte(word: u64) -> u64 {
    let pairs = word - (word >> 1 & (0x55 * EACH_BYTE));
    let quads = (pairs & (0x33 * EACH_BYTE)) + (pairs >> 2 & (0x33 * EACH_BYTE));
    ((quads + (quads >> 4)) & (0x0f * EACH_BYTE)).wrapping_mul(EACH_BYTE)
}

/// How many bytes are at most `most`. All are below 128.
#[inline(always)]
const fn bytes_at_most(bytes: u64, most: u32) -> u64 {
    let marks = ((EACH_BYTE * most as u64) | HIGH_BITS) - bytes;
    (marks >> 7 & EACH_BYTE).wrapping_mul(EACH_BYTE) >> 56
}
