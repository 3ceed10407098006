//! Exact texts in the fewest bytes: a minimal perfect hash, and the list as the keys' only copy.

use crate::error::{Error, bug};
use crate::layouts::draft::{Cells, Draft};
use crate::layouts::job::{Job, check_size};
use crate::layouts::list::{List, position_bits};
use crate::options::Structure;
use crate::search::choice::Content;
use phf_filter_runtime::internal::{Cell, Header, PADDING, class, flag, write_packed};

/// With these, 1 in 16 other texts reaches the list.
const HASH_BITS: u32 = 4;
/// Only short keys have an inlined lookup. Up to this many, it would weigh much beside them.
const MOST_THAT_SHARE_CODE: usize = 256;

/// `None` if no seed keeps the keys apart.
pub(crate) fn image(job: &Job<'_>) -> Result<Option<Vec<u8>>, Error> {
    let mut keys = job.hashable();
    keys.spans = class::SHORT;
    let is_set = matches!(job.structure, Structure::Set);
    let bits = match position_bits(keys.len()) {
        _ if !is_set => HASH_BITS,
        // Whole bytes are quicker to read, and worth two more bits.
        bits if (bits + HASH_BITS) % 8 >= 6 => (bits + HASH_BITS).next_multiple_of(8),
        // Past three bytes, size counts for more than an early answer.
        bits => (bits + HASH_BITS).min(bits.max(24)),
    }
    .min(32);
    let Ok(solution) = job.place(&keys, Content::Key, bits) else { return Ok(None) };
    let without_flags = flag::TINY_KEYS | if is_set { flag::NUMBERED } else { 0 };
    let flags = if job.keys.length_range().1 <= 16 { flag::SHORT_ONLY } else { 0 }
        | if job.keys.count_of_lengths(4..=16) <= MOST_THAT_SHARE_CODE {
            flag::LITTLE_CODE
        } else {
            0
        };
    let cells = Cells { flags, without_flags, ..Cells::of_bits(Cell::ListedText, bits) };
    if is_set {
        let list = List::of(job);
        return Draft::new(job, &keys, solution, Cells { tail: &list.bytes, ..cells })?
            .fill(
                #[inline(always)]
                |cells, index, slot, hash_bits| {
                    write_packed(cells, slot, bits, index as u64 ^ hash_bits)
                },
            )
            .map(Some);
    }
    let mut indexes = vec![0; keys.len()];
    let mut image =
        Draft::new(job, &keys, solution, cells)?.fill(|cells, index, slot, hash_bits| {
            indexes[slot] = index;
            write_packed(cells, slot, bits, hash_bits);
        })?;
    let (mut starts, mut pool) = (vec![0], Vec::new());
    for index in indexes {
        pool.extend_from_slice(job.keys.bytes(index));
        starts.push(pool.len() as u32);
    }
    let header = Header::parse(&image).map_err(bug)?;
    image.truncate(image.len() - PADDING);
    let mut image = [&image, &List::of_texts(starts, &pool).bytes, &[0; PADDING][..]].concat();
    check_size(image.len() as u64, keys.len())?;
    Header { image_len: image.len() as u32, ..header }.write(&mut image);
    Ok(Some(image))
}
