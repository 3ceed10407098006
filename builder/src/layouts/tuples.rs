//! Exact tuples: a cell has the place of its key's encoding in the image.

use crate::error::Error;
use crate::layouts::draft::{Cells, Draft};
use crate::layouts::job::Job;
use crate::layouts::list::List;
use crate::search::choice::Content;
use phf_filter_runtime::internal::Cell;

pub(crate) fn image(job: &Job<'_>) -> Result<Vec<u8>, Error> {
    let (keys, mut list) = (job.hashable(), List::of(job));
    let pooled: Vec<u32> =
        (0..keys.len()).map(|index| list.pool(index, job.keys.bytes(index), false)).collect();
    let cells = Cells { tail: &list.bytes, ..Cells::new(Cell::Parts, 32) };
    let draft = Draft::new(job, &keys, job.place(&keys, Content::Key, 32)?, cells)?;
    let tail_at = draft.tail_at as u32;
    draft.fill_whole(|index| (tail_at + pooled[index]).to_le_bytes())
}
