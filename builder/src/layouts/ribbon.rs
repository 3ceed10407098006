//! A ribbon filter, whose search determines the cells.

use crate::error::Error;
use crate::layouts::draft::Draft;
use crate::layouts::task::Task;
use crate::search::ribbon;
use phf_filter_runtime::internal::{Header, Layout};
use phf_filter_search::job::Job;

pub(crate) fn image(task: &Task<'_>, job: &Job<'_>, bits: u32) -> Result<Vec<u8>, Error> {
    let keys = task.hashable();
    let (solution, blocks) = ribbon::search(&keys, bits, task.salt)?;
    let header = Header { layout: Layout::Ribbon, cell_bits: bits as u16, ..job.header };
    let mut draft = Draft::new(&keys, header, solution, &[])?;
    draft.cells().copy_from_slice(&blocks);
    Ok(draft.image)
}
