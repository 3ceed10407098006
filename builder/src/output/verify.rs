//! The last step of every build: look each key up in the finished image with the plain reader, then seal it.

use crate::error::{Error, bug};
use crate::input::entries::Value;
use crate::layouts::task::Task;
use crate::options::Structure;
use crate::workers::CHUNK;
use phf_filter_runtime::internal::{Found, Header, Image, Placement, find, seal};
use std::ops::Range;

/// A finished, checked table.
#[derive(Debug)]
pub struct Built {
    /// The stored form.
    pub image: Vec<u8>,
    /// The indexes of the keys that it denies.
    pub(crate) denied: Vec<usize>,
    /// For a map without keys, the index of each slot's key. An empty slot has the first key's.
    owners: Vec<u32>,
}

impl Built {
    /// The values of a map without keys, in the order of its slots.
    pub fn by_slot(&self, values: &[Value]) -> Vec<Value> {
        self.owners.iter().map(|&owner| values[owner as usize].clone()).collect()
    }
}

/// Fails if more than `spare` keys get a wrong answer.
pub(crate) fn finish(mut bytes: Vec<u8>, task: &Task<'_>, spare: usize) -> Result<Built, Error> {
    let (image, keys) = (Image::open(&bytes).map_err(bug)?, task.keys);
    let mut owners = Vec::new();
    let denied = match task.structure {
        Structure::PerfectHash => misplaced(&image, task, &mut []),
        Structure::KeylessMap => {
            owners.resize(image.header().slots as usize, 0);
            misplaced(&image, task, &mut owners)
        }
        _ => {
            let chunk =
                |number| denied(&image, task, number * CHUNK..keys.len().min((number + 1) * CHUNK));
            task.options.workers.map(keys.len().div_ceil(CHUNK), &chunk).concat()
        }
    };
    if denied.len() > spare {
        return Err(bug(format_args!("at the key {}", keys.describe(denied[0]))));
    }
    Header { denied: denied.len() as u32, ..*image.header() }.write(&mut bytes);
    seal(&mut bytes);
    Ok(Built { image: bytes, denied, owners })
}

#[inline(always)]
fn look_up(image: &Image<'_>, task: &Task<'_>, index: usize) -> Found {
    task.keys.with_probe(
        index,
        #[inline(always)]
        |key| find(image, key),
    )
}

/// The keys among these that are not found, or found with another's number.
fn denied(image: &Image<'_>, task: &Task<'_>, indexes: Range<usize>) -> Vec<usize> {
    let (mut denied, mut index) = (Vec::new(), indexes.start);
    while index < indexes.end {
        let found = look_up(image, task, index);
        let is_right = match task.structure {
            Structure::Set => found.number() == index as u64,
            Structure::Numbered(given) => found.number() == given[index] as u64,
            _ => found.is_hit(),
        };
        if !is_right {
            denied.push(index);
        }
        index += 1;
    }
    denied
}

/// The keys that are not found, share a slot with an earlier one, or that a graph does not send to their
/// position. Notes each slot's key in `owners`, if that has room.
fn misplaced(image: &Image<'_>, task: &Task<'_>, owners: &mut [u32]) -> Vec<usize> {
    let keeps_order = image.header().placement == Placement::Graph;
    let mut taken = vec![0u64; image.header().slots.div_ceil(64) as usize];
    let mut misplaced = Vec::new();
    let find_slots = |_: &[u8], first, slots: &mut [u64]| {
        for (index, slot) in (first..).zip(slots) {
            *slot = look_up(image, task, index).number();
        }
    };
    task.options.workers.stream(task.keys.len(), &mut [], &find_slots, &mut |_, first, slots| {
        for (index, &slot) in (first..).zip(slots) {
            if slot >= image.header().slots.into() {
                misplaced.push(index);
                continue;
            }
            if let Some(owner) = owners.get_mut(slot as usize) {
                *owner = index as u32;
            }
            let (word, bit) = (&mut taken[slot as usize / 64], 1 << (slot % 64));
            if *word & bit != 0 || (keeps_order && slot != index as u64) {
                misplaced.push(index);
            }
            *word |= bit;
        }
    });
    misplaced
}
