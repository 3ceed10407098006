//! Hashes a text, and compares it with stored bytes, by loads that overlap to cover it.
//!
//! The plain way is a loop over the bytes. Here each [`class`] of lengths is read by a fixed number
//! of loads, so no length within it is mispredicted. The classes overlap, and a caller names the one
//! that most of its texts are in.
//!
//! This hash is for exact tables only. It need only keep the members apart, and the builder sees
//! that it does. So to ignore case it sets bit 5 of every byte, letter or not.

use crate::bytes::{u32_at, u64_at};
use crate::hash::seeds::Seeds;
use crate::hash::words::{Words, ends_and_middle, lowercase};

/// The classes of lengths. Each is the least length that it reads, and it reads up to 4 times that.
pub mod class {
    /// 1 to 3 bytes.
    pub const TINY: usize = 1;
    /// 4 to 16 bytes.
    pub const SHORT: usize = 4;
    /// 8 to 32 bytes.
    pub const MEDIUM: usize = 8;
    /// 16 to 64 bytes.
    pub const LARGE: usize = 16;
}

/// The bits that no word of ASCII has.
pub(crate) const HIGH_BITS: u64 = u64::MAX / 0xff * 0x80;
/// The bit of each byte that tells a letter's case.
pub(crate) const CASE_BITS: u64 = u64::MAX / 0xff * 0x20;

/// The word at the middle of a text, or zero if the text is shorter than a word. A choice of
/// address and not of value, so that it compiles to no branch.
///
/// # Safety
/// `len` bytes at `start` are readable.
#[inline(always)]
pub(crate) const unsafe fn middle_word(start: *const u8, len: usize) -> u64 {
    const ZEROS: &[u8; 8] = &[0; 8];
    let (middle, zeros) = (start.wrapping_add(len >> 1), ZEROS.as_ptr().wrapping_add(4));
    // SAFETY: either middle has 4 bytes on each side.
    unsafe { u64_at((if len >= 8 { middle } else { zeros }).sub(4), 0) }
}

/// The whole product of a seeded pair. Its halves can seed the next pair.
#[inline(always)]
const fn product(Words(first, second): Words, seeds: Seeds, ignore_case: bool) -> Seeds {
    let case_bits = if ignore_case { CASE_BITS } else { 0 };
    let (first, second) = ((first | case_bits) ^ seeds.0, (second | case_bits) ^ seeds.1);
    let product = (first as u128).wrapping_mul(second as u128);
    Seeds(product as u64, (product >> 64) as u64)
}

/// The length is spread over a word, or a misspelling that adds a letter could make up for it.
#[inline(always)]
const fn with_length(seeds: Seeds, len: usize) -> Seeds {
    Seeds(seeds.0, (len as u64).wrapping_mul(seeds.1))
}

/// A way to hash and compare the texts of some lengths, without a branch.
pub(crate) trait Reading<'a>: Copy {
    const LONGEST: usize;

    /// `None` for a text of another length.
    fn of(text: &'a [u8]) -> Option<Self>;

    fn text(self) -> &'a [u8];

    /// Agrees with [`hash_text`] in a table that reads the text so.
    fn hashed(self, seeds: Seeds, ignore_case: bool) -> u64;

    /// Whether the text equals the bytes at `other`.
    ///
    /// # Safety
    /// As many bytes as the text has are readable at `other`.
    unsafe fn equals(self, other: *const u8, ignore_case: bool) -> bool;
}

/// A text whose length is in `CLASS`. Tests of that are in `const` blocks, so that users compile only their side.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Span<'a, const CLASS: usize>(&'a [u8]);

impl<'a, const CLASS: usize> Span<'a, CLASS> {
    #[inline(always)]
    const fn new(text: &'a [u8]) -> Option<Self> {
        if text.len().wrapping_sub(CLASS) <= Self::LONGEST - CLASS {
            Some(Span(text))
        } else {
            None
        }
    }

