//! The index of `prefixes = true`: for the start of a text, the lengths that a key with that start may have.
//!
//! It is a table of 32-bit words. A key's first 1, 2, 4 or 8 bytes, as many as it has, pick a word, in which it
//! sets the bit for its length. Lengths past 32 go round again.

use crate::format::hash::GOLDEN;
use crate::format::image::Image;
use crate::format::words::CASE_BITS;

/// The most bytes that pick a word.
pub const START_LEN: usize = 8;

/// The word for the first `width` bytes of `start`, among `1 << bits`. Setting a bit is enough to bring a
/// letter's two cases together.
#[inline(always)]
pub const fn word_index(start: u64, width: usize, bits: u8) -> usize {
    let product = ((start | CASE_BITS) & u64::MAX >> (64 - 8 * width)).wrapping_mul(GOLDEN);
    product.wrapping_shr(64u32.wrapping_sub(bits as u32)) as usize
}

/// Bit n stands for the length n + 1. The first mask has lengths up to 32, and the second each further 32.
#[inline(always)]
pub(crate) const fn lengths(image: &Image<'_>, start: u64) -> (u32, u32) {
    let (bits, shortest, longest) =
        (image.header.prefix_bits, image.header.shortest, image.header.longest);
    let words = image.at.numbers - (4 << bits);
    macro_rules! word {
        ($width:literal, up to $most:expr) => {
            match shortest <= $most && longest >= $width {
                true => image.word(words, 4 * word_index(start, $width, bits)) as u32,
                false => 0,
            }
        };
    }
    let long = word!(8, up to longest);
    (
        word!(1, up to 1) & 0b1
            | word!(2, up to 3) & 0b110
            | word!(4, up to 7) & 0b111_1000
            | long & !0b111_1111,
        long,
    )
}
