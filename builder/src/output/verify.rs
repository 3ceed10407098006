//! The last step of every build: look each key up in the finished image, then seal it.

use crate::error::{Error, bug};
use crate::input::keys::{Form, KeyList};
use crate::layouts::job::Job;
use crate::options::{CAN_FOLD, Structure};
use crate::workers::CHUNK;
use phf_filter_runtime::internal::{
    Header, Opened, Placement, Probe, ToProbe, find_integers_in_groups, seal,
};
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
pub(crate) fn finish(mut image: Vec<u8>, job: &Job<'_>, spare: usize) -> Result<Built, Error> {
    let opened = Opened::new(&image).map_err(bug)?;
    let (header, keys) = (opened.header, job.keys);
    let denied = match job.structure {
        Structure::PerfectHash => misplaced(&opened, job),
        _ => {
            let chunk =
                |number| denied(&opened, job, number * CHUNK..keys.len().min((number + 1) * CHUNK));
            job.options.workers.map(keys.len().div_ceil(CHUNK), &chunk).concat()
        }
    };
    if denied.len() > spare {
        return Err(bug(format_args!("at the key {}", keys.describe(denied[0]))));
    }
    Header { denied: denied.len() as u32, ..header }.write(&mut image);
    seal(&mut image);
    Ok(Built { image, denied })
}

/// A key in a list, as a query.
struct Listed<'a>(&'a KeyList, usize);

impl ToProbe<()> for Listed<'_> {
    #[inline(always)]
    fn with_probe<R>(&self, visit: impl FnOnce(Probe<'_>) -> R) -> R {
        self.0.with_probe(self.1, visit)
    }
}

/// The keys among these that are not found, or found with another's number.
fn denied(opened: &Opened<'_>, job: &Job<'_>, indexes: Range<usize>) -> Vec<usize> {
    let is_numbered = job.is_numbered();
    // For integers, waiting on memory is most of this step, and groups hide it.
    if !is_numbered && job.keys.form == Form::Integer {
        let queries: Vec<_> = indexes.clone().map(|index| Listed(job.keys, index)).collect();
        let mut answers = vec![false; queries.len()];
        if find_integers_in_groups::<(), _>(opened.source, &queries, &mut answers) {
            return indexes.clone().filter(|index| !answers[index - indexes.start]).collect();
        }
    }
    let (mut denied, mut index) = (Vec::new(), indexes.start);
    opened.with_lookup::<CAN_FOLD>(&mut |find| {
        while index < indexes.end {
            let found = job.keys.with_probe(index, find);
            if !found.hit() || (is_numbered && found.number() != job.number(index) as usize) {
                denied.push(index);
            }
            index += 1;
        }
    });
    denied
}

/// The keys that share a slot with an earlier one, or that a graph does not send to their position.
fn misplaced(opened: &Opened<'_>, job: &Job<'_>) -> Vec<usize> {
    let keeps_order = opened.header.placement == Placement::Graph;
    let mut taken = vec![0u64; opened.header.slots.div_ceil(64) as usize];
    let mut misplaced = Vec::new();
    let find_slots = |_: &[u8], first, slots: &mut [u64]| {
        opened.with_lookup::<CAN_FOLD>(&mut |find| {
            for (index, slot) in (first..).zip(&mut *slots) {
                *slot = job.keys.with_probe(index, find).number() as u64;
            }
        })
    };
    job.options.workers.stream(job.keys.len(), &mut [], &find_slots, &mut |_, first, slots| {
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
