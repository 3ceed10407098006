//! Exact integers: a cell has its key's distance from the least key.

use crate::error::Error;
use crate::layouts::draft::{Cells, Draft};
use crate::layouts::job::Job;
use crate::layouts::list::List;
use crate::layouts::range;
use crate::search::choice::Content;
use crate::search::gates;
use phf_filter_runtime::internal::{Cell, write_packed};

/// The keys lie from `base` to `span` above it, which takes `bits` bits: whole bytes, at most 8.
pub(crate) fn image(
    job: &Job<'_>,
    base: u128,
    span: u64,
    bits: u32,
    is_gated: bool,
) -> Result<Vec<u8>, Error> {
    let (keys, list) = (job.hashable(), List::of(job));
    let flags = range::integer_flag(job.keys, base, span);
    let own =
        [&base.to_le_bytes()[..], &span.to_le_bytes()[..if flags == 0 { 0 } else { 8 }]].concat();
    let cells = Cells { flags, own: &own, tail: &list.bytes, ..Cells::of_bits(Cell::Offset, bits) };
    let mut solution = job.place(&keys, Content::Key, bits)?;
    if is_gated {
        gates::add_if_two_level(&mut solution, &keys);
    }
    Draft::new(job, &keys, solution, cells)?.fill(
        #[inline(always)]
        |cells, index, slot, _| {
            let offset = job.keys.integer(index, keys.ignore_case).wrapping_sub(base);
            write_packed(cells, slot, bits, offset as u64);
        },
    )
}
