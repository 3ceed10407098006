//! An approximate filter: each slot has some bits of its key's hash.

use crate::error::Error;
use crate::layouts::draft::Draft;
use crate::layouts::task::Task;
use crate::search::choice::Content;
use crate::search::lossy;
use phf_filter_runtime::internal::{Header, Layout, read_packed, write_packed};
use phf_filter_search::job::Job;

fn header(job: &Job<'_>, bits: u32) -> Header {
    Header { layout: Layout::Fingerprints, cell_bits: bits as u16, ..job.header }
}

pub(crate) fn image(task: &Task<'_>, job: &Job<'_>, bits: u32) -> Result<Vec<u8>, Error> {
    let (keys, header) = (task.hashable(), header(job, bits));
    let content =
        if task.structure.gives_slots() { Content::Value } else { Content::Fingerprint(bits) };
    let solution = task.place(&keys, content, &header)?;
    Draft::new(&keys, header, solution, &[])?.fill(
        job,
        #[inline(always)]
        |cells, _, slot, fingerprint| write_packed(cells, slot, bits, fingerprint),
    )
}

/// A smaller image, in which up to `spare` keys have no slot of their own.
pub(crate) fn lossy_image(
    task: &Task<'_>,
    job: &Job<'_>,
    bits: u32,
    spare: usize,
) -> Result<Option<Vec<u8>>, Error> {
    let keys = task.hashable();
    let Some(solution) = lossy::search(&keys, bits, spare, task.salt) else { return Ok(None) };
    // Of keys that collide, the greatest fingerprint stays: no place in the source is favoured.
    let image = Draft::new(&keys, header(job, bits), solution, &[])?.fill(
        job,
        |cells, _, slot, fingerprint| {
            write_packed(cells, slot, bits, fingerprint.max(read_packed(cells, slot, bits)))
        },
    );
    image.map(Some)
}
