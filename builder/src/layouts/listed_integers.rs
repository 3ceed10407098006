//! Exact integers in the fewest bytes: a minimal perfect hash, and the list as the keys' only copy.

use crate::error::Error;
use crate::layouts::draft::{Cells, Draft};
use crate::layouts::job::Job;
use crate::layouts::list::{self, position_bits};
use crate::options::Structure;
use crate::search::choice::Content;
use phf_filter_runtime::internal::{Cell, flag, write_packed};

/// For a set or a filter. `None` if the keys span more than 64 bits.
pub(crate) fn image(job: &Job<'_>) -> Result<Option<Vec<u8>>, Error> {
    let (keys, bits) = (job.hashable(), position_bits(job.keys.len()));
    let mut order = Vec::from_iter(0..keys.len() as u32);
    // A filter has no order to keep, and sorting makes the longest runs.
    if matches!(job.structure, Structure::Filter) {
        order.sort_unstable_by_key(|&index| job.keys.integer(index as usize, false));
    }
    let Some(list) = list::integers(job.keys, &order) else { return Ok(None) };
    let mut positions = vec![0; order.len()];
    order.iter().zip(0..).for_each(|(&index, position)| positions[index as usize] = position);

    let cells = Cells {
        without_flags: flag::NUMBERED,
        tail: &list,
        ..Cells::of_bits(Cell::ListedInteger, bits)
    };
    let draft = Draft::new(job, &keys, job.place(&keys, Content::Key, bits)?, cells)?;
    draft.fill(|cells, index, slot, _| write_packed(cells, slot, bits, positions[index])).map(Some)
}
