//! The one hash, shared by the search and the lookup.
//!
//! A key becomes pairs of 64-bit words. Each pair is XORed with two seeds and multiplied, and the
//! halves of the 128-bit product are XORed: the folded multiply of wyhash and foldhash.
//!
//! What makes it fast:
//! - An integer, or a text under 16 bytes, is a single pair, and that pair identifies the key.
//! - Overlapping loads cover 4 to 15 bytes, and 16 to 64, with no branch on the length.

use crate::bytes::{u8_at, u32_at, u64_at};
use crate::key::Probe;
use crate::parts::Parts;

/// Texts of this many bytes or more are long: two words no longer hold them.
pub const LONG: usize = 16;

/// The golden ratio as a 64-bit fraction.
pub(crate) const GOLDEN: u64 = 0x9e37_79b9_7f4a_7c15;
/// The fractional part of the square root of 3.
pub(crate) const ROOT_3: u64 = 0xbb67_ae85_84ca_a73b;
/// The fractional part of the square root of 5.
pub(crate) const ROOT_5: u64 = 0x3c6e_f372_fe94_f82b;

/// Two words of a key.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct Words(pub u64, pub u64);

/// The folded multiply.
#[inline(always)]
pub const fn fold(left: u64, right: u64) -> u64 {
    let product = (left as u128).wrapping_mul(right as u128);
    product as u64 ^ (product >> 64) as u64
}

/// A second round. One multiply leaves regular keys, such as counters, in a regular pattern.
#[inline(always)]
pub const fn remix(hash: u64) -> u64 {
    fold(hash, GOLDEN)
}

