//! Exact texts in rows. The search and the writing are those that constants use.

use crate::error::Error;
use crate::layouts::job::{Job, check_size};
use crate::options::Structure;
use phf_filter_runtime::internal::{Header, PADDING, RowSearch};

/// `None` if no seed keeps the keys apart.
pub(crate) fn image(job: &Job<'_>) -> Result<Option<Vec<u8>>, Error> {
    let count = job.keys.len();
    let (keys, mut index) = (&mut vec![&[][..]; count][..], 0);
    while index < count {
        (keys[index], index) = (job.keys.bytes(index), index + 1);
    }
    let mut search = RowSearch {
        keys,
        arms: if let Structure::Numbered(arms) = job.structure { arms } else { &[] },
        tries_ends: true,
        hashes: &mut vec![0; count],
        order: &mut vec![0; count],
        vertices: &mut vec![[0; 3]; RowSearch::vertices_for(count)],
    };
    let Some(plan) = search.search(Header { seed: job.salt, ..job.header() }) else {
        return Ok(None);
    };
    check_size(plan.len + PADDING as u64, count)?;
    let mut image = vec![0; plan.len as usize + PADDING];
    search.write(&plan, &mut image);
    Header { image_len: image.len() as u32, ..plan.header }.write(&mut image);
    Ok(Some(image))
}
