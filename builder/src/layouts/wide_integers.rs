//! Exact integers that span more than 64 bits: a cell has the whole key.

use crate::error::Error;
use crate::layouts::draft::{Cells, Draft};
use crate::layouts::job::Job;
use crate::layouts::list::List;
use crate::search::choice::Content;
use phf_filter_runtime::internal::Cell;

pub(crate) fn image(job: &Job<'_>) -> Result<Vec<u8>, Error> {
    let (keys, list) = (job.hashable(), List::of(job));
    let cells = Cells { tail: &list.bytes, ..Cells::new(Cell::WideInteger, 128) };
    Draft::new(job, &keys, job.place(&keys, Content::Key, 128)?, cells)?
        .fill_whole(|index| job.keys.integer(index, false).to_le_bytes())
}
