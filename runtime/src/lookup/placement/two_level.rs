//! The hash picks a bucket, whose pilot picks the slot.

use crate::bytes::{u8_at, u32_at};
use crate::hash::slots::{SHARD_BUCKETS, Spot, gate_bits, piloted, scale, tag};
use crate::image::sections::{Section, Sections};
use crate::image::view::Image;
use crate::portable::some;

/// A pilot for each bucket, and the slots of each shard if there are several.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pilots<'a> {
    pilots: Section<'a>,
    /// The bytes of each bucket, of which the first is its pilot.
    stride: usize,
    shards: Section<'a>,
    is_sharded: bool,
    /// Not zero.
    pub(super) buckets: u32,
    slots: u32,
}

/// Where a damaged shard sends its keys. Cold, so that the check is a branch and not a select.
#[cold]
const fn outside_the_table() -> Spot {
    Spot { index: 0, rest: 0 }
}

impl<'a> Pilots<'a> {
    #[inline(always)]
    pub(super) const fn open(
        image: Image<'a>,
        stride: usize,
        sections: &mut Sections<'a>,
    ) -> Option<Self> {
        let (buckets, is_sharded) = (image.buckets(), image.shape.is_sharded());
        some!(sections.require(buckets != 0 && image.slots() != 0 && image.shards() != 0));
        let pilots = some!(sections.take(buckets as u64 * stride as u64));
        let shards = some!(sections.take_if(is_sharded, (image.shards() as u64) << 3));
        Some(Pilots { pilots, stride, shards, is_sharded, buckets, slots: image.slots() })
    }

    /// # Safety
    /// `bucket` is one of the buckets, and if there are several shards, `shard` is one of them.
    #[inline(always)]
    pub(super) const unsafe fn follow(&self, bucket: Spot, shard: usize) -> Spot {
        // SAFETY: by the contract.
        let pilot = unsafe { u8_at(self.pilots.start(), bucket.index.wrapping_mul(self.stride)) };
        if !self.is_sharded {
            return piloted(bucket.rest, pilot, self.slots);
        }
        let shards = self.shards.start();
        // SAFETY: by the contract; each shard has two words.
        let (first, slots) = unsafe { (u32_at(shards, 8 * shard), u32_at(shards, 8 * shard + 4)) };
        let spot = piloted(bucket.rest, pilot, slots);
        match first as u64 + spot.index as u64 {
            slot if slot < self.slots as u64 => Spot { index: slot as usize, rest: spot.rest },
            _ => outside_the_table(),
        }
    }
}

/// Buckets of even size, in as many shards as they fill.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TwoLevel<'a>(Pilots<'a>);

impl<'a> TwoLevel<'a> {
    #[inline(always)]
    pub(crate) const fn open(
        image: Image<'a>,
        stride: usize,
        sections: &mut Sections<'a>,
    ) -> Option<Self> {
        some!(sections.require(
            !image.shape.is_sharded() || image.shards() == image.buckets().div_ceil(SHARD_BUCKETS)
        ));
        Some(TwoLevel(some!(Pilots::open(image, stride, sections))))
    }

    /// Zero if the bucket's gate lets the hash through. For buckets of 4 bytes.
    #[inline(always)]
    pub(crate) const fn gate(&self, hash: u64) -> u32 {
        let bucket = scale(hash, self.0.buckets).index;
        // SAFETY: the bucket was scaled, and a load may run past its section.
        gate_bits(hash)
            & unsafe { u32_at(self.0.pilots.start(), bucket.wrapping_mul(self.0.stride)) }
    }

    /// Always below the number of slots.
    #[inline(always)]
    pub(crate) const fn locate(&self, hash: u64) -> Spot {
        let bucket = scale(hash, self.0.buckets);
        // SAFETY: the bucket was scaled, and `open` saw a shard for each run of buckets.
        unsafe { self.0.follow(bucket, bucket.index / SHARD_BUCKETS as usize) }
    }

    /// The address of the pilot that `locate` will read, if the pilots are too many for a cache.
    #[inline(always)]
    pub(super) const fn distant_pilot(&self, hash: u64) -> Option<*const u8> {
        if self.0.pilots.len() as u64 <= 1 << 17 {
            return None;
        }
        Some(self.0.pilots.start().wrapping_add(scale(hash, self.0.buckets).index * self.0.stride))
    }
}

/// A tag for each slot, apart from the cells, so that tags and pilots stay in a near cache. A member reads its
/// tag and its cell at once, and in fewer instructions than a gate takes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Tagged<'a> {
    /// A byte for each slot.
    tags: Section<'a>,
    pub(super) two_level: TwoLevel<'a>,
}

impl<'a> Tagged<'a> {
    #[inline(always)]
    pub(super) const fn open(image: Image<'a>, sections: &mut Sections<'a>) -> Option<Self> {
        let tags = some!(sections.take(image.slots() as u64));
        Some(Tagged { tags, two_level: some!(TwoLevel::open(image, 1, sections)) })
    }

    /// Zero if the hash's slot has its tag.
    #[inline(always)]
    pub(super) const fn mismatch(&self, hash: u64) -> u32 {
        // SAFETY: the index is that of a slot.
        (tag(hash) ^ unsafe { u8_at(self.tags.start(), self.two_level.locate(hash).index) }) as u32
    }
}
