//! Many lookups at once.
//!
//! The plain way is a loop, and mostly nothing beats it. A group of keys that takes each step together gains in
//! two cases, and is used only in those:
//!
//! - A lookup in rows branches on its answer. If members and other keys are mixed at random, a group first sets
//!   aside, without a branch, the texts that may be members.
//! - In a table far past the cache, each step asks for the memory that the next one needs.

use crate::format::header::{Hashed, Layout, Placement};
use crate::format::image::Image;
use crate::format::layouts::{fingerprints, integers};
use crate::format::placement::{locate, pilot_offset};
use crate::format::slots::scale;
use crate::format::words::Words;
use crate::key::probe::{Integer, Probe};
use crate::key::query::Query;
use crate::quick::rows::Rows;
use crate::quick::vector::prefetch;
use crate::quick::whole;

const GROUP: usize = 64;
/// The keys that are answered one way, before their answers choose the way for the next.
const STRETCH: usize = 4 * GROUP;
/// In a smaller table, the processor overlaps a loop's lookups well enough by itself.
const FAR_BYTES: u32 = 1 << 22;

/// Sets each answer to whether `contains`, which is the table's lookup, claims the key.
#[inline(always)]
pub(crate) fn contains_many<K, Q: Query<K>>(
    image: &Image<'_>,
    keys: &[Q],
    answers: &mut [bool],
    contains: impl Fn(&Q) -> bool,
) {
    let header = &image.header;
    let is_plain = header.is_keyed || header.tag.is_folded();
    let is_far = header.image_len > FAR_BYTES
        && matches!(header.placement, Placement::TwoLevel | Placement::Retrieval);
    let has_groups = match header.layout {
        _ if is_plain => false,
        Layout::Rows => true,
        Layout::Fingerprints if header.tag.is_text() => {
            is_far && matches!(header.hashed, Hashed::Whole)
        }
        Layout::Fingerprints | Layout::Offsets => {
            is_far && !header.tag.is_char() && !header.tag.is_tuple()
        }
        _ => false,
    };
    if !has_groups || keys.len() < GROUP {
        return one_by_one(keys, answers, &contains);
    }
    let mut in_groups = is_far;
    for (keys, answers) in keys.chunks(STRETCH).zip(answers.chunks_mut(STRETCH)) {
        if in_groups {
            keys.chunks(GROUP)
                .zip(answers.chunks_mut(GROUP))
                .for_each(|(keys, answers)| group(image, keys, answers));
        } else {
            one_by_one(keys, answers, &contains);
        }
        in_groups = is_far || look_random(answers);
    }
}

#[inline(always)]
fn one_by_one<Q>(keys: &[Q], answers: &mut [bool], contains: &impl Fn(&Q) -> bool) {
    for (key, answer) in keys.iter().zip(answers) {
        *answer = contains(key);
    }
}

/// Whether an answer differs from the one before it about as often as not, so that a branch on it mispredicts.
#[inline(never)]
fn look_random(answers: &[bool]) -> bool {
    let changes = answers
        .iter()
        .zip(&answers[1..])
        .fold(0u8, |sum, (one, next)| sum.wrapping_add(u8::from(one != next)));
    (answers.len() / 3..=2 * answers.len() / 3).contains(&usize::from(changes))
}

#[inline(always)]
fn group<K, Q: Query<K>>(image: &Image<'_>, keys: &[Q], answers: &mut [bool]) {
    match Rows::of(image, false) {
        Some(rows) => in_rows(image, rows, keys, answers),
        None => in_slots(image, keys, answers),
    }
}

/// Calls `visit` with the bytes of a key that is known to be a text.
#[inline(always)]
fn with_text<K, R>(key: &impl Query<K>, visit: impl FnOnce(&[u8]) -> R) -> R {
    key.with_probe(
        #[inline(always)]
        |probe| visit(if let Probe::Text(text) = probe { text } else { &[] }),
    )
}

#[inline(never)]
fn in_rows<K, Q: Query<K>>(image: &Image<'_>, rows: Rows<'_>, keys: &[Q], answers: &mut [bool]) {
    let (mut candidates, mut count) = ([(0, 0); GROUP], 0);
    for (index, key) in keys.iter().enumerate() {
        let position = with_text(
            key,
            #[inline(always)]
            |text| rows.candidate(text),
        );
        candidates[count % GROUP] = (index as u32, position);
        count += usize::from(position < image.header.slots);
    }
    for &(_, position) in &candidates[..count] {
        prefetch(
            image.bytes,
            image.at.cells as usize + position as usize * (image.header.cell_bits as usize / 8),
        );
    }
    answers.fill(false);
    for &(index, position) in &candidates[..count] {
        answers[index as usize] = with_text(
            &keys[index as usize],
            #[inline(always)]
            |text| rows.holds(position, text),
        );
    }
}

/// For fingerprints of texts or integers, and for offsets.
#[inline(never)]
fn in_slots<K, Q: Query<K>>(image: &Image<'_>, keys: &[Q], answers: &mut [bool]) {
    let mut hashes = [0; GROUP];
    for (key, hash) in keys.iter().zip(&mut hashes) {
        *hash = key.with_probe(
            #[inline(always)]
            |probe| match probe {
                Probe::Text(text) => whole::hash(image, text),
                Probe::Integer(key) => image.hash(Words::of_integer(key.value)),
                Probe::Char(_) | Probe::Parts(_) => 0,
            },
        );
        let bucket = scale(*hash, image.header.entries).index;
        prefetch(image.bytes, image.at.placement as usize + pilot_offset(image, bucket));
    }
    for &hash in &hashes[..keys.len()] {
        let bit = locate(image, hash).index as u64 * image.header.cell_bits as u64;
        prefetch(image.bytes, image.at.cells as usize + (bit / 8) as usize);
    }
    for ((key, answer), hash) in keys.iter().zip(answers).zip(hashes) {
        *answer = key.with_probe(
            #[inline(always)]
            |probe| match (probe, image.header.layout) {
                (Probe::Integer(key), Layout::Offsets) => {
                    integers::find_offset(image, Integer { wide: true, ..key }, hash).is_hit()
                }
                _ => fingerprints::find(image, locate(image, hash)).is_hit(),
            },
        );
    }
}
