//! The hash of a whole key, shared by the search and the lookup.
//!
//! A key becomes pairs of 64-bit words. Each pair is XORed with two seeds and multiplied, and the
//! halves of the 128-bit product are XORed: the folded multiply of wyhash and foldhash.

use crate::format::words::{LONG, Words};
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

/// Where four blocks start that cover 16 to 64 bytes.
#[inline(always)]
pub(crate) const fn last_blocks(len: usize) -> [usize; 4] {
    let (last, inset) = (len.wrapping_sub(LONG), (len >> 5) << 4);
    [0, inset, last.wrapping_sub(inset), last]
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

    /// An odd number, for a hash that is one product.
    #[inline(always)]
    pub const fn multiplier(self) -> u64 {
        self.0 | 1
    }

    /// Hashes an integer or a short text.
    #[inline(always)]
    pub const fn words(self, words: Words) -> u64 {
        fold(words.0 ^ self.0, words.1 ^ self.1)
    }

    /// Hashes a text of any length.
    #[inline(always)]
    pub const fn text(self, text: &[u8], ignore_case: bool) -> u64 {
        match text.len() {
            ..LONG => self.words(Words::of_short(text).cased(ignore_case)),
            _ => self.long_text(text, ignore_case),
        }
    }

    /// [`text`](Self::text), compiled once for the plain readers.
    #[inline(never)]
    pub(crate) const fn text_by_call(self, text: &[u8], ignore_case: bool) -> u64 {
        self.text(text, ignore_case)
    }

    /// Takes pairs of blocks from the front, in two independent chains, until at most 64 bytes remain.
    #[inline(never)]
    pub(crate) const fn long_text(self, text: &[u8], ignore_case: bool) -> u64 {
        let (mut chains, mut rest) = (self.first_chains(), text);
        while rest.len() > 4 * LONG {
            chains = [
                self.link(chains[0], Words::at(rest, 0).cased(ignore_case)),
                self.link(chains[1], Words::at(rest, LONG).cased(ignore_case)),
            ];
            rest = rest.split_at(2 * LONG).1;
        }
        let [a, b, c, d] = last_blocks(rest.len());
        let blocks = [
            Words::at(rest, a).cased(ignore_case),
            Words::at(rest, b).cased(ignore_case),
            Words::at(rest, c).cased(ignore_case),
            Words::at(rest, d).cased(ignore_case),
        ];
        self.end_chains(chains, blocks, text.len())
    }

    #[inline(always)]
    pub(crate) const fn first_chains(self) -> [u64; 2] {
        [self.1, self.1.rotate_left(29)]
    }

    #[inline(always)]
    const fn link(self, chain: u64, block: Words) -> u64 {
        Seeds(self.0, chain).words(block)
    }

    /// The hash of a text of `len` bytes, whose [`last_blocks`] follow these chains.
    #[inline(always)]
    pub(crate) const fn end_chains(self, chains: [u64; 2], blocks: [Words; 4], len: usize) -> u64 {
        let even = self.link(self.link(chains[0], blocks[0]), blocks[1]);
        let odd = self.link(self.link(chains[1], blocks[3]), blocks[2]);
        fold(even, odd ^ len as u64)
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
    #[inline]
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