    /// One of the pairs of words that cover a text of this length at `start`.
    ///
    /// # Safety
    /// As many bytes as the text has are readable at `start`, and the class has this pair.
    #[inline(always)]
    const unsafe fn pair<const PAIR: usize>(self, start: *const u8) -> Words {
        let len = self.0.len();
        // From twice the least length, the inner loads move in by as many whole loads as fit.
        let inset = (len >> 1) & !(CLASS - 1);
        // SAFETY: the length is in the class, so every load lies within it.
        unsafe {
            if const { CLASS == class::TINY } {
                Words(ends_and_middle(start, len), 0)
            } else if const { CLASS == class::SHORT } {
                let ends = u32_at(start, 0) as u64 | (u32_at(start, len - 4) as u64) << 32;
                Words(ends, middle_word(start, len))
            } else if const { CLASS == class::MEDIUM } {
                let at = if PAIR == 0 { 0 } else { inset };
                Words(u64_at(start, at), u64_at(start, len - 8 - at))
            } else {
                let at = if PAIR < 2 { 0 } else { inset };
                Words::at(start, if PAIR & 1 == 0 { at } else { len - 16 - at })
            }
        }
    }

    #[inline(always)]
    const fn product<const PAIR: usize>(self, seeds: Seeds, ignore_case: bool) -> Seeds {
        // SAFETY: these are the text's own bytes, and callers ask only for the class's pairs.
        product(unsafe { self.pair::<PAIR>(self.0.as_ptr()) }, seeds, ignore_case)
    }

    /// A chain of products takes fewer instructions than folding each.
    #[inline(always)]
    const fn hash(self, seeds: Seeds, ignore_case: bool) -> u64 {
        let mut chain = self.product::<0>(with_length(seeds, self.0.len()), ignore_case);
        if const { CLASS == class::MEDIUM } {
            chain = self.product::<1>(chain, ignore_case);
        } else if const { CLASS == class::LARGE } {
            let front = self.product::<2>(chain, ignore_case);
            let back = self.product::<3>(self.product::<1>(seeds, ignore_case), ignore_case);
            chain = Seeds(front.0 ^ back.0, front.1 ^ back.1);
        }
        chain.0 ^ chain.1
    }

    /// Shares its loads with the hash.
    #[inline(always)]
    const fn is_ascii(self) -> bool {
        let start = self.0.as_ptr();
        // SAFETY: these are the text's own bytes, and each pair is one that the class has.
        let bits = unsafe {
            let mut bits = self.pair::<0>(start).either();
            if const { CLASS >= class::MEDIUM } {
                bits |= self.pair::<1>(start).either();
            }
            if const { CLASS == class::LARGE } {
                bits |= self.pair::<2>(start).either() | self.pair::<3>(start).either();
            }
            bits
        };
        bits & HIGH_BITS == 0
    }

    /// # Safety
    /// As for `pair`.
    #[inline(always)]
    const unsafe fn pair_difference<const PAIR: usize>(
        self,
        other: *const u8,
        ignore_case: bool,
    ) -> u64 {
        // SAFETY: by the contract.
        let (own, theirs) =
            unsafe { (self.pair::<PAIR>(self.0.as_ptr()), self.pair::<PAIR>(other)) };
        if ignore_case {
            return caseless_difference(own.0, theirs.0) | caseless_difference(own.1, theirs.1);
        }
        own.difference(theirs)
    }

    /// Compiles to vectors. As pairs of words, a large text takes more registers than x86 has free.
    ///
    /// # Safety
    /// The class is the large one, and as many bytes as the text has are readable at `other`.
    #[inline(always)]
    const unsafe fn equals_in_blocks(self, other: *const u8) -> bool {
        let (own, last, inset) = (self.0.as_ptr(), self.0.len() - 16, (self.0.len() >> 1) & !15);
        macro_rules! difference {
            ($at:expr) => {
                own.add($at).cast::<u128>().read_unaligned()
                    ^ other.add($at).cast::<u128>().read_unaligned()
            };
        }
        // SAFETY: by the contract. These are the places of the pairs.
        unsafe {
            difference!(0) | difference!(last) | difference!(inset) | difference!(last - inset) == 0
        }
    }

