//! Instructions that every processor of a target has, and the compiler does not reach by itself.

use crate::format::words::Words;

/// Asks for the cache line of a byte, if there is one.
#[inline(always)]
pub(super) fn prefetch(_bytes: &[u8], _at: usize) {
    let _address = _bytes.as_ptr().wrapping_add(_at);
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    // SAFETY: the target has SSE2, and a prefetch cannot fault.
    unsafe {
        core::arch::x86_64::_mm_prefetch::<{ core::arch::x86_64::_MM_HINT_T0 }>(_address.cast());
    }
    #[cfg(all(target_arch = "aarch64", not(miri)))]
    // SAFETY: a prefetch has no effect but on the cache, and cannot fault.
    unsafe {
        core::arch::asm!("prfm pldl1keep, [{}]", in(reg) _address as usize, options(nostack, nomem, preserves_flags));
    }
}

pub(super) use target::*;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod target {
    use super::Words;
    use core::arch::x86_64::*;
    use core::mem::transmute;

    /// Bit 5 of each byte that is one of the 26 from `first`.
    #[inline(always)]
    fn case_bits(bytes: __m128i, first: u8) -> __m128i {
        // SAFETY: the target has SSE2.
        unsafe {
            // Moves `first` to the least signed byte, so that one comparison finds them all.
            let shifted = _mm_add_epi8(bytes, _mm_set1_epi8(0x80u8.wrapping_sub(first) as i8));
            _mm_and_si128(_mm_cmplt_epi8(shifted, _mm_set1_epi8(i8::MIN + 26)), _mm_set1_epi8(0x20))
        }
    }

    /// [`Words::cased`].
    #[inline(always)]
    pub(crate) fn cased(words: Words, ignore_case: bool) -> Words {
        if !ignore_case {
            return words;
        }
        // SAFETY: the target has SSE2, and any vector is valid as two words.
        let [first, second]: [u64; 2] = unsafe {
            let bytes = _mm_set_epi64x(words.1 as i64, words.0 as i64);
            transmute(_mm_or_si128(bytes, case_bits(bytes, b'A')))
        };
        Words(first, second)
    }

    /// A bit for each of the 16 bytes that equals this one.
    #[inline(always)]
    pub(crate) fn equal_bytes(words: Words, byte: u8) -> u64 {
        // SAFETY: the target has SSE2.
        unsafe {
            let bytes = _mm_set_epi64x(words.1 as i64, words.0 as i64);
            _mm_movemask_epi8(_mm_cmpeq_epi8(bytes, _mm_set1_epi8(byte as i8))) as u32 as u64
        }
    }

    /// Whether the two of each pair agree, but for the case of letters.
    #[inline(always)]
    pub(crate) fn equal_ignoring_case<const N: usize>(pairs: [(Words, Words); N]) -> bool {
        // SAFETY: the target has SSE2.
        unsafe {
            let (mut differences, mut index) = (_mm_setzero_si128(), 0);
            while index < N {
                let (own, theirs) = pairs[index];
                let own = _mm_set_epi64x(own.1 as i64, own.0 as i64);
                let differing =
                    _mm_xor_si128(own, _mm_set_epi64x(theirs.1 as i64, theirs.0 as i64));
                let free = case_bits(_mm_or_si128(own, _mm_set1_epi8(0x20)), b'a');
                (differences, index) =
                    (_mm_or_si128(differences, _mm_andnot_si128(free, differing)), index + 1);
            }
            _mm_movemask_epi8(_mm_cmpeq_epi8(differences, _mm_setzero_si128())) == 0xffff
        }
    }
}

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
mod target {
    use super::Words;

    #[inline(always)]
    pub(crate) fn cased(words: Words, ignore_case: bool) -> Words {
        words.cased(ignore_case)
    }

    #[inline(always)]
    pub(crate) fn equal_bytes(words: Words, byte: u8) -> u64 {
        use crate::format::words::{EACH_BYTE, HIGH_BITS};
        let bits = |word: u64| {
            let differences = word ^ (EACH_BYTE * byte as u64);
            let zeros = !(((differences & !HIGH_BITS) + !HIGH_BITS) | differences) & HIGH_BITS;
            // Gathers the top bit of each byte.
            zeros.wrapping_mul(0x0002_0408_1020_4081) >> 56
        };
        bits(words.0) | bits(words.1) << 8
    }

    #[inline(always)]
    pub(crate) fn equal_ignoring_case<const N: usize>(pairs: [(Words, Words); N]) -> bool {
        pairs
            .iter()
            .fold(true, |all, (own, theirs)| all & own.cased(true).equals(theirs.cased(true)))
    }
}
