//! Reads a key as the 64-bit words that are hashed and compared.
//!
//! The plain way copies a text into zeroed blocks. Here overlapping loads cover 4 to 15 bytes, and
//! 16 to 64, with no copy and no branch on the length. An integer, or a text under 16 bytes, is a
//! single pair of words that identifies the key.

use crate::bytes::{u8_at, u32_at, u64_at};
use crate::portable::select;

/// Texts of this many bytes or more are long: two words no longer hold them.
pub const LONG: usize = 16;

/// Two words of a key.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct Words(pub u64, pub u64);

/// How a table makes two words of a short text. The low byte of the second is always the length.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WordForm {
    /// Four pieces of 4 bytes.
    Quads,
    /// The first and last of those, where no key passes 8 bytes.
    QuadEnds,
    /// Fewer instructions than quads, so that more lookups can wait for memory at once.
    WordEnds,
}

impl WordForm {
    /// The form for a table with the flag for ends only, or with gates or tags.
    #[inline(always)]
    pub const fn of(ends_only: bool, has_gates: bool) -> Self {
        match (ends_only, has_gates) {
            (true, _) => WordForm::QuadEnds,
            (false, true) => WordForm::WordEnds,
            (false, false) => WordForm::Quads,
        }
    }
}

/// Lowers the ASCII capitals among eight bytes.
#[inline(always)]
pub(crate) const fn lowercase(word: u64) -> u64 {
    const EACH_BYTE: u64 = u64::MAX / 0xff;
    let ascii = word & (0x7f * EACH_BYTE);
    let from_a = ascii.wrapping_add((0x80 - b'A' as u64) * EACH_BYTE);
    let past_z = ascii.wrapping_add((0x7f - b'Z' as u64) * EACH_BYTE);
    word | ((from_a ^ past_z) & !word & (0x80 * EACH_BYTE)) >> 2
}

impl Words {
    /// The words of an integer, sign-extended to 128 bits so that its type does not matter.
    #[inline(always)]
    pub const fn of_integer(value: u128) -> Self {
        Words(value as u64, (value >> 64) as u64)
    }

    /// The words of a text shorter than [`LONG`]. The low byte of the second is the length.
    #[inline(always)]
    pub const fn of_short(text: &[u8]) -> Self {
        let (start, len) = (text.as_ptr(), text.len());
        if len >= 4 {
            // SAFETY: the text has at least 4 bytes.
            unsafe { Self::of_quads(start, len) }
        } else if len > 0 {
            // SAFETY: the text is not empty.
            Words(unsafe { ends_and_middle(start, len) }, len as u64)
        } else {
            Words(0, 0)
        }
    }

    /// The words that a table of this form hashes and stores for a short text.
    #[inline(always)]
    pub const fn of_short_as(text: &[u8], form: WordForm, ignore_case: bool) -> Self {
        let words = match form {
            WordForm::Quads => Self::of_short(text),
            WordForm::QuadEnds => Self::of_short(text).ends_only(text.len()),
            WordForm::WordEnds => Self::of_word_ends(text),
        };
        words.cased(ignore_case)
    }

    /// A short text's last and first 8 bytes, or else 4. Byte 7 gives way to the length: under 16 bytes, the
    /// last repeat it.
    #[inline(always)]
    pub(crate) const fn of_word_ends(text: &[u8]) -> Self {
        const ZEROS: &[u8; 16] = &[0; 16];
        let (start, len) = (text.as_ptr(), text.len());
        if len < 4 {
            return Self::of_short(text);
        }
        let whole = if len >= 8 { start } else { ZEROS.as_ptr().wrapping_add(8) };
        // SAFETY: the text has 4 bytes. Under 8, whole words come from the middle of the zeros.
        unsafe {
            let last = u64_at(whole.add(len).sub(8), 0) | (u32_at(start, len - 4) as u64) << 32;
            Words(last, (u64_at(whole, 0) | u32_at(start, 0) as u64) << 8 | len as u64)
        }
    }

