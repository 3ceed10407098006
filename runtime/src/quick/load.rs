//! Unchecked little-endian loads, and the ways to make them without a branch on a text's length.
//!
//! A load that a short text cannot give turns to a block of zeros. That is a choice of address and not of
//! value, so it compiles to no branch.

#[repr(C, packed)]
pub(super) struct Unaligned<T>(pub(super) T);

/// The integer of this type at `start + at`, as a `u64`. A macro, and not `read_unaligned`, so that an
/// unoptimised build makes no call.
///
/// # Safety
/// Its bytes are readable.
macro_rules! load {
    ($int:ty, $start:expr, $at:expr) => {{
        let value = (*($start.add($at) as *const $crate::quick::load::Unaligned<$int>)).0;
        (if cfg!(target_endian = "big") { value.swap_bytes() } else { value }) as u64
    }};
}
pub(super) use load;

/// `start` if `is_readable`, and otherwise an address with 16 zeros on each side.
#[inline(always)]
pub(super) fn or_zeros(is_readable: bool, start: *const u8) -> *const u8 {
    const ZEROS: *const u8 = [0u8; 32].as_ptr().wrapping_add(16);
    if is_readable { start } else { ZEROS }
}

/// The first, middle and last byte of a text.
///
/// # Safety
/// `len` is not zero, and as many bytes are readable at `start`.
#[inline(always)]
pub(super) unsafe fn three_bytes(start: *const u8, len: usize) -> u64 {
    // SAFETY: each offset is below `len`.
    unsafe {
        load!(u8, start, 0) | load!(u8, start, len >> 1) << 8 | load!(u8, start, len - 1) << 16
    }
}

/// The first and last 4 bytes of a text, or zero if it is shorter.
#[inline(always)]
pub(super) fn two_quads(text: &[u8]) -> u64 {
    let (start, len) = (or_zeros(text.len() >= 4, text.as_ptr()), text.len());
    // SAFETY: the text has 4 bytes, or the loads stay within 4 of the middle of the zeros.
    unsafe { load!(u32, start, 0) | load!(u32, start.add(len).sub(4), 0) << 32 }
}

/// The middle 8 bytes of a text, or zero if it is shorter.
#[inline(always)]
pub(super) fn middle_word(text: &[u8]) -> u64 {
    let middle = or_zeros(text.len() >= 8, text.as_ptr().wrapping_add(text.len() >> 1));
    // SAFETY: either middle has 4 bytes on each side.
    unsafe { load!(u64, middle.sub(4), 0) }
}