    /// Zero exactly when the text equals the bytes at `other`.
    ///
    /// # Safety
    /// As many bytes as the text has are readable at `other`.
    #[inline(always)]
    const unsafe fn difference(self, other: *const u8, ignore_case: bool) -> u64 {
        // SAFETY: by the contract, and each pair is one that the class has.
        unsafe {
            if const { CLASS == class::LARGE } && !ignore_case {
                return !self.equals_in_blocks(other) as u64;
            }
            let mut difference = self.pair_difference::<0>(other, ignore_case);
            if const { CLASS >= class::MEDIUM } {
                difference |= self.pair_difference::<1>(other, ignore_case);
            }
            if const { CLASS == class::LARGE } {
                difference |= self.pair_difference::<2>(other, ignore_case)
                    | self.pair_difference::<3>(other, ignore_case);
            }
            difference
        }
    }
}

impl<'a, const CLASS: usize> Reading<'a> for Span<'a, CLASS> {
    const LONGEST: usize = if const { CLASS == class::TINY } { 3 } else { 4 * CLASS };

    #[inline(always)]
    fn of(text: &'a [u8]) -> Option<Self> {
        Self::new(text)
    }

    #[inline(always)]
    fn text(self) -> &'a [u8] {
        self.0
    }

    #[inline(always)]
    fn hashed(self, seeds: Seeds, ignore_case: bool) -> u64 {
        self.hash(seeds, ignore_case)
    }

    #[inline(always)]
    unsafe fn equals(self, other: *const u8, ignore_case: bool) -> bool {
        // SAFETY: by the contract.
        unsafe { self.difference(other, ignore_case) == 0 }
    }
}

/// The one pair of a tiny or short text, or zeros.
#[allow(dead_code)]
pub(crate) const fn short_pair(text: &[u8]) -> Words {
    // SAFETY: these are the text's own bytes.
    unsafe {
        match (Span::<{ class::SHORT }>::new(text), Span::<{ class::TINY }>::new(text)) {
            (Some(span), _) => span.pair::<0>(text.as_ptr()),
            (_, Some(span)) => span.pair::<0>(text.as_ptr()),
            _ => Words(0, 0),
        }
    }
}

/// The hash of a text with this [`short_pair`].
#[allow(dead_code)]
#[inline(always)]
pub(crate) const fn hash_short_pair(
    pair: Words,
    len: usize,
    seeds: Seeds,
    ignore_case: bool,
) -> u64 {
    let product = product(pair, with_length(seeds, len), ignore_case);
    product.0 ^ product.1
}

/// The bits that differ, but for bit 5 where the first word has a letter.
#[inline(always)]
pub(crate) const fn caseless_difference(own: u64, theirs: u64) -> u64 {
    let capitals = own & !CASE_BITS;
    (own ^ theirs) & !(lowercase(capitals) ^ capitals)
}

/// Evaluates `$body` with `$span` as the text in its class, if that is the large, short or tiny one.
/// `$otherwise` gets the empty text, and those that are read as medium windows.
macro_rules! with_span {
    ($text:expr, $preferred:expr, |$span:ident| $body:expr, $otherwise:expr) => {{
        let (text, preferred): (&[u8], usize) = ($text, $preferred);
        let is_medium = preferred == class::MEDIUM && text.len() >= class::MEDIUM;
        if let (class::LARGE, Some($span)) = (preferred, Span::<{ class::LARGE }>::new(text)) {
            $body
        } else if let (false, Some($span)) = (is_medium, Span::<{ class::SHORT }>::new(text)) {
            $body
        } else if let Some($span) = Span::<{ class::TINY }>::new(text) {
            $body
        } else {
            $otherwise
        }
    }};
}

/// Up to 32 bytes from `at`, or the last 32, and where they start. `None` past the end.
#[inline(always)]
const fn window(text: &[u8], at: usize) -> Option<(usize, Span<'_, { class::MEDIUM }>)> {
    if at >= text.len() || text.len() < class::MEDIUM {
        return None;
    }
    let len = if text.len() < 32 { text.len() } else { 32 };
    let at = if at < text.len() - len { at } else { text.len() - len };
    // SAFETY: `at + len` is at most the text's length.
    Some((at, Span(unsafe { core::slice::from_raw_parts(text.as_ptr().add(at), len) })))
}

