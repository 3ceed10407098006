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
    // Odd, and small enough for x86 to add in the same instruction that doubles the pilot.
    const FIRST_MULTIPLIER: u64 = 0x6a09_e667;
    scale(rest.wrapping_mul(FIRST_MULTIPLIER.wrapping_add((pilot as u64) << 1)), slots)
}

/// Picks a bucket so that the first ones in a shard are large and the last ones small, which lets
/// fewer pilots fill a table. The curve is PtrHash's, (x² + x³)/2 blended with x/256.
#[inline(always)]
pub const fn skewed_bucket(hash: u64, shards: u32, shard_buckets: u32) -> Spot {
    #[inline(always)]
    const fn times(left: u64, right: u64) -> u64 {
        ((left as u128).wrapping_mul(right as u128) >> 64) as u64
    }
    let Spot { index: shard, rest: x } =
        if shards == 1 { Spot { index: 0, rest: hash } } else { scale(hash, shards) };
    let cubic = times(times(x, x), (x >> 1) | 1 << 63);
    let curve = cubic - (cubic >> 8) + (x >> 8);
    let index = shard * shard_buckets as usize + scale(curve, shard_buckets).index;
    Spot { index, rest: hash.wrapping_mul(GOLDEN) }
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
