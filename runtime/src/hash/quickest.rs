//! The quickest ways to read and compare a short text, on the target that the user compiles for.
//!
//! Every way gives the same words, so a table does not depend on the target.

use crate::hash::spans::caseless_difference;
pub(crate) use target::*;

/// Whether the first `count` words agree, but for the case of letters. The others are zero.
#[inline(always)]
pub(crate) fn equal_ignoring_case(own: [u64; 6], theirs: [u64; 6], count: usize) -> bool {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if count > 1 {
        return crate::hash::vector::equal_ignoring_case(own, theirs, count);
    }
    let difference =
        |at: usize| if at < count { caseless_difference(own[at], theirs[at]) } else { 0 };
    difference(0) | difference(1) | difference(2) | difference(3) | difference(4) == 0
}

#[cfg(all(target_arch = "x86_64", target_feature = "avx512bw", target_feature = "avx512vl"))]
mod target {
    use crate::hash::masked;
    use crate::hash::words::{WordForm, Words};

    pub(crate) type ShortSpan<'a> = crate::hash::masked_span::MaskedSpan<'a>;

    #[inline(always)]
    pub(crate) fn short_words(text: &[u8], form: WordForm, _: bool, ignore_case: bool) -> Words {
        // SAFETY: the target has these instructions.
        unsafe { masked::short_words(text, form, ignore_case) }
    }
}

#[cfg(not(all(target_arch = "x86_64", target_feature = "avx512bw", target_feature = "avx512vl")))]
mod target {
    use crate::hash::spans::{Span, class};
    use crate::hash::words::{WordForm, Words};

    /// Reads at least the short class.
    pub(crate) type ShortSpan<'a> = Span<'a, { class::SHORT }>;

    /// [`Words::of_short_as`], outside constants.
    #[inline(always)]
    pub(crate) fn short_words(
        text: &[u8],
        form: WordForm,
        has_tiny_keys: bool,
        ignore_case: bool,
    ) -> Words {
        if matches!(form, WordForm::WordEnds) {
            return Words::of_word_ends(text).cased_quickly(ignore_case);
        }
        let words =
            if has_tiny_keys { Words::of_short_branchless(text) } else { Words::of_short(text) };
        if matches!(form, WordForm::QuadEnds) {
            return words.cased(ignore_case).ends_only(text.len());
        }
        words.cased_quickly(ignore_case)
    }
}
