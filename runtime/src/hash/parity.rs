//! The parities of many masked words at once, which is most of a ribbon's lookup.
//!
//! [`plain`] takes them one by one. The vector versions take eight at a time: they AND and XOR pairs
//! of words, then fold all eight together, where default x86-64 cannot even count bits.

use crate::bytes::u64_at;

/// Two blocks of `count` words, and a mask for each block.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Blocks {
    pub(crate) starts: [*const u8; 2],
    pub(crate) masks: [u64; 2],
    /// At most 32.
    pub(crate) count: usize,
}

/// A bit for each pair of words, the first highest: the parity of the bits that the masks select.
///
/// # Safety
/// Each block's words are readable.
#[inline(always)]
pub(crate) const unsafe fn plain(Blocks { starts, masks, count }: Blocks) -> u64 {
    const EACH_NIBBLE: u64 = u64::MAX / 0xf;
    let (mut parities, mut at) = (0, 0);
    while at < 8 * count {
        // SAFETY: by the contract.
        let word =
            unsafe { (u64_at(starts[0], at) & masks[0]) ^ (u64_at(starts[1], at) & masks[1]) };
        let pairs = word ^ word >> 1;
        parities = parities << 1
            | ((pairs ^ pairs >> 2) & EACH_NIBBLE).wrapping_mul(EACH_NIBBLE << 3) >> 63;
        at += 8;
    }
    parities
}

/// [`plain`], with the target's vectors.
///
/// # Safety
/// As for [`plain`].
#[inline(always)]
pub(crate) unsafe fn quick(blocks: Blocks) -> u64 {
    let (mut parities, mut done) = (0, 0);
    while done < blocks.count {
        let count = (blocks.count - done).min(8);
        let starts =
            [blocks.starts[0].wrapping_add(8 * done), blocks.starts[1].wrapping_add(8 * done)];
        // SAFETY: these words are among the blocks'.
        parities = parities << count | unsafe { up_to_eight(Blocks { starts, count, ..blocks }) };
        done += 8;
    }
    parities
}

#[cfg(not(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little", not(miri))
)))]
use plain as up_to_eight;

/// # Safety
/// As for [`plain`], with 1 to 8 words in a block.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[inline(always)]
unsafe fn up_to_eight(Blocks { starts, masks, count }: Blocks) -> u64 {
    use core::arch::x86_64::*;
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

/// # Safety
/// As for [`plain`], with 1 to 8 words in a block.
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little", not(miri)))]
#[inline(always)]
unsafe fn up_to_eight(Blocks { starts, masks, count }: Blocks) -> u64 {
    use core::arch::aarch64::*;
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
