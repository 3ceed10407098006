//! Instructions that every processor of a target has, and the compiler does not reach by itself.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(crate) use sse2::*;

/// Asks for a cache line. Any address will do.
#[inline(always)]
pub(crate) fn prefetch(_address: *const u8) {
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

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod sse2 {
    use core::arch::x86_64::*;
    use core::mem::transmute;

    #[inline(always)]
    pub(crate) fn lowercase_vector(bytes: __m128i) -> __m128i {
        // SAFETY: the target has SSE2.
        unsafe {
            // Moves `A` to the least signed byte, so that one comparison finds the 26 capitals.
            let shifted = _mm_add_epi8(bytes, _mm_set1_epi8(0x80u8.wrapping_sub(b'A') as i8));
            let capitals = _mm_cmplt_epi8(shifted, _mm_set1_epi8(i8::MIN + 26));
            _mm_or_si128(bytes, _mm_and_si128(capitals, _mm_set1_epi8(0x20)))
        }
    }

    /// Whether the vectors that hold the first `count` words agree, but for the case of letters.
    #[inline(always)]
    pub(crate) fn equal_ignoring_case(own: [u64; 6], theirs: [u64; 6], count: usize) -> bool {
        // SAFETY: the target has SSE2.
        unsafe {
            let (case_bits, mut differences) = (_mm_set1_epi8(0x20), _mm_setzero_si128());
            let mut at = 0;
            while at < count.min(5) {
                let own = _mm_set_epi64x(own[at + 1] as i64, own[at] as i64);
                let theirs = _mm_set_epi64x(theirs[at + 1] as i64, theirs[at] as i64);
                let shift = _mm_set1_epi8(0x80u8.wrapping_sub(b'a') as i8);
                let shifted = _mm_add_epi8(_mm_or_si128(own, case_bits), shift);
                let letters = _mm_cmplt_epi8(shifted, _mm_set1_epi8(i8::MIN + 26));
                let free = _mm_and_si128(letters, case_bits);
                differences =
                    _mm_or_si128(differences, _mm_andnot_si128(free, _mm_xor_si128(own, theirs)));
                at += 2;
            }
            _mm_movemask_epi8(_mm_cmpeq_epi8(differences, _mm_setzero_si128())) == 0xffff
        }
    }

    /// Lowers the ASCII capitals in both words.
    #[inline(always)]
    pub(crate) fn lowercase(words: [u64; 2]) -> [u64; 2] {
        // SAFETY: both types are 16 bytes of which any value is valid.
        unsafe { transmute(lowercase_vector(transmute::<[u64; 2], __m128i>(words))) }
    }
}
