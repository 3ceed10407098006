//! Reads a key as pairs of 64-bit words, which are hashed and compared.
//!
//! Loads overlap to cover a text, so few branches depend on its length. An integer, or a text under 16 bytes,
//! is a single pair that identifies it.

use crate::bytes::{u8_at, u32_at, u128_at};

/// Texts of this many bytes or more are long: two words no longer hold them with their length.
pub const LONG: usize = 16;

pub(crate) const EACH_BYTE: u64 = u64::MAX / 0xff;
/// The bits that no word of ASCII has.
pub(crate) const HIGH_BITS: u64 = EACH_BYTE * 0x80;
/// The bit of each byte that tells a letter's case.
pub(crate) const CASE_BITS: u64 = EACH_BYTE * 0x20;

/// Two words of a key.
#[derive(Clone, Copy, Debug)]
pub struct Words(pub u64, pub u64);

/// Lowers the ASCII capitals among eight bytes.
#[inline(always)]
pub(crate) const fn lowercase(word: u64) -> u64 {
    let ascii = word & !HIGH_BITS;
    let from_a = ascii.wrapping_add((0x80 - b'A' as u64) * EACH_BYTE);
    let past_z = ascii.wrapping_add((0x7f - b'Z' as u64) * EACH_BYTE);
    word | ((from_a ^ past_z) & !word & HIGH_BITS) >> 2
}

/// The first, middle and last byte of a text that is not empty.
#[inline(always)]
pub(crate) const fn three_bytes(text: &[u8]) -> u64 {
    u8_at(text, 0) as u64
        | (u8_at(text, text.len() >> 1) as u64) << 8
        | (u8_at(text, text.len().wrapping_sub(1)) as u64) << 16
}

/// The first and last 4 bytes of a text that has as many.
#[inline(always)]
pub(crate) const fn two_quads(text: &[u8]) -> u64 {
    u32_at(text, 0) as u64 | (u32_at(text, text.len().wrapping_sub(4)) as u64) << 32
}

impl Words {
    /// The words of an integer, sign-extended to 128 bits so that its type does not matter.
    #[inline(always)]
    pub const fn of_integer(value: u128) -> Self {
        Words(value as u64, (value >> 64) as u64)
    }

    /// The words of a text shorter than [`LONG`]. The low byte of the second is the length.
    #[inline(always)]
    pub const fn of_short(text: &[u8]) -> Self {
        let len = text.len();
        if len < 4 {
            return Words(three_bytes(text), len as u64);
        }
        // From 8 bytes, two more loads move in by 4. The last byte of one gives way to the length, and
        // another load repeats it.
        let inset = (len & 8) >> 1;
        let (early, late) = (u32_at(text, inset) as u64, u32_at(text, len - 4 - inset) as u64);
        Words(two_quads(text), len as u64 | late << 8 | early << 40)
    }

    /// The 16 bytes at `at`.
    #[inline(always)]
    pub(crate) const fn at(bytes: &[u8], at: usize) -> Self {
        Self::of_integer(u128_at(bytes, at))
    }

    /// These words, with ASCII capitals lowered if `ignore_case` is set.
    #[inline(always)]
    pub const fn cased(self, ignore_case: bool) -> Self {
        if ignore_case { Words(lowercase(self.0), lowercase(self.1)) } else { self }
    }

    #[inline(always)]
    pub(crate) const fn equals(self, other: Self) -> bool {
        (self.0 ^ other.0) | (self.1 ^ other.1) == 0
    }
}

/// Whether two texts are equal. A const function cannot use `==` on slices.
pub const fn equal_texts(one: &[u8], other: &[u8], ignore_case: bool) -> bool {
    if one.len() != other.len() {
        return false;
    }
    let mut next = 0;
    while next < one.len() {
        let (own, theirs) = match one.len().checked_sub(LONG) {
            Some(last) => {
                let at = if next < last { next } else { last };
                (Words::at(one, at), Words::at(other, at))
            }
            None => (Words::of_short(one), Words::of_short(other)),
        };
        if !own.cased(ignore_case).equals(theirs.cased(ignore_case)) {
            return false;
        }
        next += LONG;
    }
    true
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lowercase_agrees_with_core_on_every_byte_and_position() {
        for byte in 0..=255 {
            for (position, neighbour) in (0..8).zip([0, b'A', b'Z', b'[', b'@', 0x7f, 0xc1, 0xff]) {
                let mut bytes = [neighbour; 8];
                bytes[position] = byte;
                let lowered = lowercase(u64::from_le_bytes(bytes)).to_le_bytes();
                assert_eq!(lowered, bytes.map(|byte| byte.to_ascii_lowercase()));
            }
        }
    }

    #[test]
    fn every_bit_and_the_length_reach_the_comparison() {
        let plain = [b'k'; 70];
        for (len, ignore_case) in (1..=plain.len()).flat_map(|len| [(len, false), (len, true)]) {
            assert!(!equal_texts(&plain[..len], &plain[..len - 1], ignore_case));
            for (at, bit) in (0..len).flat_map(|at| [0, 1, 0x20, 0x80].map(|bit| (at, bit))) {
                let mut other = plain;
                other[at] ^= bit;
                let is_same = bit == 0 || (ignore_case && bit == 0x20);
                assert_eq!(equal_texts(&plain[..len], &other[..len], ignore_case), is_same);
            }
        }
    }
}
