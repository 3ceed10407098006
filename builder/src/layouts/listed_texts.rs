//! Exact texts in the fewest bytes: a perfect hash, and the list as the keys' only copy.

use crate::error::Error;
use crate::layouts::draft::Draft;
use crate::layouts::task::{Task, blank_image, list_bytes, position_bits};
use crate::search::choice::Content;
use phf_filter_runtime::internal::{HEADER_LEN, Header, Layout, write_packed};
use phf_filter_search::image_len;
use phf_filter_search::job::Job;
use phf_filter_search::list::List;

/// With these, 1 in 16 other texts reaches the list.
const HASH_BITS: u16 = 4;

/// The list is in source order, and each cell has a position.
pub(crate) fn image(task: &Task<'_>, job: &Job<'_>) -> Result<Vec<u8>, Error> {
    let cell_bits = match position_bits(job.count()) {
        // Whole bytes are quicker to read, and worth two more bits.
        bits if (bits + HASH_BITS) % 8 >= 6 => (bits + HASH_BITS).next_multiple_of(8),
        // Past three bytes, size counts for more than an early answer.
        bits => (bits + HASH_BITS).min(bits.max(24)),
    };
    // A set's numbers are its positions.
    let number_bytes = if job.header.is_listed { 0 } else { job.number_bytes() };
    let (keys, header) = (
        task.hashable(),
        Header { layout: Layout::ListedTexts, cell_bits, number_bytes, ..job.header },
    );
    let solution = task.place(&keys, Content::Key, &header)?;
    Draft::new(&keys, header, solution, &list_bytes(List::of(job), job))?.fill(
        job,
        #[inline(always)]
        |cells, index, slot, hash_bits| {
            write_packed(cells, slot, cell_bits.into(), index as u64 ^ hash_bits)
        },
    )
}

/// The list is in the order of the slots, so each of those must have a key.
pub(crate) fn image_by_slot(task: &Task<'_>, job: &Job<'_>) -> Result<Vec<u8>, Error> {
    let (keys, number_bytes) = (task.hashable(), job.number_bytes());
    let header =
        Header { layout: Layout::SlotTexts, cell_bits: HASH_BITS, number_bytes, ..job.header };
    let draft = Draft::new(&keys, header, task.place(&keys, Content::Key, &header)?, &[])?;
    let (header, list_at, mut texts) = (draft.header, draft.at.list as usize, job.texts.to_vec());
    let without_list = draft.fill(job, |cells, index, slot, hash_bits| {
        texts[slot] = job.texts[index];
        write_packed(cells, slot, HASH_BITS.into(), hash_bits);
    })?;
    let job = Job { texts: &texts, ..*job };
    let list = List::of(&job);
    let mut image = blank_image(&header, image_len(&header, list.len))?;
    image[HEADER_LEN..list_at].copy_from_slice(&without_list[HEADER_LEN..list_at]);
    list.write(&job, &mut image[list_at..]);
    Ok(image)
}
