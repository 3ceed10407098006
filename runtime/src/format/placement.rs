//! From a hash to a slot, for the layouts that have a cell for each hashed key.

use crate::format::header::{Header, Placement};
use crate::format::image::Image;
use crate::format::retired::skewed::skewed_bucket;
use crate::format::slices;
use crate::format::slots::{SHARD_BUCKETS, Spot, edge, fresh_spot, piloted, scale};

/// The slot for a finished hash. Even in a damaged image, it is below the number of slots.
#[inline(always)]
pub const fn locate(image: &Image<'_>, hash: u64) -> Spot {
    let Header { slots, entries, shards, .. } = image.header;
    match image.header.placement {
        Placement::TwoLevel => {
            let bucket = scale(hash, entries);
            follow_pilot(image, bucket, bucket.index / SHARD_BUCKETS as usize)
        }
        Placement::Skewed => {
            let shard_buckets = if shards > 1 { entries / shards } else { entries };
            follow_pilot(
                image,
                skewed_bucket(hash, shards, shard_buckets),
                scale(hash, shards).index,
            )
        }
        Placement::Slices => Spot { index: slices::locate(image, hash) as usize, rest: 0 },
        Placement::Graph => sum_of_vertices(image, hash),
        _ => scale(hash, slots),
    }
}

/// Where the pilot of a bucket lies, past the start of the placement.
#[inline(always)]
pub(crate) const fn pilot_offset(image: &Image<'_>, bucket: usize) -> usize {
    bucket.wrapping_mul(image.header.entry_bits as usize / 8)
}

#[inline(always)]
const fn follow_pilot(image: &Image<'_>, bucket: Spot, shard: usize) -> Spot {
    let pilot = image.word(image.at.placement, pilot_offset(image, bucket.index)) as u8;
    if image.header.shards <= 1 {
        return piloted(bucket.rest, pilot, image.header.slots);
    }
    let shard = image.word(image.at.shards, 8 * shard);
    let (first, spot) = (shard as u32, piloted(bucket.rest, pilot, (shard >> 32) as u32));
    match first as u64 + spot.index as u64 {
        slot if slot < image.header.slots as u64 => Spot { index: slot as usize, rest: spot.rest },
        _ => Spot { index: 0, rest: 0 },
    }
}

const fn sum_of_vertices(image: &Image<'_>, hash: u64) -> Spot {
    let (bits, slots) = (image.header.entry_bits as u32, image.header.slots as u64);
    let (from, to) = edge(hash, image.header.entries);
    let sum =
        image.packed(image.at.placement, from, bits) + image.packed(image.at.placement, to, bits);
    let slot = if sum >= slots { sum - slots } else { sum };
    fresh_spot(if slot < slots { slot as usize } else { 0 }, hash)
}
