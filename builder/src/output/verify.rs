//! The last step of every build: look each key up in the finished image with the plain reader, then seal it.

use crate::error::{Error, bug};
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
}

/// Fails if more than `spare` keys get a wrong answer.
pub(crate) fn finish(mut bytes: Vec<u8>, task: &Task<'_>, spare: usize) -> Result<Built, Error> {
    let (image, keys) = (Image::open(&bytes).map_err(bug)?, task.keys);
    let denied = match task.structure {
        Structure::PerfectHash => misplaced(&image, task),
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
    Ok(Built { image: bytes, denied })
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
            Structure::Filter | Structure::PerfectHash => found.is_hit(),
        };
        if !is_right {
            denied.push(index);
        }
        index += 1;
    }
    denied
}

/// The keys that share a slot with an earlier one, or that a graph does not send to their position.
fn misplaced(image: &Image<'_>, task: &Task<'_>) -> Vec<usize> {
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
            let (word, bit) = (&mut taken[slot as usize / 64], 1 << (slot % 64));
            if *word & bit != 0 || (keeps_order && slot != index as u64) {
                misplaced.push(index);
            }
            *word |= bit;
        }
    });
    misplaced
}
