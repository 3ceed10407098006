//! The last step of every build: look each key up in the finished image, then seal it.

use crate::error::Error;
use crate::keys::{Form, KeyList};
use crate::options::Structure;
use crate::workers::{CHUNK, Workers};
use phf_filter_runtime::internal::{Header, Layout, PADDING, Placement, Probe, ToProbe, seal};

/// A finished, checked table.
#[derive(Debug)]
pub struct Built {
    /// The stored form.
    pub image: Vec<u8>,
    /// The indexes of the keys that it denies.
    pub(crate) denied: Vec<usize>,
}

pub(crate) fn bug(what: impl std::fmt::Display) -> Error {
    Error::SearchFailed {
        reason: format!("the finished table is wrong ({what}); this is a bug in phf_filter"),
    }
}

pub(crate) fn parse(image: &[u8]) -> Result<Layout, Error> {
    Layout::parse(image).map_err(bug)
}

/// Fails if more than `spare` keys get a wrong answer.
pub(crate) fn finish(
    mut image: Vec<u8>,
    keys: &KeyList,
    structure: Structure<'_>,
    spare: usize,
    workers: &Workers,
) -> Result<Built, Error> {
    let mut header = *parse(&image)?.header();
    if keys.len() > 0 {
        let end = image.len() - PADDING;
        image.splice(end..end, crate::fields::stored_tags(keys));
        let (len, image_len) = (keys.len() as u32, image.len() as u32);
        header = Header { tag: keys.tag(), len, image_len, ..header };
        header.write(&mut image);
    }
    let layout = parse(&image)?;
    let denied = match structure {
        Structure::PerfectHash => misplaced(&layout, &image, keys, workers),
        Structure::Filter if keys.form == Form::Integer => {
            denied_in_batches(&layout, &image, keys, workers)
        }
        _ => denied(&layout, &image, keys, structure, workers),
    };
    if denied.len() > spare {
        return Err(bug(format_args!("at the key {}", keys.describe(denied[0]))));
    }
    Header { denied: denied.len() as u32, ..header }.write(&mut image);
    seal(&mut image);
    Ok(Built { image, denied })
}

/// The keys that are not found, or found with another's number.
fn denied(
    layout: &Layout,
    image: &[u8],
    keys: &KeyList,
    structure: Structure<'_>,
    workers: &Workers,
) -> Vec<usize> {
    let chunks = workers.map((0..keys.len()).step_by(CHUNK), |mut index| {
        let (view, end) = (layout.view(image), keys.len().min(index + CHUNK));
        let mut denied = Vec::new();
        while index < end {
            let found = keys.with_probe(index, |key| view.find(key));
            let is_right = match structure {
                Structure::Set => view.checked_number(found) == Some(index as u32),
                Structure::Numbered(numbers) => view.checked_number(found) == Some(numbers[index]),
                Structure::Filter | Structure::PerfectHash => found.hit(),
            };
            if !is_right {
                denied.push(index);
            }
            index += 1;
        }
        denied
    });
    chunks.concat()
}

/// A key in a list, as a query.
struct Listed<'a>(&'a KeyList, usize);

impl ToProbe<()> for Listed<'_> {
    #[inline(always)]
    fn with_probe<R>(&self, visit: impl FnOnce(Probe<'_>) -> R) -> R {
        self.0.with_probe(self.1, visit)
    }
}

/// The keys that are not found. For integers, waiting on memory is most of this step, and batches
/// hide it.
fn denied_in_batches(
    layout: &Layout,
    image: &[u8],
    keys: &KeyList,
    workers: &Workers,
) -> Vec<usize> {
    let chunks = workers.map((0..keys.len()).step_by(CHUNK), |first| {
        let queries: Vec<Listed<'_>> =
            (first..keys.len().min(first + CHUNK)).map(|index| Listed(keys, index)).collect();
        let mut answers = vec![false; queries.len()];
        layout.view(image).find_many::<(), _>(&queries, &mut answers);
        (first..)
            .zip(answers)
            .filter_map(|(index, found)| (!found).then_some(index))
            .collect::<Vec<_>>()
    });
    chunks.concat()
}

/// The keys that share a slot with an earlier one, or that a graph does not send to their position.
fn misplaced(layout: &Layout, image: &[u8], keys: &KeyList, workers: &Workers) -> Vec<usize> {
    let keeps_order = layout.header().placement == Placement::Graph;
    let mut taken = vec![0u64; layout.header().slots.div_ceil(64) as usize];
    let mut misplaced = Vec::new();
    let find_slots = |_: &(), first, slots: &mut [u64]| {
        let view = layout.view(image);
        for (index, slot) in (first..).zip(slots) {
            *slot = keys.with_probe(index, |key| view.slot(key)) as u64;
        }
    };
    workers.stream(keys.len(), &mut (), find_slots, |_, first, slots| {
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
