//! The last sections of a table that ignores Unicode case: the foldings that its keys need, and the
//! keys that its layout cannot give.
//!
//! The layout holds the keys folded, and ignores ASCII case. A character that has no folding here
//! either folds to itself or is in no member, so answers depend on no version of Unicode.

use crate::bytes::{part, u16_at, u32_at, u64_at};
use crate::format::header::PADDING;
use crate::format::image::Image;
use crate::portable::some;

/// The bytes of a folding: the character (4), what it becomes (7), and the length of that (1).
const FOLDING_LEN: usize = 12;

/// Which of `1 << bits` slots a character has. `bits` is at most 32.
#[inline(always)]
pub const fn folding_slot(character: u32, multiplier: u32, bits: u32) -> usize {
    (((character.wrapping_mul(multiplier) as u64) << bits) >> 32) as usize
}

/// Cuts `len` bytes off the front.
#[inline(always)]
const fn take<'a>(bytes: &mut &'a [u8], len: u64) -> Option<&'a [u8]> {
    let front = some!(part(bytes, 0, len));
    *bytes = bytes.split_at(front.len()).1;
    Some(front)
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Foldings<'a> {
    multiplier: u32,
    bits: u32,
    /// The index of a folding in each.
    slots: &'a [u8],
    foldings: &'a [u8],
    /// The two directories.
    rest: &'a [u8],
}

impl<'a> Foldings<'a> {
    /// The sections end with their length.
    #[inline(never)]
    pub(crate) const fn open(image: &Image<'a>) -> Option<Self> {
        let end = image.bytes.len() - PADDING;
        let len = u32_at(image.bytes, end - 4) as u64;
        let mut rest = some!(part(image.bytes, (end as u64).wrapping_sub(len), len));
        let head = u64_at(rest, 0);
        let (bits, count) = ((head >> 32) as u8 as u32, (head >> 40) as u16 as u64);
        if bits > 32 || take(&mut rest, 7).is_none() {
            return None;
        }
        let slots = some!(take(&mut rest, 2 << bits));
        let foldings = some!(take(&mut rest, count * FOLDING_LEN as u64));
        Some(Foldings { multiplier: head as u32, bits, slots, foldings, rest })
    }

    /// What a character becomes, with its length in the top byte; or else `unchanged`. Characters
    /// are UTF-8 in a table of strings, and code points in one of characters.
    #[inline(always)]
    pub(crate) const fn of(&self, character: u32, unchanged: u64) -> u64 {
        let index = u16_at(self.slots, 2 * folding_slot(character, self.multiplier, self.bits));
        let Some(folding) =
            part(self.foldings, index as u64 * FOLDING_LEN as u64, FOLDING_LEN as u64)
        else {
            return unchanged;
        };
        // Capitals come at random, and the compiler would make a branch of a comparison.
        let mask = ((u32_at(folding, 0) ^ character) as u64).wrapping_sub(1) >> 32;
        unchanged ^ (unchanged ^ u64_at(folding, 4)) & (mask | mask << 32)
    }

    /// By position, the keys that folding changed; and by digest, an exact table's long keys.
    pub(crate) const fn directories(&self) -> Option<(Directory<'a>, Directory<'a>)> {
        let mut rest = self.rest;
        Some((some!(Directory::open(&mut rest)), some!(Directory::open(&mut rest))))
    }
}

/// Texts in the order of their numbers, which may repeat.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Directory<'a> {
    /// Each text's start and number, then the last one's end.
    entries: &'a [u8],
    pool: &'a [u8],
}

impl<'a> Directory<'a> {
    const fn open(bytes: &mut &'a [u8]) -> Option<Self> {
        let count = u32_at(some!(take(bytes, 4)), 0) as u64;
        let entries = some!(take(bytes, 8 * count + 4));
        let pool = some!(take(bytes, u32_at(entries, entries.len() - 4) as u64));
        Some(Directory { entries, pool })
    }

    pub(crate) const fn len(&self) -> usize {
        self.entries.len() / 8
    }

    /// The text with this number, after skipping so many that have it too.
    pub(crate) const fn get(&self, number: u32, skipped: usize) -> Option<&'a [u8]> {
        let (mut low, mut high) = (0, self.len());
        while low < high {
            let middle = low + (high - low) / 2;
            match u32_at(self.entries, 8 * middle + 4) < number {
                true => low = middle + 1,
                false => high = middle,
            }
        }
        let index = low + skipped;
        if index >= self.len() || u32_at(self.entries, 8 * index + 4) != number {
            return None;
        }
        let (start, end) = (u32_at(self.entries, 8 * index), u32_at(self.entries, 8 * index + 8));
        part(self.pool, start as u64, end.wrapping_sub(start) as u64)
    }
}

/// The key at a position as it was declared, if folding changed it.
pub(crate) fn declared_key<'a>(image: &Image<'a>, position: usize) -> Option<&'a [u8]> {
    Foldings::open(image)?.directories()?.0.get(position as u32, 0)
}