    /// [`Words::of_short`] with more work but no branch at 4 bytes, for key sets that straddle it.
    #[inline(always)]
    pub fn of_short_branchless(text: &[u8]) -> Self {
        const ZEROS: &[u8; 8] = &[0; 8];
        let (start, len) = (text.as_ptr(), text.len());
        if len == 0 {
            return Words(0, 0);
        }
        let source = select(len >= 4, start, ZEROS.as_ptr().wrapping_add(4));
        // SAFETY: the text is not empty. If it is under 4 bytes, `source` is the middle of `ZEROS`,
        // with 4 bytes on either side.
        let (quads, tiny) = unsafe { (Self::of_quads(source, len), ends_and_middle(start, len)) };
        Words(select(len >= 4, quads.0, tiny), quads.1)
    }

    /// A short text's words without its middle bytes, which up to 8 bytes only repeat the ends.
    #[inline(always)]
    pub const fn ends_only(self, len: usize) -> Self {
        Words(self.0, len as u64)
    }

    /// Four 4-byte loads, two from each end. Byte 7 gives way to the length: under 16 bytes,
    /// another load repeats it.
    ///
    /// # Safety
    /// `len` bytes at `start` are readable, and if `len < 4`, so are 4 on either side of `start`.
    #[inline(always)]
    const unsafe fn of_quads(start: *const u8, len: usize) -> Self {
        let inset = (len & 8) >> 1;
        // SAFETY: `inset` is 4 only if `len >= 8`, so each load is within the contract's range.
        unsafe {
            let last = start.add(len).sub(4);
            Words(
                u32_at(start, 0) as u64 | (u32_at(last, 0) as u64) << 32,
                len as u64
                    | (u32_at(start.add(len - inset).sub(4), 0) as u64) << 8
                    | (u32_at(start, inset) as u64) << 40,
            )
        }
    }

    /// These words, with ASCII capitals lowered if `ignore_case` is set.
    #[inline(always)]
    pub const fn cased(self, ignore_case: bool) -> Self {
        if ignore_case { Words(lowercase(self.0), lowercase(self.1)) } else { self }
    }

    /// [`Words::cased`] in one vector, where every processor of the target has them.
    #[inline(always)]
    pub(crate) fn cased_quickly(self, ignore_case: bool) -> Self {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if ignore_case {
            let [first, second] = crate::hash::vector::lowercase([self.0, self.1]);
            return Words(first, second);
        }
        self.cased(ignore_case)
    }

    /// The bits that either word has.
    #[inline(always)]
    pub(crate) const fn either(self) -> u64 {
        self.0 | self.1
    }

    /// Zero exactly when the two are equal.
    #[inline(always)]
    pub(crate) const fn difference(self, other: Self) -> u64 {
        (self.0 ^ other.0) | (self.1 ^ other.1)
    }

    /// # Safety
    /// 16 bytes at `start + at` are readable.
    #[inline(always)]
    pub(crate) const unsafe fn at(start: *const u8, at: usize) -> Self {
        // SAFETY: by the contract.
        unsafe { Words(u64_at(start, at), u64_at(start, at + 8)) }
    }
}

/// # Safety
/// `len` is not zero, and `len` bytes at `start` are readable.
#[inline(always)]
pub(crate) const unsafe fn ends_and_middle(start: *const u8, len: usize) -> u64 {
    // SAFETY: each offset is below `len`.
    unsafe {
        u8_at(start, 0) as u64
            | (u8_at(start, len >> 1) as u64) << 8
            | (u8_at(start, len - 1) as u64) << 16
    }
}

/// A text of at least [`LONG`] bytes, read as 16-byte blocks.
///
/// Whole blocks are taken from the front until at most 64 bytes remain. Four overlapping blocks
/// then cover the rest.
#[derive(Clone, Copy, Debug)]
pub struct LongText<'a>(&'a [u8]);

impl<'a> LongText<'a> {
    /// `None` if the text is short.
    #[inline(always)]
    pub const fn new(text: &'a [u8]) -> Option<Self> {
        if text.len() >= LONG { Some(LongText(text)) } else { None }
    }

    #[inline(always)]
    pub(crate) const fn len(self) -> usize {
        self.0.len()
    }

