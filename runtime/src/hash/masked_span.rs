//! A text of 1 to 16 bytes in one vector, where the user compiles for AVX-512.
//!
//! The plain way has a class for under 4 bytes and one for the rest, and often mispredicts which. A
//! masked load reads any of these lengths, and a shuffle gives the same words as those classes do.

#![allow(clippy::incompatible_msrv)]

use crate::hash::seeds::Seeds;
use crate::hash::spans::{HIGH_BITS, Reading, hash_short_pair, short_pair};
use crate::hash::vector::lowercase_vector;
use crate::hash::words::Words;
use core::arch::x86_64::*;
use core::mem::transmute;

const LONGEST: usize = 16;

/// For each length, where each byte of the words comes from. Found by running the plain code on a
/// text whose bytes name their positions.
const SHUFFLES: &[__m128i; LONGEST + 1] = &{
    let positions = *b"\x80\x81\x82\x83\x84\x85\x86\x87\x88\x89\x8a\x8b\x8c\x8d\x8e\x8f";
    let (mut shuffles, mut len) = ([Words(0, 0); LONGEST + 1], 0);
    while len <= LONGEST {
        let words = short_pair(positions.split_at(len).0);
        // A shuffle writes zero where the top bit is set, which is now wherever no position was.
        shuffles[len] = Words(words.0 ^ HIGH_BITS, words.1 ^ HIGH_BITS);
        len += 1;
    }
    // SAFETY: both are 16 bytes of which any value is valid.
    unsafe { transmute::<[Words; LONGEST + 1], [__m128i; LONGEST + 1]>(shuffles) }
};

/// A load is quicker than a shift and a move to a mask register.
const MASKS: &[u16; LONGEST + 1] = &{
    let (mut masks, mut len) = ([0; LONGEST + 1], 0);
    while len <= LONGEST {
        (masks[len], len) = (((1u32 << len) - 1) as u16, len + 1);
    }
    masks
};

#[derive(Clone, Copy, Debug)]
pub(crate) struct MaskedSpan<'a>(&'a [u8]);

impl MaskedSpan<'_> {
    /// As many bytes as the text has, then zeros.
    ///
    /// # Safety
    /// That many are readable at `start`.
    #[inline(always)]
    unsafe fn load(self, start: *const u8, ignore_case: bool) -> __m128i {
        let mask = MASKS[self.0.len()];
        // SAFETY: the target has these instructions, and bytes outside the mask are not accessed.
        let bytes = unsafe { _mm_maskz_loadu_epi8(mask, start.cast()) };
        if ignore_case { lowercase_vector(bytes) } else { bytes }
    }

    /// The text's [`short_pair`].
    #[inline(always)]
    fn words(self) -> Words {
        // SAFETY: these are the text's own bytes, and any vector is valid as words.
        unsafe {
            let bytes = self.load(self.0.as_ptr(), false);
            transmute::<__m128i, Words>(_mm_shuffle_epi8(bytes, SHUFFLES[self.0.len()]))
        }
    }
}

impl<'a> Reading<'a> for MaskedSpan<'a> {
    const LONGEST: usize = LONGEST;

    #[inline(always)]
    fn of(text: &'a [u8]) -> Option<Self> {
        matches!(text.len(), 1..=LONGEST).then_some(MaskedSpan(text))
    }

    #[inline(always)]
    fn text(self) -> &'a [u8] {
        self.0
    }

    #[inline(always)]
    fn hashed(self, seeds: Seeds, ignore_case: bool) -> u64 {
        hash_short_pair(self.words(), self.0.len(), seeds, ignore_case)
    }

    #[inline(always)]
    unsafe fn equals(self, other: *const u8, ignore_case: bool) -> bool {
        // SAFETY: by the contract, and the target has this instruction.
        unsafe {
            let own = self.load(self.0.as_ptr(), ignore_case);
            _mm_cmpneq_epi8_mask(own, self.load(other, ignore_case)) == 0
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::hash::spans::{class, equal_texts, hash_text};

    #[test]
    fn agrees_with_the_plain_classes_on_every_length_and_bit() {
        let (seeds, bytes) = (Seeds::new(1), *b"aZ@[`{\0\xc1\xe1_09Az\xffq");
        for (len, ignore_case) in (1..=LONGEST).flat_map(|len| [(len, false), (len, true)]) {
            let span = MaskedSpan::of(&bytes[..len]).unwrap();
            let plain = hash_text(span.0, class::SHORT, seeds, ignore_case);
            assert_eq!(span.hashed(seeds, ignore_case), plain, "length {len}");
            for bit in 0..8 * LONGEST {
                let mut other = bytes;
                other[bit / 8] ^= 1 << (bit % 8);
                assert_eq!(
                    // SAFETY: `other` is as long as any span.
                    unsafe { span.equals(other.as_ptr(), ignore_case) },
                    equal_texts(span.0, &other[..len], class::SHORT, ignore_case),
                    "length {len}, bit {bit}"
                );
            }
        }
    }
}
