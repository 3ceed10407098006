//! A perfect hash: slots with nothing in them.

use crate::error::Error;
use crate::layouts::draft::{Cells, Draft};
use crate::layouts::job::Job;
use crate::search::choice::Content;
use phf_filter_runtime::internal::Cell;

pub(crate) fn image(job: &Job<'_>) -> Result<Vec<u8>, Error> {
    let keys = job.hashable();
    let solution = job.place(&keys, Content::Nothing, 0)?;
    Ok(Draft::new(job, &keys, solution, Cells::new(Cell::Nothing, 0))?.image)
}
