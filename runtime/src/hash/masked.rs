//! Masked loads with AVX-512, which read a text of any length without a branch.
//!
//! These instructions need Rust 1.89, so this file is compiled only for a target that has them.

#![allow(clippy::incompatible_msrv)]

use crate::hash::spans::HIGH_BITS;
use crate::hash::vector::lowercase_vector;
use crate::hash::words::{LONG, WordForm, Words};
use core::arch::x86_64::*;
use core::mem::transmute;

/// For one length of text: where each byte of its words comes from, and the length byte.
#[derive(Clone, Copy)]
#[repr(C, align(16))]
struct Recipe {
    sources: Words,
    length: Words,
    load_mask: u16,
}

/// Found by running the plain code on a text whose bytes name their positions.
const RECIPES: [[Recipe; LONG]; 3] = {
    let mut recipes =
        [[Recipe { sources: Words(0, 0), length: Words(0, 0), load_mask: 0 }; LONG]; 3];
    let positions = *b"\x80\x81\x82\x83\x84\x85\x86\x87\x88\x89\x8a\x8b\x8c\x8d\x8e";
    let mut index = 0;
    while index < 3 * LONG {
        let forms = [WordForm::Quads, WordForm::QuadEnds, WordForm::WordEnds];
        let (form, len) = (forms[index / LONG], index % LONG);
        let words = Words::of_short_as(positions.split_at(len).0, form, false);
        // A shuffle writes zero where the top bit is set, which is now wherever no position was.
        let sources = Words(words.0 ^ HIGH_BITS, words.1 ^ HIGH_BITS);
        recipes[form as usize][len] =
            Recipe { sources, length: Words(0, len as u64), load_mask: (1 << len) - 1 };
        index += 1;
    }
    recipes
};

/// [`Words::of_short_as`] as one masked load and one shuffle. It reads at most 15 bytes.
#[inline]
#[target_feature(enable = "avx512bw,avx512vl")]
pub(crate) fn short_words(text: &[u8], form: WordForm, ignore_case: bool) -> Words {
    let recipe = &RECIPES[form as usize][text.len().min(LONG - 1)];
    // SAFETY: the mask selects only bytes of the text, and the others are not accessed. `Words`
    // and a vector are both 16 bytes of which any value is valid.
    unsafe {
        let bytes = _mm_maskz_loadu_epi8(recipe.load_mask, text.as_ptr().cast());
        let bytes = if ignore_case { lowercase_vector(bytes) } else { bytes };
        let placed = _mm_shuffle_epi8(bytes, transmute::<Words, __m128i>(recipe.sources));
        transmute(_mm_or_si128(placed, transmute::<Words, __m128i>(recipe.length)))
    }
}

/// Whether `text`, lowered if `ignore_case` is set, equals the bytes at `other`, 64 at a time.
///
/// # Safety
/// As many bytes as the text has are readable at `other`.
#[inline]
#[target_feature(enable = "avx512bw,avx512vl")]
pub(crate) unsafe fn equals(text: &[u8], other: *const u8, ignore_case: bool) -> bool {
    let mut differing = 0;
    for (number, block) in text.chunks(64).enumerate() {
        let mask = u64::MAX >> (64 - block.len());
        // SAFETY: the mask selects only bytes within the text's length, from either side.
        let (mut own, theirs) = unsafe {
            (
                _mm512_maskz_loadu_epi8(mask, block.as_ptr().cast()),
                _mm512_maskz_loadu_epi8(mask, other.add(64 * number).cast()),
            )
        };
        if ignore_case {
            let capitals = _mm512_cmplt_epu8_mask(
                _mm512_sub_epi8(own, _mm512_set1_epi8(b'A' as i8)),
                _mm512_set1_epi8(26),
            );
            own = _mm512_mask_add_epi8(own, capitals, own, _mm512_set1_epi8(0x20));
        }
        differing |= _mm512_cmpneq_epi8_mask(own, theirs);
    }
    differing == 0
}
