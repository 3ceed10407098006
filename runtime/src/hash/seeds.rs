//! The one hash, shared by the search and the lookup.
//!
//! A key becomes pairs of 64-bit words. Each pair is XORed with two seeds and multiplied, and the
//! halves of the 128-bit product are XORed: the folded multiply of wyhash and foldhash.

use crate::hash::words::{LONG, LongText, Words};
use crate::key::probe::{Parts, Probe};

/// The golden ratio as a 64-bit fraction.
pub(crate) const GOLDEN: u64 = 0x9e37_79b9_7f4a_7c15;
/// The fractional part of the square root of 3.
pub(crate) const ROOT_3: u64 = 0xbb67_ae85_84ca_a73b;
/// The fractional part of the square root of 5.
pub(crate) const ROOT_5: u64 = 0x3c6e_f372_fe94_f82b;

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
            let pair = unsafe {
                [Words::at(text.bytes().as_ptr(), at), Words::at(text.bytes().as_ptr(), at + LONG)]
            };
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

    /// Compiled once, with this crate, and not with each user's.
    #[inline(never)]
    pub(crate) const fn long_text_outlined(self, text: LongText<'_>, ignore_case: bool) -> u64 {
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
    pub(crate) fn parts(self, parts: &dyn Parts, ignore_case: bool) -> u64 {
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
