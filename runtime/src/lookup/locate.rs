//! From a hash to a slot, for each placement.

use super::View;
use crate::bytes::{read_packed, u8_at, u32_at};
use crate::hash::remix;
use crate::header::{Placement, flag};
use crate::slots::{SHARD_BUCKETS, Spot, edge, fresh_bits, piloted, scale, skewed_bucket};

/// Where a damaged shard sends its keys. Cold, so that the check is a branch and not a select.
#[cold]
const fn outside_the_table() -> Spot {
    Spot { index: 0, rest: 0 }
}

impl View<'_> {
    /// Applies the hash's second round, if this table has one.
    #[inline(always)]
    pub(super) const fn finish(self, hash: u64) -> u64 {
        if self.header().has(flag::REMIX) { remix(hash) } else { hash }
    }

    /// The slot in the default layouts.
    ///
    /// # Safety
    /// The placement is `SingleSeed` or `TwoLevel`.
    #[inline(always)]
    pub(super) const unsafe fn locate_direct(self, hash: u64) -> Spot {
        let header = self.header();
        if matches!(header.placement, Placement::SingleSeed) {
            return scale(hash, header.slots);
        }
        let bucket = scale(hash, header.buckets);
        // SAFETY: a two-level table has buckets, and as many shards as they fill.
        unsafe { self.follow_pilot(bucket, bucket.index / SHARD_BUCKETS as usize) }
    }

    /// # Safety
    /// The placement is `TwoLevel` or `Skewed`, `bucket` is one of the buckets, and if there are
    /// several shards, `shard` is one of them.
    #[inline(always)]
    const unsafe fn follow_pilot(self, bucket: Spot, shard: usize) -> Spot {
        let (header, sections) = (self.header(), &self.layout.sections);
        // SAFETY: the placement section has a byte for each bucket.
        let pilot = unsafe { u8_at(self.start.add(sections.placement as usize), bucket.index) };
        if header.shards <= 1 {
            return piloted(bucket.rest, pilot, header.slots);
        }
        // SAFETY: with several shards, that section has two words for each.
        let (first, slots) = unsafe {
            let shards = self.start.add(sections.shards as usize);
            (u32_at(shards, 8 * shard), u32_at(shards, 8 * shard + 4))
        };
        let spot = piloted(bucket.rest, pilot, slots);
        match first as u64 + spot.index as u64 {
            slot if slot < header.slots as u64 => Spot { index: slot as usize, rest: spot.rest },
            _ => outside_the_table(),
        }
    }

    /// The slot for a finished hash: below the number of slots, or zero if the table has none.
    #[inline(always)]
    pub const fn locate(self, hash: u64) -> Spot {
        let header = self.header();
        match header.placement {
            // SAFETY: the placement is one of the two that it serves.
            Placement::SingleSeed | Placement::TwoLevel => unsafe { self.locate_direct(hash) },
            Placement::Skewed => {
                let bucket = skewed_bucket(hash, header.shards, self.layout.shard_buckets);
                // SAFETY: `shard_buckets` is the exact, non-zero quotient of buckets and shards.
                unsafe { self.follow_pilot(bucket, scale(hash, header.shards).index) }
            }
            Placement::Graph => Spot { index: self.vertex_sum(hash), rest: fresh_bits(hash) },
            Placement::Empty | Placement::Ribbon | Placement::Progression => {
                Spot { index: 0, rest: 0 }
            }
        }
    }

    #[inline(never)]
    const fn vertex_sum(self, hash: u64) -> usize {
        let (values, header) = (self.section(self.layout.sections.placement), self.header());
        let (from, to) = edge(hash, header.buckets);
        let (bits, slots) = (header.vertex_bits as u32, header.slots as u64);
        let sum = read_packed(values, from, bits) + read_packed(values, to, bits);
        self.clamp(if sum >= slots { sum - slots } else { sum })
    }

    /// Keeps an index that came from the image, which may be damaged, among the slots.
    #[inline(always)]
    pub(super) const fn clamp(self, slot: u64) -> usize {
        let last = self.header().slots.saturating_sub(1) as u64;
        (if slot < last { slot } else { last }) as usize
    }
}
