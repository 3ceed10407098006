//! Exact tuples: a cell has the place of its key's encoding in the image.

use crate::error::Error;
use crate::layouts::draft::Draft;
use crate::layouts::task::{Task, list_bytes};
use crate::search::choice::Content;
use phf_filter_runtime::internal::{Header, Layout, write};
use phf_filter_search::job::Job;
use phf_filter_search::list::List;

pub(crate) fn image(task: &Task<'_>, job: &Job<'_>) -> Result<Vec<u8>, Error> {
    let (keys, list, (starts, pool)) =
        (task.hashable(), List::if_listed(job), task.keys.starts_and_pool());
    let header = Header {
        layout: Layout::Tuples,
        cell_bits: 32,
        number_bytes: job.number_bytes(),
        ..job.header
    };
    let solution = task.place(&keys, Content::Key, &header)?;
    // A set's list has the encodings already.
    let listed = list_bytes(list, job);
    let mut draft =
        Draft::new(&keys, header, solution, if header.is_listed { &listed } else { pool })?;
    let first = draft.at.list + list.texts_at as u32;
    // An empty slot stands for the first key, which is looked for only in its own.
    draft.cells().chunks_mut(4).for_each(|cell| cell.copy_from_slice(&first.to_le_bytes()));
    draft.fill(job, |cells, index, slot, _| {
        write(cells, 4 * slot, 4, (first + starts[index]).into())
    })
}
