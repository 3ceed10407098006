//! Lends memory to the search crate's layouts, and finds the slots of its hashed integers.

use crate::error::Error;
use crate::layouts::draft::Draft;
use crate::layouts::task::{Task, blank_image, list_bytes};
use crate::limits::MAX_TABLE_BYTES;
use crate::search::choice::Content;
use phf_filter_runtime::internal::Layout;
use phf_filter_search::job::Job;
use phf_filter_search::layouts;
use phf_filter_search::list::List;

/// So many take a few milliseconds, even unoptimised.
const MEAN_TRIES: u32 = 20_000;

/// `None` if no seed keeps the keys apart.
pub(crate) fn keywords(job: &Job<'_>) -> Result<Option<Vec<u8>>, Error> {
    let Some(design) = layouts::keywords::design(job, MEAN_TRIES) else { return Ok(None) };
    let mut image = blank_image(&design.header, design.len)?;
    design.write(job, &mut image);
    Ok(Some(image))
}

/// `None` if no seed keeps the keys apart, or their rows would pass the limit on a table's size.
pub(crate) fn rows(job: &Job<'_>) -> Result<Option<Vec<u8>>, Error> {
    let memory = &mut layouts::rows::Memory {
        hashes: &mut vec![0; job.count()],
        order: &mut vec![0; job.count()],
        vertices: &mut vec![0; layouts::rows::vertices_for(job.count())],
    };
    let design = layouts::rows::design(job, memory);
    let Some(design) = design.filter(|design| design.len <= MAX_TABLE_BYTES as u64) else {
        return Ok(None);
    };
    let mut image = blank_image(&design.header, design.len)?;
    design.write(job, memory, &mut image);
    Ok(Some(image))
}

/// `None` if they would be too large, or no multiplier leads each key to its own.
pub(crate) fn integer_rows(job: &Job<'_>) -> Result<Option<Vec<u8>>, Error> {
    let memory = &mut layouts::rows::Memory {
        hashes: &mut vec![0; job.count()],
        order: &mut vec![0; job.count()],
        vertices: &mut vec![0; layouts::integer_rows::vertices_for(job.count())],
    };
    let Some(design) = layouts::integer_rows::design(job, 2 * MEAN_TRIES, memory) else {
        return Ok(None);
    };
    let mut image = blank_image(&design.header, design.len)?;
    design.write(job, memory.vertices, &mut image);
    Ok(Some(image))
}

/// `None` if the keys are too sparse.
pub(crate) fn progression(job: &Job<'_>) -> Result<Option<Vec<u8>>, Error> {
    let Some(design) = layouts::progression::design(job) else { return Ok(None) };
    let mut image = blank_image(&design.header, design.len)?;
    design.write(job, &mut image);
    Ok(Some(image))
}

pub(crate) fn integers(task: &Task<'_>, job: &Job<'_>, layout: Layout) -> Result<Vec<u8>, Error> {
    let (keys, header) = (task.hashable(), layouts::integers::header(job, layout));
    let solution = task.place(&keys, Content::Key, &header)?;
    let mut draft = Draft::new(&keys, header, solution, &list_bytes(List::if_listed(job), job))?;
    layouts::integers::prepare(job, &draft.header, &mut draft.image);
    draft.fill(
        job,
        #[inline(always)]
        |cells, index, slot, _| layouts::integers::write_cell(job, &header, cells, index, slot),
    )
}
