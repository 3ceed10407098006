//! Reads a text as a few pieces of one width, which overlap where it is short.
//!
//! ```text
//! [first]      [middle]      [last]     hashed, with the length; all of a text of up to 3 widths
//!       [second]      [fourth]          compared too; with them, all of one of up to 5
//! ```
//!
//! The first three serve every length from one width up, so nothing branches on how long a text is.
//! They leave bytes of a long one out, yet few real keys agree in them all.

use crate::bytes::{u8_at, u32_at, u64_at};
use crate::hash::ends::Ends;
use crate::hash::quickest::equal_ignoring_case;
use crate::hash::seeds::Seeds;
use crate::hash::spans::{CASE_BITS, HIGH_BITS};
use crate::portable::select;

/// The widths of pieces.
pub(crate) const BYTES: usize = 1;
pub(crate) const QUADS: usize = 4;
pub(crate) const WORDS: usize = 8;

/// A text of at least `WIDTH` bytes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pieces<'a, const WIDTH: usize>(&'a [u8]);

impl<'a, const WIDTH: usize> Pieces<'a, WIDTH> {
    #[inline(always)]
    pub(crate) const fn of(text: &'a [u8]) -> Option<Self> {
        if text.len() >= WIDTH { Some(Pieces(text)) } else { None }
    }

    #[inline(always)]
    pub(crate) const fn text(self) -> &'a [u8] {
        self.0
    }

    /// The same text, whose pieces the compiler must load again. Keeping them from the hash to the
    /// comparison takes more registers than x86 has free.
    #[inline(always)]
    pub(crate) fn read_again(self) -> Self {
        #[cfg(all(target_arch = "x86_64", not(miri)))]
        // SAFETY: there is no instruction, so the start is as it was.
        unsafe {
            let mut start = self.0.as_ptr();
            core::arch::asm!("/* {} */", inout(reg) start, options(pure, readonly, nostack, preserves_flags));
            Pieces(core::slice::from_raw_parts(start, self.0.len()))
        }
        #[cfg(not(all(target_arch = "x86_64", not(miri))))]
        self
    }

    /// One piece of a text of this length at `start`: the first, last, middle, second or fourth.
    ///
    /// # Safety
    /// As many bytes as the text has are readable at `start`.
    #[inline(always)]
    const unsafe fn piece<const INDEX: usize>(self, start: *const u8) -> u64 {
        let last = self.0.len() - WIDTH;
        let at = match INDEX {
            0 => 0,
            1 => last,
            2 => (self.0.len() >> 1) - (WIDTH >> 1),
            3 => (last + 3) >> 2,
            _ => last - ((last + 3) >> 2),
        };
        // SAFETY: no piece starts past the last.
        unsafe {
            match WIDTH {
                BYTES => u8_at(start, at) as u64,
                QUADS => u32_at(start, at) as u64,
                _ => u64_at(start, at),
            }
        }
    }

    #[inline(always)]
    const fn own<const INDEX: usize>(self) -> u64 {
        // SAFETY: these are the text's own bytes.
        unsafe { self.piece::<INDEX>(self.0.as_ptr()) }
    }

    /// For exact tables only. To ignore case it sets bit 5 of every byte, letter or not.
    #[inline(always)]
    pub(crate) const fn hash(self, seeds: Seeds, ignore_case: bool) -> u64 {
        let case_bits = if ignore_case { CASE_BITS } else { 0 };
        let (first, last, middle) = (self.own::<0>(), self.own::<1>(), self.own::<2>() | case_bits);
        let (one, other) =
            if WIDTH == WORDS { (first, last | case_bits) } else { (first | last << 32, middle) };
        // Sums, since x86 can add without overwriting a piece that the comparison needs.
        let one = (one | case_bits).wrapping_add(seeds.0);
        let other = other.wrapping_add((self.0.len() as u64).wrapping_mul(seeds.1));
        let mut product = (one as u128).wrapping_mul(other as u128);
        if WIDTH == WORDS {
            product = ((product as u64 ^ middle) as u128).wrapping_mul(product >> 64);
        }
        product as u64 ^ (product >> 64) as u64
    }

    /// The ends of a text of this length that lies from `start` to `end`. Only words need their middle.
    ///
    /// # Safety
    /// As many bytes as the text has lie between the two, and are readable.
    #[inline(always)]
    pub(crate) const unsafe fn ends_at(
        self,
        start: *const u8,
        end: *const u8,
        has_middle: bool,
    ) -> Ends {
        // SAFETY: by the contract.
        unsafe {
            let middle = match (has_middle, WIDTH) {
                (false, _) => None,
                (true, WORDS) => Some(self.piece::<2>(start)),
                (true, _) => Some(0),
            };
            Ends { first: self.piece::<0>(start), last: self.piece::<0>(end.sub(WIDTH)), middle }
        }
    }

    #[inline(always)]
    pub(crate) const fn ends(self, has_middle: bool) -> Ends {
        // SAFETY: these are the text's own bytes.
        unsafe { self.ends_at(self.0.as_ptr(), self.0.as_ptr().add(self.0.len()), has_middle) }
    }

    /// Whether the text equals the bytes at `other`, if it has up to `longest` bytes and 5 widths.
    ///
    /// # Safety
    /// As many bytes as the text has are readable at `other`.
    #[inline(always)]
    pub(crate) unsafe fn equals(self, other: *const u8, longest: usize) -> bool {
        let has_five = longest > 3 * WIDTH;
        // SAFETY: by the contract.
        unsafe {
            self.own::<0>() == self.piece::<0>(other)
                && self.own::<1>() == self.piece::<1>(other)
                && self.own::<2>() == self.piece::<2>(other)
                && (!has_five
                    || self.own::<3>() == self.piece::<3>(other)
                        && self.own::<4>() == self.piece::<4>(other))
        }
    }

    /// [`equals`](Self::equals) in fewer loads, where the compiler knows the length. Elsewhere it takes a call.
    ///
    /// # Safety
    /// As for `equals`.
    #[inline(always)]
    pub(crate) unsafe fn equals_at_known_length(self, other: *const u8) -> bool {
        // SAFETY: by the contract.
        unsafe {
            match self.0.len() {
                len @ ..=16 => self.0 == core::slice::from_raw_parts(other, len),
                len => self.equals(other, len),
            }
        }
    }

    /// [`equals`](Self::equals), but for the case of letters.
    ///
    /// # Safety
    /// As for `equals`.
    #[inline(always)]
    pub(crate) unsafe fn equals_ignoring_case(self, other: *const u8, longest: usize) -> bool {
        let has_five = longest > 3 * WIDTH;
        // SAFETY: by the contract.
        let (own, theirs) =
            unsafe { (self.packed(self.0.as_ptr(), has_five), self.packed(other, has_five)) };
        equal_ignoring_case(own, theirs, (WIDTH * if has_five { 5 } else { 3 }).div_ceil(8))
    }

    /// The pieces end to end, then zeros.
    ///
    /// # Safety
    /// As for `piece`.
    #[inline(always)]
    unsafe fn packed(self, start: *const u8, has_five: bool) -> [u64; 6] {
        // SAFETY: by the contract.
        let (first, last, middle, (second, fourth)) = unsafe {
            let others =
                if has_five { (self.piece::<3>(start), self.piece::<4>(start)) } else { (0, 0) };
            (self.piece::<0>(start), self.piece::<1>(start), self.piece::<2>(start), others)
        };
        match WIDTH {
            BYTES => {
                [first | last << 8 | middle << 16 | second << 24 | fourth << 32, 0, 0, 0, 0, 0]
            }
            QUADS => [first | last << 32, middle | second << 32, fourth, 0, 0, 0],
            _ => [first, last, middle, second, fourth, 0],
        }
    }

    /// Whether the text is ASCII, and has up to 5 widths, or 3 bytes.
    #[inline(always)]
    pub(crate) const fn is_short_ascii(self) -> bool {
        let (mut bits, mut most) = (self.own::<0>() | self.own::<1>() | self.own::<2>(), 3);
        if WIDTH != BYTES {
            (bits, most) = (bits | self.own::<3>() | self.own::<4>(), 5 * WIDTH);
        }
        self.0.len() <= most && bits & HIGH_BITS == 0
    }
}

