//! Finds a slot for each of `N` hashed keys. Each search is bounded by attempts.

use crate::job::Job;
use phf_filter_runtime::internal::{Header, Placement, Seeds, Spot, Words, piloted, remix, scale};

pub(crate) const OUT_OF_ATTEMPTS: &str =
    "the search used up its attempts; build this table with the `builder` feature";
/// The most keys that are placed by one seed.
pub(crate) const MOST_BY_ONE_SEED: usize = 64;

/// The first round of a key's hash.
#[inline]
pub(crate) const fn hash(job: &Job<'_>, index: usize, seeds: Seeds) -> u64 {
    match job.header.tag.is_text() {
        true => seeds.text(job.texts[index], job.header.ignores_case),
        false => seeds.words(Words::of_integer(job.integers.get(index, job.header.ignores_case))),
    }
}

#[inline]
const fn finished_hash(job: &Job<'_>, header: &Header, index: usize, seeds: Seeds) -> u64 {
    if header.has_second_round { remix(hash(job, index, seeds)) } else { hash(job, index, seeds) }
}

/// Each key's slot, and the pilots that lead there.
pub(crate) struct Placed<const N: usize> {
    pub(crate) spots: [Spot; N],
    pub(crate) pilots: [u8; N],
}

impl<const N: usize> Placed<N> {
    const NONE: Self = Placed { spots: [Spot { index: 0, rest: 0 }; N], pilots: [0; N] };

    /// Tries seeds from the header's on, with so many slots that one try in a hundred succeeds, or more.
    #[inline]
    pub(crate) const fn by_one_seed(job: &Job<'_>, header: &mut Header) -> Self {
        (header.placement, header.slots) = (Placement::SingleSeed, (N + N * N / 10) as u32);
        let (mut placed, mut last_try) = (Self::NONE, [0u16; 8 * MOST_BY_ONE_SEED]);
        let (mut attempt, mut index) = (0, 0);
        while index < N {
            attempt += 1;
            assert!(attempt <= 4096, "{}", OUT_OF_ATTEMPTS);
            (header.seed, index) = (header.seed.wrapping_add(1), 0);
            let seeds = Seeds::new(header.seed);
            while index < N {
                let spot = scale(finished_hash(job, header, index, seeds), header.slots);
                if last_try[spot.index] == attempt {
                    break;
                }
                (last_try[spot.index], placed.spots[index]) = (attempt, spot);
                index += 1;
            }
        }
        placed
    }

    /// Gives each of at most `N` buckets, largest first, a pilot that sends its keys to free slots.
    #[inline]
    pub(crate) const fn in_two_levels(job: &Job<'_>, header: &mut Header, buckets: usize) -> Self {
        (header.placement, header.shards) = (Placement::TwoLevel, 1);
        (header.slots, header.entries, header.entry_bits) =
            ((N + N / 8 + 4) as u32, buckets as u32, 8);
        let mut attempt = 0;
        loop {
            if let Some(placed) = Self::place_buckets(job, header) {
                return placed;
            }
            attempt += 1;
            assert!(attempt <= 8, "{}", OUT_OF_ATTEMPTS);
            // One round leaves regular keys in a regular pattern.
            (header.seed, header.has_second_round) = (header.seed.wrapping_add(1), true);
            header.slots += header.slots / 16;
        }
    }

    #[inline]
    const fn place_buckets(job: &Job<'_>, header: &Header) -> Option<Self> {
        // Each bucket's keys are a chain of indexes plus one.
        let (mut first, mut next, mut sizes, mut rests) = ([0; N], [0; N], [0; N], [0; N]);
        let (mut index, mut size, seeds) = (0, 0, Seeds::new(header.seed));
        while index < N {
            let bucket = scale(finished_hash(job, header, index, seeds), header.entries);
            (next[index], first[bucket.index], rests[index]) =
                (first[bucket.index], index + 1, bucket.rest);
            sizes[bucket.index] += 1;
            size = if sizes[bucket.index] > size { size + 1 } else { size };
            index += 1;
        }
        // There are under 4 slots a key.
        let (mut placed, mut is_taken) = (Self::NONE, [[false; 4]; N]);
        while size > 0 {
            let mut bucket = 0;
            while bucket < header.entries as usize {
                let mut link = if sizes[bucket] == size { first[bucket] } else { 0 };
                while link != 0 {
                    let spot = piloted(rests[link - 1], placed.pilots[bucket], header.slots);
                    if !is_taken[spot.index / 4][spot.index % 4] {
                        is_taken[spot.index / 4][spot.index % 4] = true;
                        (placed.spots[link - 1], link) = (spot, next[link - 1]);
                        continue;
                    }
                    let mut undone = first[bucket];
                    while undone != link {
                        let slot = placed.spots[undone - 1].index;
                        (is_taken[slot / 4][slot % 4], undone) = (false, next[undone - 1]);
                    }
                    if placed.pilots[bucket] == u8::MAX {
                        return None;
                    }
                    (placed.pilots[bucket], link) = (placed.pilots[bucket] + 1, first[bucket]);
                }
                bucket += 1;
            }
            size -= 1;
        }
        Some(placed)
    }
}
