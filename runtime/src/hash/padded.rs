//! Reads a text of 4 to 15 bytes as a row of 16 holds it: its bytes, then zeros, then its length.
//!
//! The plain way copies it into zeros. This takes more instructions than comparing pieces, but none of them
//! waits for the row, and those that wait are what limit how many lookups overlap.

use crate::bytes::{u32_at, u64_at};
use crate::hash::words::Words;
use crate::portable::select;

/// The room in such a row.
pub(crate) const PADDED_ROOM: usize = 15;

/// For each length. A load is quicker than working each out.
struct Steps {
    /// Moves the last 4 bytes to their place in the first word, or drops them past 8 bytes.
    multipliers: [u64; 16],
    /// Moves the last 8 bytes down to their place in the second.
    shifts: [u8; 16],
    lengths: [u64; 16],
    zeros: [u8; 16],
}

const STEPS: &Steps = &{
    let mut steps =
        Steps { multipliers: [0; 16], shifts: [0; 16], lengths: [0; 16], zeros: [0; 16] };
    let mut len = 4;
    while len <= PADDED_ROOM {
        match len {
            ..=8 => steps.multipliers[len] = 1 << (8 * (len - 4)),
            _ => steps.shifts[len] = 8 * (16 - len as u8),
        }
        (steps.lengths[len], len) = ((len as u64) << 56, len + 1);
    }
    steps
};

/// # Safety
/// The text has 4 to 15 bytes.
#[inline(always)]
pub(crate) unsafe fn padded_words(text: &[u8]) -> Words {
    let (start, len) = (text.as_ptr(), text.len());
    // A choice of address and not of value, so that it compiles to no branch.
    let whole = select(len > 8, start, STEPS.zeros.as_ptr().wrapping_add(8));
    // SAFETY: by the contract. Up to 8 bytes, whole words come from the middle of the zeros.
    unsafe {
        core::hint::assert_unchecked(len <= PADDED_ROOM);
        let last = (u32_at(start, len - 4) as u64).wrapping_mul(STEPS.multipliers[len]);
        let tail = u64_at(whole.add(len).sub(8), 0).wrapping_shr(STEPS.shifts[len] as u32);
        Words(u64_at(whole, 0) | u32_at(start, 0) as u64 | last, tail | STEPS.lengths[len])
    }
}

/// Whether a row has only zeros between a key of this length and its last byte.
///
/// # Safety
/// 16 bytes at `row` are readable, and `len` is under 15.
#[inline(always)]
pub(crate) const unsafe fn ends_in_zeros(row: *const u8, len: usize) -> bool {
    // SAFETY: by the contract.
    let Words(first, second) = unsafe { Words::at(row, 0) };
    (first as u128 | ((second << 8 >> 8) as u128) << 64) >> (8 * len) == 0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_a_copy_into_zeros() {
        let bytes = b"\xff\x01aZ\x80\0cdefghij\xfekl";
        for len in 4..=PADDED_ROOM {
            let mut row = [0; 16];
            row[..len].copy_from_slice(&bytes[..len]);
            row[PADDED_ROOM] = len as u8;
            // SAFETY: the length is in that range.
            let Words(first, second) = unsafe { padded_words(&bytes[..len]) };
            assert_eq!([first.to_le_bytes(), second.to_le_bytes()].concat(), row, "length {len}");
            // SAFETY: the row has 16 bytes.
            let ends_at = |len| unsafe { ends_in_zeros(row.as_ptr(), len) };
            assert!((len == PADDED_ROOM || ends_at(len)) && (len == 6 || !ends_at(len - 1)));
        }
    }
}
