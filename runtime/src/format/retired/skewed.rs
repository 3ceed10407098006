//! The two-level placement with buckets of uneven size, which slices replaced.

use crate::format::hash::GOLDEN;
use crate::format::slots::{Spot, scale};

/// Picks a bucket so that the first ones in a shard are large and the last ones small, which lets
/// fewer pilots fill a table. The curve is PtrHash's, (x² + x³)/2 blended with x/256.
#[inline(always)]
pub(crate) const fn skewed_bucket(hash: u64, shards: u32, shard_buckets: u32) -> Spot {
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
