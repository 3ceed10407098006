//! The list of version 1: where each key ends (4), then the keys.

use crate::bytes::part;
use crate::format::image::Image;

pub(crate) const fn key<'a>(image: &Image<'a>, index: usize) -> Option<&'a [u8]> {
    let (list, ends_len) = (image.at.list, 4 * image.header.len as u64);
    let start = if index == 0 { 0 } else { image.packed(list, index - 1, 32) };
    part(
        image.bytes,
        list as u64 + ends_len + start,
        image.packed(list, index, 32).wrapping_sub(start),
    )
}