impl Pieces<'_, QUADS> {
    /// The ends in words if the text has one, and else in quads, without a branch.
    #[inline(always)]
    pub(crate) fn widest_ends(self, has_middle: bool) -> Ends {
        let (has_word, quads) = (self.0.len() >= WORDS, self.ends(has_middle));
        let words = Pieces::<WORDS>(select(has_word, self.0, &[0; WORDS])).ends(has_middle);
        Ends {
            first: words.first | quads.first,
            last: select(has_word, words.last, quads.last),
            ..words
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn check_every_byte<const WIDTH: usize>() {
        let (seeds, plain) = (Seeds::new(1), [b'k'; 5 * WORDS]);
        let of = |text| Pieces::<WIDTH>::of(text).unwrap();
        for (len, ignore_case) in (WIDTH..=5 * WIDTH).flat_map(|len| [(len, false), (len, true)]) {
            let own = of(&plain[..len]);
            assert_eq!(own.is_short_ascii(), WIDTH != BYTES || len <= 3);
            for (at, bit) in (0..len).flat_map(|at| [(at, 1), (at, 0x20), (at, 0x80)]) {
                let mut bytes = plain;
                bytes[at] ^= bit;
                let (other, is_same) = (Pieces::<WIDTH>(&bytes[..len]), ignore_case && bit == 0x20);
                // SAFETY: both have `len` bytes.
                let is_equal = unsafe {
                    match ignore_case {
                        true => own.equals_ignoring_case(bytes.as_ptr(), len),
                        false => own.equals(bytes.as_ptr(), len),
                    }
                };
                assert_eq!(is_equal, is_same, "byte {at} of {len}");
                for (other, is_same) in [(plain.as_ptr(), true), (bytes.as_ptr(), false)] {
                    // SAFETY: likewise.
                    assert_eq!(unsafe { own.equals_at_known_length(other) }, is_same);
                }
                assert_eq!(
                    other.is_short_ascii(),
                    own.is_short_ascii() && bit != 0x80,
                    "byte {at} of {len}"
                );
                if len <= 3 * WIDTH || is_same {
                    let hashes = [own.hash(seeds, ignore_case), other.hash(seeds, ignore_case)];
                    assert_eq!(hashes[0] == hashes[1], is_same, "byte {at} of {len}");
                }
            }
        }
    }

    #[test]
    fn the_widest_ends_are_those_of_their_own_width() {
        let bytes = b"\xff\x01aZ\x80\0cdefghij\xfeklmnopqrs";
        for (len, has_middle) in (4..=bytes.len()).flat_map(|len| [(len, false), (len, true)]) {
            let quads = Pieces::<QUADS>(&bytes[..len]);
            let plain = match Pieces::<WORDS>::of(quads.0) {
                Some(words) => words.ends(has_middle),
                None => quads.ends(has_middle),
            };
            assert!(quads.widest_ends(has_middle).equal(plain), "length {len}");
        }
    }

    #[test]
    fn three_pieces_cover_three_widths_and_five_cover_five() {
        check_every_byte::<BYTES>();
        check_every_byte::<QUADS>();
        check_every_byte::<WORDS>();
    }
}
