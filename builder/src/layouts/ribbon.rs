//! A ribbon filter, whose search determines the cells.

use crate::error::Error;
use crate::layouts::draft::{Cells, Draft};
use crate::layouts::job::Job;
use crate::search::ribbon;
use phf_filter_runtime::internal::Cell;

pub(crate) fn image(job: &Job<'_>, bits: u32) -> Result<Vec<u8>, Error> {
    let keys = job.hashable();
    let (solution, blocks) = ribbon::search(&keys, bits, job.salt)?;
    let mut draft = Draft::new(job, &keys, solution, Cells::of_bits(Cell::Fingerprint, bits))?;
    draft.cells().copy_from_slice(&blocks);
    Ok(draft.image)
}
