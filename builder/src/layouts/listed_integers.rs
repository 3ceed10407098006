//! Exact integers in the fewest bytes: a minimal perfect hash, and the list as the keys' only copy.

use crate::error::Error;
use crate::layouts::draft::Draft;
use crate::layouts::task::{Task, list_bytes, position_bits};
use crate::search::choice::Content;
use phf_filter_runtime::internal::{Header, Layout, write_packed};
use phf_filter_search::job::{Integers, Job};
use phf_filter_search::list::List;

/// For a set or a filter, whose keys span at most 64 bits.
pub(crate) fn image(task: &Task<'_>, job: &Job<'_>) -> Result<Vec<u8>, Error> {
    let (keys, integers) = (task.hashable(), job.integers);
    let mut order = Vec::from_iter(0..keys.len());
    // A filter has no order to keep, and sorting makes the longest runs.
    if !job.header.is_listed {
        order.sort_unstable_by_key(|&index| job.offset(index));
    }
    let word = |shift: u32| {
        Vec::from_iter(order.iter().map(|&index| (integers.get(index, false) >> shift) as u64))
    };
    let in_order =
        Job { integers: Integers { low: &word(0), high: &word(64), ..integers }, ..*job };
    let list = list_bytes(List::of(&in_order), &in_order);
    let mut positions = vec![0; order.len()];
    order.iter().zip(0..).for_each(|(&index, position)| positions[index] = position);

    let header = Header {
        layout: Layout::ListedIntegers,
        cell_bits: position_bits(keys.len()),
        ..job.header
    };
    Draft::new(&keys, header, task.place(&keys, Content::Key, &header)?, &list)?.fill(
        job,
        |cells, index, slot, _| {
            write_packed(cells, slot, header.cell_bits.into(), positions[index])
        },
    )
}