/// Lowers the ASCII capitals among eight bytes.
#[inline(always)]
pub const fn lowercase(word: u64) -> u64 {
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

    /// The words that a table with these flags hashes and stores for a short text.
    #[inline(always)]
    pub const fn of_short_as(text: &[u8], ends_only: bool, ignore_case: bool) -> Self {
        let words = Self::of_short(text);
        (if ends_only { words.ends_only(text.len()) } else { words }).cased(ignore_case)
    }

    /// [`Words::of_short`] with more work but no branch at 4 bytes, for key sets that straddle it.
    #[inline(always)]
    pub fn of_short_branchless(text: &[u8]) -> Self {
        use core::hint::select_unpredictable;
        const ZEROS: &[u8; 8] = &[0; 8];
        let (start, len) = (text.as_ptr(), text.len());
        if len == 0 {
            return Words(0, 0);
        }
        let source = select_unpredictable(len >= 4, start, ZEROS.as_ptr().wrapping_add(4));
        // SAFETY: the text is not empty. If it is under 4 bytes, `source` is the middle of `ZEROS`,
        // with 4 bytes on either side.
        let (quads, tiny) = unsafe { (Self::of_quads(source, len), ends_and_middle(start, len)) };
        Words(select_unpredictable(len >= 4, quads.0, tiny), quads.1)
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
                    | (u32_at(last.sub(inset), 0) as u64) << 8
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
            return crate::x86::lowercase(self);
        }
        self.cased(ignore_case)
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
const unsafe fn ends_and_middle(start: *const u8, len: usize) -> u64 {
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

    /// How many bytes at the front are taken as whole blocks.
    #[inline(always)]
    const fn front_len(self) -> usize {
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

/// The seeds of one hash function. Both operands of a multiply are seeded, since an operand that
/// some key could hold at zero would erase the other.
#[derive(Clone, Copy, Debug)]
pub struct Seeds(pub(crate) u64, pub(crate) u64);

impl Seeds {
    /// Expands a seed. Consecutive seeds give unrelated functions.
    #[inline(always)]
    pub const fn new(seed: u64) -> Self {
        let spread = fold(seed ^ ROOT_3, GOLDEN);
        Seeds(fold(spread, ROOT_3) ^ GOLDEN, fold(spread, ROOT_5) ^ ROOT_3)
    }

    /// Hashes an integer or a short text.
    #[inline(always)]
    pub const fn words(self, words: Words) -> u64 {
        fold(words.0 ^ self.0, words.1 ^ self.1)
    }

    /// Hashes a long text, which has this `tail`, in two independent chains.
    #[inline(always)]
    pub(crate) const fn long_text(
        self,
        text: LongText<'_>,
        tail: [Words; 4],
        ignore_case: bool,
    ) -> u64 {
        let (mut even, mut odd) = (self.1, self.1.rotate_left(29));
        let mut at = 0;
        while at < text.front_len() {
            // SAFETY: the front is whole pairs of blocks within the text.
            let pair =
                unsafe { [Words::at(text.0.as_ptr(), at), Words::at(text.0.as_ptr(), at + LONG)] };
            even = Seeds(self.0, even).words(pair[0].cased(ignore_case));
            odd = Seeds(self.0, odd).words(pair[1].cased(ignore_case));
            at += 2 * LONG;
        }
        even = Seeds(self.0, Seeds(self.0, even).words(tail[0])).words(tail[1]);
        odd = Seeds(self.0, Seeds(self.0, odd).words(tail[3])).words(tail[2]);
        fold(even, odd ^ text.len() as u64)
    }

    /// Hashes a text of any length.
    #[inline(always)]
    pub const fn text(self, text: &[u8], ignore_case: bool) -> u64 {
        match LongText::new(text) {
            None => self.words(Words::of_short(text).cased(ignore_case)),
            Some(long) => self.long_text_outlined(long, ignore_case),
        }
    }

    #[inline(never)]
    const fn long_text_outlined(self, text: LongText<'_>, ignore_case: bool) -> u64 {
        self.long_text(text, text.tail(ignore_case), ignore_case)
    }

    /// Hashes any key.
    #[inline(always)]
    pub fn probe(self, probe: Probe<'_>, ignore_case: bool) -> u64 {
        match probe {
            Probe::Text(text) => self.text(text, ignore_case),
            Probe::Parts(parts) => self.parts(parts, ignore_case),
            Probe::Integer(integer) => self.words(Words::of_integer(integer.value)),
            Probe::Char(char) => self.words(Words::of_integer(Probe::code(char, ignore_case))),
        }
    }

    /// Hashes a tuple: each part's hash seeds the next.
    fn parts(self, parts: &dyn Parts, ignore_case: bool) -> u64 {
        let mut state = 0;
        parts.each(&mut |part| {
            state = remix(Seeds(self.0, self.1 ^ state).probe(part, ignore_case))
        });
        state
    }
}

/// The hash of the structures that do not search for a seed, and so always take the second round.
#[derive(Clone, Copy, Debug)]
pub struct KeyHasher {
    seeds: Seeds,
    pub(crate) ignore_case: bool,
}

impl KeyHasher {
    /// The function that `seed` selects.
    pub const fn new(seed: u64, ignore_case: bool) -> Self {
        KeyHasher { seeds: Seeds::new(seed), ignore_case }
    }

    /// Hashes a key.
    #[inline(always)]
    pub fn hash(&self, probe: Probe<'_>) -> u64 {
        remix(self.seeds.probe(probe, self.ignore_case))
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
    fn both_ways_to_read_a_short_text_agree() {
        let text: [u8; LONG] = core::array::from_fn(|index| 0xf0 - index as u8);
        for len in 0..LONG {
            let text = &text[..len];
            assert_eq!(Words::of_short(text).difference(Words::of_short_branchless(text)), 0);
        }
    }

    #[test]
    fn every_bit_and_the_length_reach_the_hash() {
        let seeds = Seeds::new(1);
        let mut text = [0; 200];
        for len in 1..=text.len() {
            let plain = seeds.text(&text[..len], false);
            assert_ne!(plain, seeds.text(&text[..len - 1], false), "length {len}");
            for bit in 0..8 * len {
                text[bit / 8] = 1 << (bit % 8);
                assert_ne!(plain, seeds.text(&text[..len], false), "length {len}, bit {bit}");
                text[bit / 8] = 0;
            }
        }
    }
}
