//! Integers that lie close together, or on a common step, need no hash: a bitmap holds them.

use crate::error::Error;
use crate::layouts::draft::{Cells, Draft};
use crate::layouts::job::Job;
use crate::layouts::list::List;
use crate::search::solution::{Filling, Solution};
use phf_filter_runtime::internal::{
    Cell, Placement, common_step, odd_inverse, progression_index, write_packed,
};

/// The keys lie from `base` to `span` above it. `None` if they need more than `most_slots`.
pub(crate) fn image(
    job: &Job<'_>,
    base: u128,
    span: u64,
    most_slots: usize,
) -> Result<Option<Vec<u8>>, Error> {
    let keys = job.hashable();
    let offset = |index| job.keys.integer(index, keys.ignore_case).wrapping_sub(base) as u64;
    let mut step = span.max(1);
    for index in 0..keys.len() {
        step = common_step(step, offset(index));
        if span / step >= most_slots as u64 {
            return Ok(None);
        }
    }
    let rotation = step.trailing_zeros() as u8;
    let inverse = odd_inverse(step >> rotation);
    let positions = (span / step) as usize + 1;
    let bits = match positions {
        _ if positions == keys.len() => 0,
        // A byte is quicker to test than a bit.
        ..512 if !job.favours_size() => 8,
        _ => 1,
    };
    let mut solution = Solution::new(Placement::Progression, positions + 1, 0, false);
    solution.placement = [&inverse.to_le_bytes()[..], &[rotation]].concat();
    let slot = |index| progression_index(offset(index), inverse, rotation);
    solution.filling = Filling::InSlots((0..keys.len()).map(slot).collect());

    let (list, own) = (List::of(job), base.to_le_bytes());
    let cells = Cells { own: &own, tail: &list.bytes, ..Cells::of_bits(Cell::Presence, bits) };
    let draft = Draft::new(job, &keys, solution, cells)?;
    draft.fill(|cells, _, slot, _| write_packed(cells, slot, bits, 1)).map(Some)
}