    /// The text.
    #[inline(always)]
    pub const fn bytes(self) -> &'a [u8] {
        self.0
    }

    /// How many bytes at the front are taken as whole blocks.
    #[inline(always)]
    pub(crate) const fn front_len(self) -> usize {
        self.len().saturating_sub(33) & !31
    }

    /// The four blocks that cover the rest of a text of this length at `start`.
    ///
    /// # Safety
    /// As many bytes as the text has are readable at `start`.
    #[inline(always)]
    const unsafe fn tail_at(self, start: *const u8) -> [Words; 4] {
        let (first, last) = (self.front_len(), self.len() - LONG);
        let inset = ((self.len() - first) >> 5) << 4;
        // SAFETY: 16 to 64 bytes follow `first`, so every offset lies from `first` to `last`.
        unsafe {
            [
                Words::at(start, first),
                Words::at(start, first + inset),
                Words::at(start, last - inset),
                Words::at(start, last),
            ]
        }
    }

    /// The text's own last four blocks, lowered if `ignore_case` is set.
    #[inline(always)]
    pub(crate) const fn tail(self, ignore_case: bool) -> [Words; 4] {
        // SAFETY: these are the text's own bytes.
        let [a, b, c, d] = unsafe { self.tail_at(self.0.as_ptr()) };
        [a.cased(ignore_case), b.cased(ignore_case), c.cased(ignore_case), d.cased(ignore_case)]
    }

    /// [`LongText::tail`], outside constants.
    #[inline(always)]
    pub(crate) fn tail_quickly(self, ignore_case: bool) -> [Words; 4] {
        let [a, b, c, d] = self.tail(false);
        [
            a.cased_quickly(ignore_case),
            b.cased_quickly(ignore_case),
            c.cased_quickly(ignore_case),
            d.cased_quickly(ignore_case),
        ]
    }

    /// Whether the text, which has this `tail`, equals the bytes at `other`. Those are lower case
    /// if `ignore_case` is set.
    ///
    /// # Safety
    /// As many bytes as the text has are readable at `other`.
    #[inline(always)]
    pub(crate) const unsafe fn equals(
        self,
        tail: [Words; 4],
        other: *const u8,
        ignore_case: bool,
    ) -> bool {
        // SAFETY: by the contract.
        let [a, b, c, d] = unsafe { self.tail_at(other) };
        let mut found = a.difference(tail[0])
            | b.difference(tail[1])
            | c.difference(tail[2])
            | d.difference(tail[3]);
        let mut at = 0;
        while at < self.front_len() {
            // SAFETY: the front ends over 32 bytes before either text does.
            found |= unsafe {
                Words::at(self.0.as_ptr(), at).cased(ignore_case).difference(Words::at(other, at))
            };
            at += LONG;
        }
        found == 0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lowercase_agrees_with_core_on_every_byte_and_position() {
        for byte in 0..=255 {
            for (position, neighbour) in (0..8).zip([0, b'A', b'Z', b'[', b'@', 0x7f, 0xc1, 0xff]) {
                let mut bytes = [neighbour; 8];
                bytes[position] = byte;
                let lowered = lowercase(u64::from_le_bytes(bytes)).to_le_bytes();
                assert_eq!(lowered, bytes.map(|byte| byte.to_ascii_lowercase()));
                let words = Words(u64::from_le_bytes(bytes), u64::from_be_bytes(bytes));
                assert_eq!(words.cased_quickly(true).difference(words.cased(true)), 0);
            }
        }
    }

    #[test]
    fn word_ends_hold_every_byte_and_the_length() {
        for len in 0..LONG {
            let words = Words::of_word_ends(&[0; LONG][..len]);
            assert_eq!(words.difference(Words(0, len as u64)), 0);
            for (at, bit) in (0..len).flat_map(|at| (0..8).map(move |bit| (at, 1 << bit))) {
                let mut text = [0; LONG];
                text[at] = bit;
                let other = Words::of_word_ends(&text[..len]);
                assert!(
                    other.difference(words) != 0 && other.1 as u8 == len as u8,
                    "byte {at} of {len}"
                );
            }
        }
    }

    #[test]
    fn both_ways_to_read_a_short_text_agree() {
        let text: [u8; LONG] = core::array::from_fn(|index| 0xf0 - index as u8);
        for len in 0..LONG {
            let text = &text[..len];
            assert_eq!(Words::of_short(text).difference(Words::of_short_branchless(text)), 0);
        }
    }
}
