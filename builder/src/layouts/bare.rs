//! A perfect hash: slots with nothing in them.

use crate::error::Error;
use crate::layouts::draft::Draft;
use crate::layouts::task::Task;
use crate::search::choice::Content;
use phf_filter_runtime::internal::{Header, Layout};
use phf_filter_search::job::Job;

pub(crate) fn image(task: &Task<'_>, job: &Job<'_>) -> Result<Vec<u8>, Error> {
    let (keys, header) = (task.hashable(), Header { layout: Layout::Bare, ..job.header });
    Ok(Draft::new(&keys, header, task.place(&keys, Content::Nothing, &header)?, &[])?.image)
}
