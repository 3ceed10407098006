//! The searches, for at most [`MOST_CONSTANT_KEYS`]. Each is bounded by attempts.

use crate::constant::keys::{ConstantKey, MOST_CONSTANT_KEYS};
use crate::hash::keywords::KeywordReader;
use crate::hash::seeds::{Seeds, remix};
use crate::hash::slots::{Spot, piloted, scale};
use crate::hash::words::Words;
use crate::image::header::{Header, Placement, flag};

const MOST: usize = MOST_CONSTANT_KEYS;
/// No table has more slots.
const MOST_PLACES: usize = 3 * MOST;

const OUT_OF_ATTEMPTS: &str =
    "the search used up its attempts; build this table with the `builder` feature";

/// The first round of the hash that tables with slots use.
#[inline]
pub(crate) const fn hash(key: &ConstantKey<'_>, seeds: Seeds, ignore_case: bool) -> u64 {
    match key.is_text() {
        true => seeds.text(key.text, ignore_case),
        false => seeds.words(Words::of_integer(key.cased(ignore_case))),
    }
}

/// Each key's slot, and the pilots that lead there.
pub(crate) struct Placed {
    pub(crate) spots: [Spot; MOST],
    pub(crate) pilots: [u8; MOST],
}

impl Placed {
    pub(crate) const NONE: Self =
        Placed { spots: [Spot { index: 0, rest: 0 }; MOST], pilots: [0; MOST] };
}

/// So many that about one try in a hundred succeeds, or more.
#[inline]
pub(crate) const fn single_seed_slots(keys: usize) -> u32 {
    (keys + keys * keys / 10) as u32
}

/// Tries seeds from the header's on, until each key has its own of the header's slots.
#[inline]
pub(crate) const fn single_seed(
    keys: &[ConstantKey<'_>],
    reader: Option<KeywordReader>,
    header: &mut Header,
) -> Placed {
    let (mut placed, mut last_try, mut attempt) = (Placed::NONE, [0; MOST], 0);
    let (ignore_case, has_second_round) = (header.has(flag::IGNORE_CASE), header.has(flag::REMIX));
    let (mut words, mut index) = ([Words(0, 0); KeywordReader::MOST_KEYS], 0);
    while let (Some(reader), true) = (reader, index < keys.len()) {
        words[index] =
            reader.read(keys[index].text).expect("the reader suits these lengths").hashed;
        index += 1;
    }
    header.placement = Placement::SingleSeed;
    index = 0;
    while index < keys.len() {
        attempt += 1;
        assert!(attempt <= 4096, "{}", OUT_OF_ATTEMPTS);
        (header.seed, index) = (header.seed.wrapping_add(1), 0);
        let seeds = Seeds::new(header.seed);
        while index < keys.len() {
            let spot = if reader.is_some() {
                Spot { index: KeywordReader::slot(words[index], seeds, header.slots), rest: 0 }
            } else {
                let hash = hash(&keys[index], seeds, ignore_case);
                scale(if has_second_round { remix(hash) } else { hash }, header.slots)
            };
            if last_try[spot.index] == attempt {
                break;
            }
            (last_try[spot.index], placed.spots[index]) = (attempt, spot);
            index += 1;
        }
    }
    placed
}

/// Gives each of the header's buckets, largest first, a pilot that sends its keys to free slots.
/// `hashes` are the keys' under the header's seed.
#[inline]
pub(crate) const fn two_level(
    keys: &[ConstantKey<'_>],
    hashes: &mut [u64],
    header: &mut Header,
) -> Placed {
    (header.placement, header.shards) = (Placement::TwoLevel, 1);
    header.slots = (keys.len() + keys.len() / 8 + 4) as u32;
    let mut attempt = 0;
    loop {
        if let Some(placed) = place_buckets(keys.len(), hashes, header) {
            return placed;
        }
        attempt += 1;
        assert!(attempt <= 8, "{}", OUT_OF_ATTEMPTS);
        header.slots += header.slots / 16;
        // One round leaves regular keys in a regular pattern.
        if !header.has(flag::REMIX) {
            header.flags |= flag::REMIX;
            continue;
        }
        header.seed = header.seed.wrapping_add(1);
        let (seeds, mut index) = (Seeds::new(header.seed), 0);
        while index < keys.len() {
            hashes[index] = hash(&keys[index], seeds, header.has(flag::IGNORE_CASE));
            index += 1;
        }
    }
}

#[inline]
const fn place_buckets(count: usize, hashes: &[u64], header: &Header) -> Option<Placed> {
    // Each bucket's keys are a chain of indexes plus one.
    let (mut first, mut next, mut sizes, mut rests) = ([0; MOST], [0; MOST], [0; MOST], [0; MOST]);
    let (mut index, mut size, has_second_round) = (0, 0, header.has(flag::REMIX));
    while index < count {
        let bucket = scale(
            if has_second_round { remix(hashes[index]) } else { hashes[index] },
            header.buckets,
        );
        (next[index], first[bucket.index], rests[index]) =
            (first[bucket.index], index + 1, bucket.rest);
        sizes[bucket.index] += 1;
        size = if sizes[bucket.index] > size { size + 1 } else { size };
        index += 1;
    }
    let (mut placed, mut is_taken) = (Placed::NONE, [false; MOST_PLACES]);
    while size > 0 {
        let mut bucket = 0;
        while bucket < header.buckets as usize {
            let mut link = if sizes[bucket] == size { first[bucket] } else { 0 };
            while link != 0 {
                let spot = piloted(rests[link - 1], placed.pilots[bucket], header.slots);
                if !is_taken[spot.index] {
                    (is_taken[spot.index], placed.spots[link - 1], link) =
                        (true, spot, next[link - 1]);
                    continue;
                }
                let mut undone = first[bucket];
                while undone != link {
                    (is_taken[placed.spots[undone - 1].index], undone) = (false, next[undone - 1]);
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
