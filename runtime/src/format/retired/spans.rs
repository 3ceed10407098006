//! The hash of every byte that version 2 had for exact tables. To ignore case it sets bit 5 of every byte.
//!
//! It reads four classes of lengths, which overlap. A table prefers one, for the texts that two could read.

use crate::bytes::u64_at;
use crate::format::hash::Seeds;
use crate::format::words::{CASE_BITS, Words, three_bytes, two_quads};

#[derive(Clone, Copy, Debug)]
pub(crate) enum Preferred {
    /// 4 to 16 bytes.
    Short,
    /// 8 to 32 bytes.
    Medium,
    /// 16 to 64 bytes.
    Large,
}

/// The whole product of a seeded pair. Its halves seed the next pair.
const fn product(Words(first, second): Words, seeds: Seeds, case_bits: u64) -> Seeds {
    let (first, second) = ((first | case_bits) ^ seeds.0, (second | case_bits) ^ seeds.1);
    let product = first as u128 * second as u128;
    Seeds(product as u64, (product >> 64) as u64)
}

const fn with_length(seeds: Seeds, len: usize) -> Seeds {
    Seeds(seeds.0, (len as u64).wrapping_mul(seeds.1))
}

pub(crate) const fn hash(
    text: &[u8],
    preferred: Preferred,
    seeds: Seeds,
    ignore_case: bool,
) -> u64 {
    let (len, case_bits) = (text.len(), if ignore_case { CASE_BITS } else { 0 });
    let first = with_length(seeds, len);
    let Seeds(low, high) = match (preferred, len) {
        (_, 0) => return 0,
        (Preferred::Large, 16..=64) => {
            let inset = (len >> 1) & !15;
            let front = product(Words::at(text, 0), first, case_bits);
            let front = product(Words::at(text, inset), front, case_bits);
            let back = product(Words::at(text, len - 16), seeds, case_bits);
            let back = product(Words::at(text, len - 16 - inset), back, case_bits);
            Seeds(front.0 ^ back.0, front.1 ^ back.1)
        }
        (Preferred::Medium, 8..) | (_, 17..) => return in_windows(text, seeds, case_bits),
        (_, 8..) => product(Words(two_quads(text), u64_at(text, len / 2 - 4)), first, case_bits),
        (_, 4..) => product(Words(two_quads(text), 0), first, case_bits),
        _ => product(Words(three_bytes(text), 0), first, case_bits),
    };
    low ^ high
}

/// Takes 32 bytes at a time, and the last 32 at the end.
const fn in_windows(text: &[u8], seeds: Seeds, case_bits: u64) -> u64 {
    let (len, mut hash) = if text.len() > 32 { (32, text.len() as u64) } else { (text.len(), 0) };
    let (inset, mut next) = ((len >> 1) & !7, 0);
    while next < text.len() {
        let at = if next < text.len() - len { next } else { text.len() - len };
        let outer = Words(u64_at(text, at), u64_at(text, at + len - 8));
        let inner = Words(u64_at(text, at + inset), u64_at(text, at + len - 8 - inset));
        let chain = product(outer, with_length(Seeds(seeds.0, seeds.1 ^ hash), len), case_bits);
        let Seeds(low, high) = product(inner, chain, case_bits);
        (hash, next) = (low ^ high, next + 32);
    }
    hash
}
