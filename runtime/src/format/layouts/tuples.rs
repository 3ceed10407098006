//! Exact tuples: a cell has the place of its key's encoding in the image.

use crate::format::found::Found;
use crate::format::image::Image;
use crate::format::placement::locate;
use crate::key::encoding::starts_with;
use crate::key::probe::Probe;

#[inline]
pub(crate) fn find(image: &Image<'_>, key: Probe<'_>, hash: u64) -> Found {
    let slot = locate(image, hash).index;
    let stored = image.bytes.get(image.cell(slot) as usize..).unwrap_or_default();
    image.found(starts_with(stored, key, image.header.ignores_case), slot)
}
