//! Two levels, with fewer buckets of uneven size.

use crate::hash::slots::{Spot, scale, skewed_bucket};
use crate::image::sections::Sections;
use crate::image::view::Image;
use crate::lookup::placement::two_level::Pilots;
use crate::portable::some;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Skewed<'a> {
    pilots: Pilots<'a>,
    shards: u32,
    /// The exact quotient of buckets and shards, which is not zero.
    shard_buckets: u32,
}

impl<'a> Skewed<'a> {
    #[inline(always)]
    pub(super) const fn open(image: Image<'a>, sections: &mut Sections<'a>) -> Option<Self> {
        let pilots = some!(Pilots::open(image, 1, sections));
        let shards = if image.shape.is_sharded() { image.shards() } else { 1 };
        let shard_buckets = if shards > 1 { pilots.buckets / shards } else { pilots.buckets };
        some!(sections.require(shard_buckets.wrapping_mul(shards) == pilots.buckets));
        Some(Skewed { pilots, shards, shard_buckets })
    }

    #[inline(always)]
    pub(super) const fn locate(&self, hash: u64) -> Spot {
        let bucket = skewed_bucket(hash, self.shards, self.shard_buckets);
        // SAFETY: both were scaled, to the shards and to each one's buckets.
        unsafe { self.pilots.follow(bucket, scale(hash, self.shards).index) }
    }
}
