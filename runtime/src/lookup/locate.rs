//! From a hash to a slot, for each placement.

use super::View;
use crate::bytes::{read_packed, u8_at, u32_at};
use crate::hash::remix;
use crate::header::{Placement, flag};
use crate::slots::{Spot, edge, fresh_bits, piloted, scale, skewed_bucket};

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
        // SAFETY: a two-level table has buckets, so the scaled index is one of them.
        unsafe { self.follow_pilot(hash, scale(hash, header.buckets)) }
    }

    /// # Safety
    /// The placement is `TwoLevel` or `Skewed`, and `bucket` is below the number of buckets.
    #[inline(always)]
    const unsafe fn follow_pilot(self, hash: u64, bucket: Spot) -> Spot {
        let header = self.header();
        // SAFETY: the placement section has a byte for each bucket.
        let pilot =
            unsafe { u8_at(self.start, self.layout.sections.placement as usize + bucket.index) };
        if header.shards <= 1 {
            return piloted(bucket.rest, pilot, header.slots);
        }
        let at = self.layout.sections.shard_starts as usize + 4 * scale(hash, header.shards).index;
        // SAFETY: with several shards, that section has an entry for each and one more.
        let (start, end) = unsafe { (u32_at(self.start, at), u32_at(self.start, at + 4)) };
        let spot = piloted(bucket.rest, pilot, end.wrapping_sub(start));
        Spot { index: self.clamp(start as u64 + spot.index as u64), rest: spot.rest }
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
                unsafe { self.follow_pilot(hash, bucket) }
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
