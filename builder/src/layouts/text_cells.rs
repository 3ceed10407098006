//! Exact texts: a cell has the two words of a short one, or the place of a long one in the pool.

use crate::error::Error;
use crate::layouts::draft::{Cells, Draft};
use crate::layouts::job::Job;
use crate::layouts::list::List;
use crate::search::choice::Content;
use crate::search::gates;
use phf_filter_runtime::internal::{Cell, LONG, POOLED, WordForm, Words, flag};

/// Only a table that gets the two-level search may be gated.
pub(crate) fn image(job: &Job<'_>, is_gated: bool) -> Result<Vec<u8>, Error> {
    let longest = job.keys.length_range().1;
    let mut keys = job.hashable();
    keys.word_form = WordForm::of(longest <= 8, is_gated);
    let mut list = List::of(job);
    let pooled = &mut vec![0; if longest >= LONG { keys.len() } else { 0 }][..];
    let mut index = 0;
    while index < pooled.len() {
        let key = job.keys.bytes(index);
        if key.len() >= LONG {
            pooled[index] = list.pool(index, key, keys.ignore_case);
        }
        index += 1;
    }
    let flags = if longest >= LONG { flag::LONG_KEYS } else { 0 };
    let cells = Cells { flags, tail: &list.bytes, ..Cells::new(Cell::Text, 128) };
    let mut solution = job.place(&keys, Content::Key, 128)?;
    if is_gated {
        gates::add_if_two_level(&mut solution, &keys);
    }
    let draft = Draft::new(job, &keys, solution, cells)?;
    let tail_at = draft.tail_at as u64;
    draft.fill_whole(
        #[inline(always)]
        |index| {
            let words = match job.keys.bytes(index) {
                key if key.len() < LONG => {
                    Words::of_short_as(key, keys.word_form, keys.ignore_case)
                }
                key => Words((tail_at + pooled[index] as u64) | (key.len() as u64) << 32, POOLED),
            };
            (words.0 as u128 | (words.1 as u128) << 64).to_le_bytes()
        },
    )
}
