//! Slot arithmetic: from a key's hash to its place. The searches call these same functions.

use crate::format::hash::{GOLDEN, ROOT_3, ROOT_5, fold};

/// A position, and hash bits that are independent of it.
#[derive(Clone, Copy, Debug)]
pub struct Spot {
    /// Below the range that was asked for, unless that is zero.
    pub index: usize,
    /// The leftover bits, best at the top.
    pub rest: u64,
}

impl Spot {
    /// The fingerprint of 1 to 64 bits that is kept at this spot.
    #[inline(always)]
    pub const fn fingerprint(self, bits: u16) -> u64 {
        self.rest.wrapping_shr(64u32.wrapping_sub(bits as u32))
    }
}

/// Scales a hash to `0..range` by multiplying, as in Lemire's fast range reduction.
#[inline(always)]
pub const fn scale(hash: u64, range: u32) -> Spot {
    let product = (hash as u128).wrapping_mul(range as u128);
    Spot { index: (product >> 64) as usize, rest: product as u64 }
}

/// The buckets of each shard but the last, in a two-level table that has several.
pub const SHARD_BUCKETS: u32 = 1 << 13;

/// The slot to which a bucket's pilot sends a key. `rest` is what choosing the bucket left over.
#[inline(always)]
pub const fn piloted(rest: u64, pilot: u8, slots: u32) -> Spot {
    scale(mixed(rest, pilot), slots)
}

#[inline(always)]
const fn mixed(rest: u64, pilot: u8) -> u64 {
    // Odd, and small enough for x86 to add in the same instruction that doubles the pilot.
    const FIRST_MULTIPLIER: u64 = 0x6a09_e667;
    rest.wrapping_mul(FIRST_MULTIPLIER.wrapping_add((pilot as u64) << 1))
}

/// The base-2 logarithm of the longest slice.
pub const MOST_SLICE_BITS: u8 = 10;

/// How far into its slice of `1 << bits` slots a bucket's pilot sends a key.
#[inline(always)]
pub const fn slice_offset(rest: u64, pilot: u8, bits: u8) -> usize {
    (mixed(rest, pilot) >> (64 - MOST_SLICE_BITS)) as usize
        & 1usize.wrapping_shl(bits as u32).wrapping_sub(1)
}

/// The slot that a bucket stands at: there are two buckets to nine keys.
#[inline(always)]
pub const fn bucket_slot(bucket: usize) -> u32 {
    (bucket as u32).wrapping_mul(4).wrapping_add(bucket as u32 >> 1)
}

/// How far a bucket's slice starts before that slot. The search favours low offsets, and
/// with this it fills both ends of the table.
#[inline(always)]
pub const fn slice_margin(bits: u8) -> u32 {
    7u32.wrapping_shl(bits as u32) >> 4
}

/// The parts of the section that leads bumped keys to the slots that the others left: a pilot for each bucket,
/// the marks, and the slots in the code of Elias and Fano. That has each slot's low bits, and then for the
/// n-th slot a one at its high bits plus n.
#[derive(Clone, Copy, Debug)]
pub struct Holes {
    /// The number of pilots.
    pub buckets: u32,
    /// The width of the low bits.
    pub low_bits: u32,
    /// The byte at which those start.
    pub lows_at: u64,
    /// The bit at which the high bits start.
    pub first_high: u64,
    /// The bytes of the whole.
    pub len: u64,
}

impl Holes {
    /// A mark has the place of a one (4). There is a mark after each so many ones.
    pub const MARKED: usize = 64;

    /// For so many bumped keys.
    #[inline]
    pub const fn of(bumped: u32, slots: u32) -> Self {
        let Some(spacing) = slots.checked_div(bumped) else {
            return Holes { buckets: 0, low_bits: 0, lows_at: 0, first_high: 0, len: 0 };
        };
        // A few keys can share larger buckets.
        let fewer = if bumped < 256 { bumped } else { 256 } / 10;
        let (buckets, low_bits) =
            ((bumped as u64 * 3 / 8) as u32 + 1 - fewer, (spacing | 1).ilog2());
        let lows_at = buckets as u64 + 4 * ((bumped - 1) / Self::MARKED as u32) as u64;
        let first_high = 8 * lows_at + bumped as u64 * low_bits as u64;
        let end = first_high + bumped as u64 + (slots >> low_bits) as u64;
        Holes { buckets, low_bits, lows_at, first_high, len: end.div_ceil(8) }
    }
}

/// The two vertices that a key joins in the graph search.
#[inline(always)]
pub const fn edge(hash: u64, vertices: u32) -> (usize, usize) {
    (scale(hash, vertices).index, scale(fold(hash, ROOT_3), vertices).index)
}

/// A spot with fresh bits for its fingerprint, where finding the index uses up the hash.
#[inline(always)]
pub const fn fresh_spot(index: usize, hash: u64) -> Spot {
    Spot { index, rest: fold(hash, ROOT_5).wrapping_mul(GOLDEN) }
}

/// How many consecutive rows a key's ribbon equation spans.
pub const RIBBON_WIDTH: u32 = 64;
/// The low bits of a ribbon shard's directory entry, which hold its seed.
pub const RIBBON_SEED_BITS: u32 = 4;

/// A key's equation in a ribbon shard of at least 64 rows: the first row, and which rows from there it XORs.
#[inline(always)]
pub const fn ribbon_equation(hash: u64, seed: u32, rows: u32) -> (usize, u64) {
    let mixed = fold(hash ^ (seed as u64).wrapping_mul(ROOT_5), ROOT_3);
    (scale(mixed, rows.wrapping_sub(RIBBON_WIDTH - 1)).index, fold(mixed, GOLDEN) | 1)
}

/// An integer's position in an arithmetic progression, or a number past its end.
///
/// Exact division after Granlund and Montgomery: multiply by the inverse of the step's odd part,
/// then rotate by its power of two. The map is one-to-one, so no other offset lands on a position.
#[inline(always)]
pub const fn progression_index(offset: u64, inverse: u64, rotation: u8) -> u64 {
    offset.wrapping_mul(inverse).rotate_right(rotation as u32)
}

/// A key's entry on each side of a table of rows.
#[inline(always)]
pub const fn row_entries(hash: u64, left_len: u32, right_bits: u8) -> (usize, usize) {
    let last_right = 1u32.wrapping_shl(right_bits as u32).wrapping_sub(1);
    (scale(hash, left_len).index, (hash as u32 & last_right) as usize)
}
