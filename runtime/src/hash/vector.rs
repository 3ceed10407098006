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
    #[cfg(target_arch = "aarch64")]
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

    /// Lowers the ASCII capitals in both words.
    #[inline(always)]
    pub(crate) fn lowercase(words: [u64; 2]) -> [u64; 2] {
        // SAFETY: both types are 16 bytes of which any value is valid.
        unsafe { transmute(lowercase_vector(transmute::<[u64; 2], __m128i>(words))) }
    }
}
