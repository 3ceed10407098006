//! An approximate filter: each slot has some bits of its key's hash.

use crate::error::Error;
use crate::layouts::draft::{Cells, Draft};
use crate::layouts::job::Job;
use crate::search::choice::Content;
use crate::search::lossy;
use phf_filter_runtime::internal::{Cell, read_packed, write_packed};

pub(crate) fn image(job: &Job<'_>, bits: u32) -> Result<Vec<u8>, Error> {
    let keys = job.hashable();
    let solution = job.place(&keys, Content::Fingerprint(bits), bits)?;
    Draft::new(job, &keys, solution, Cells::of_bits(Cell::Fingerprint, bits))?.fill(
        #[inline(always)]
        |cells, _, slot, fingerprint| write_packed(cells, slot, bits, fingerprint),
    )
}

/// A smaller image, in which up to `spare` keys have no slot of their own.
pub(crate) fn lossy_image(
    job: &Job<'_>,
    bits: u32,
    spare: usize,
) -> Result<Option<Vec<u8>>, Error> {
    let keys = job.hashable();
    let Some(solution) = lossy::search(&keys, bits, spare, job.salt) else { return Ok(None) };
    let draft = Draft::new(job, &keys, solution, Cells::of_bits(Cell::Fingerprint, bits))?;
    // Of keys that collide, the greatest fingerprint stays: no place in the source is favoured.
    let image = draft.fill(|cells, _, slot, fingerprint| {
        write_packed(cells, slot, bits, fingerprint.max(read_packed(cells, slot, bits)))
    });
    image.map(Some)
}
