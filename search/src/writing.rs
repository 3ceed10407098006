//! What every layout's writer needs.

use phf_filter_runtime::internal::{Header, PADDING, Sections, write};

/// The length of an image in which `tail` bytes follow the numbers. It may pass any limit.
#[inline]
pub const fn image_len(header: &Header, tail: u64) -> u64 {
    match Sections::of(header) {
        Some(at) => at.list as u64 + tail + PADDING as u64,
        None => u64::MAX,
    }
}

/// # Panics
/// If the [`image_len`] passes 4 GiB.
#[inline]
pub const fn sections(header: &Header) -> Sections {
    Sections::of(header).expect("the image's length was checked")
}

/// The bytes from `at` on.
#[inline(always)]
pub(crate) const fn from(bytes: &mut [u8], at: u32) -> &mut [u8] {
    bytes.split_at_mut(at as usize).1
}

/// `copy_from_slice` is not const in Rust 1.85.
#[inline(always)]
pub(crate) const fn copy(bytes: &mut [u8], at: usize, text: &[u8]) {
    let (len, mut offset) = (text.len(), 0);
    while offset < len {
        bytes[at + offset] = text[offset];
        offset += 1;
    }
}

#[inline]
pub(crate) const fn write_wide(bytes: &mut [u8], at: usize, value: u128) {
    write(bytes, at, 8, value as u64);
    write(bytes, at + 8, 8, (value >> 64) as u64);
}