/// The hash of a text of any length, in a table that prefers this class. For a text of one window,
/// it is that span's own.
#[inline(always)]
pub const fn hash_text(text: &[u8], preferred: usize, seeds: Seeds, ignore_case: bool) -> u64 {
    with_span!(text, preferred, |span| span.hash(seeds, ignore_case), {
        let (mut hash, mut next) = (if text.len() > 32 { text.len() as u64 } else { 0 }, 0);
        while let Some((_, span)) = window(text, next) {
            hash = span.hash(Seeds(seeds.0, seeds.1 ^ hash), ignore_case);
            next += 32;
        }
        hash
    })
}

/// Whether a text is ASCII, and short enough for a few loads to show it.
#[inline(always)]
pub(crate) const fn is_short_ascii(text: &[u8], preferred: usize) -> bool {
    if let (class::MEDIUM, Some(span)) = (preferred, Span::<{ class::MEDIUM }>::new(text)) {
        return span.is_ascii();
    }
    with_span!(
        text,
        preferred,
        |span| span.is_ascii(),
        match Span::<{ class::LARGE }>::new(text) {
            Some(span) => span.is_ascii(),
            None => false,
        }
    )
}

/// Whether two texts are equal.
#[inline(always)]
pub(crate) const fn equal_texts(
    text: &[u8],
    other: &[u8],
    preferred: usize,
    ignore_case: bool,
) -> bool {
    if text.len() != other.len() {
        return false;
    }
    // SAFETY: the lengths are equal, and so are those of the windows at one place.
    let difference = unsafe {
        with_span!(text, preferred, |span| span.difference(other.as_ptr(), ignore_case), {
            let (mut difference, mut next) = (0, 0);
            while let Some((at, span)) = window(text, next) {
                difference |= span.difference(other.as_ptr().add(at), ignore_case);
                next += 32;
            }
            difference
        })
    };
    difference == 0
}

/// [`equal_texts`] for rare paths: compiled once, with this crate, and not with each table. Those whose texts
/// are seldom large link a smaller one.
#[inline(always)]
pub(crate) const fn equal_texts_outlined(
    text: &[u8],
    other: &[u8],
    are_large: bool,
    ignore_case: bool,
) -> bool {
    macro_rules! outlined {
        ($preferred:expr, $ignore_case:expr) => {{
            #[inline(never)]
            const fn equal(text: &[u8], other: &[u8]) -> bool {
                equal_texts(text, other, $preferred, $ignore_case)
            }
            equal(text, other)
        }};
    }
    match (are_large, ignore_case) {
        (false, false) => outlined!(class::MEDIUM, false),
        (true, false) => outlined!(class::LARGE, false),
        (false, true) => outlined!(class::MEDIUM, true),
        (true, true) => outlined!(class::LARGE, true),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_bit_and_the_length_reach_the_hash_and_the_comparison() {
        let (seeds, zeros) = (Seeds::new(1), [0; 200]);
        for preferred in [class::SHORT, class::MEDIUM, class::LARGE] {
            let hash = |text: &[u8]| hash_text(text, preferred, seeds, false);
            for len in 1..=zeros.len() {
                let plain = &zeros[..len];
                assert!(
                    hash(plain) != hash(&plain[1..]) && equal_texts(plain, plain, preferred, false)
                );
                for bit in (0..8 * len).step_by(3) {
                    let text = &mut { zeros }[..len];
                    text[bit / 8] = 1 << (bit % 8);
                    assert_ne!(hash(plain), hash(text), "length {len}, bit {bit}");
                    assert!(!equal_texts(plain, text, preferred, false), "length {len}, bit {bit}");
                }
            }
        }
    }

    #[test]
    fn only_letters_match_in_another_case() {
        for (own, theirs) in (0..=u16::MAX).map(|pair| (pair as u8, (pair >> 8) as u8)) {
            let is_equal =
                equal_texts(&[b'a', own, 0xff, b'Z'], &[b'A', theirs, 0xff, b'z'], 4, true);
            assert_eq!(is_equal, own.eq_ignore_ascii_case(&theirs), "{own} and {theirs}");
        }
    }
}
