//! The XOR of a ribbon's rows, which is most of its lookup.
//!
//! The plain reader takes each bit's parity alone. These take eight at a time: they AND and XOR pairs
//! of words, then fold all eight together, where default x86-64 cannot even count bits.

use crate::format::layouts::ribbon::Selected;

#[inline(always)]
pub(crate) fn sum(Selected { mut blocks, masks }: Selected<'_>) -> u64 {
    let mut sum = 0;
    while blocks[0].len() >= 8 {
        let count = (blocks[0].len() / 8).min(8);
        let one = blocks[0].split_at(8 * count);
        let Some(other) = blocks[1].split_at_checked(8 * count) else { break };
        sum = sum << count | up_to_eight(Selected { blocks: [one.0, other.0], masks });
        blocks = [one.1, other.1];
    }
    sum
}

#[cfg(not(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little", not(miri))
)))]
use crate::format::layouts::ribbon::sum as up_to_eight;

/// For blocks of 1 to 8 words.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[inline(always)]
fn up_to_eight(Selected { blocks, masks }: Selected<'_>) -> u64 {
    use core::arch::x86_64::*;
    let (starts, count) =
        ([blocks[0].as_ptr(), blocks[1].as_ptr()], blocks[0].len().min(blocks[1].len()) / 8);
    // SAFETY: the target has SSE2, and each load takes only words below `count`.
    unsafe {
        let masked = |block: usize, first: usize| {
            let words = match count.saturating_sub(first) {
                0 => _mm_setzero_si128(),
                1 => _mm_loadl_epi64(starts[block].add(8 * first).cast()),
                _ => _mm_loadu_si128(starts[block].add(8 * first).cast()),
            };
            _mm_and_si128(words, _mm_set1_epi64x(masks[block] as i64))
        };
        let pair = |first| _mm_castsi128_ps(_mm_xor_si128(masked(0, first), masked(1, first)));
        // Four words as 16 bits each, the last first.
        let four = |first: usize| {
            let (early, late) = (pair(first), pair(first + 2));
            let (low, high) =
                (_mm_shuffle_ps::<0x22>(late, early), _mm_shuffle_ps::<0x77>(late, early));
            let halves = _mm_castps_si128(_mm_xor_ps(low, high));
            _mm_srai_epi32::<16>(_mm_xor_si128(halves, _mm_slli_epi32::<16>(halves)))
        };
        let mut lanes = _mm_packs_epi32(four(4), four(0));
        lanes = _mm_xor_si128(lanes, _mm_slli_epi16::<8>(lanes));
        lanes = _mm_xor_si128(lanes, _mm_slli_epi16::<4>(lanes));
        lanes = _mm_xor_si128(lanes, _mm_slli_epi16::<2>(lanes));
        lanes = _mm_xor_si128(lanes, _mm_slli_epi16::<1>(lanes));
        (_mm_movemask_epi8(_mm_packs_epi16(lanes, lanes)) as u8 >> (8 - count)) as u64
    }
}

/// For blocks of 1 to 8 words.
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little", not(miri)))]
#[inline(always)]
fn up_to_eight(Selected { blocks, masks }: Selected<'_>) -> u64 {
    use core::arch::aarch64::*;
    let (starts, count) =
        ([blocks[0].as_ptr(), blocks[1].as_ptr()], blocks[0].len().min(blocks[1].len()) / 8);
    // SAFETY: the target has NEON, and each load takes only words below `count`.
    unsafe {
        let masked = |block: usize, first: usize| {
            let words = match count.saturating_sub(first) {
                0 => vdupq_n_u8(0),
                1 => vcombine_u8(vld1_u8(starts[block].add(8 * first)), vdup_n_u8(0)),
                _ => vld1q_u8(starts[block].add(8 * first)),
            };
            vandq_u8(words, vreinterpretq_u8_u64(vdupq_n_u64(masks[block])))
        };
        let pair = |first| vcntq_u8(veorq_u8(masked(0, first), masked(1, first)));
        let halves = vpaddq_u8(vpaddq_u8(pair(0), pair(2)), vpaddq_u8(pair(4), pair(6)));
        let counts = vgetq_lane_u64::<0>(vreinterpretq_u64_u8(vpaddq_u8(halves, halves)));
        // Gathers the low bit of each byte, the first highest.
        (counts & (u64::MAX / 0xff)).wrapping_mul(0x8040_2010_0804_0201) >> (64 - count)
    }
}
