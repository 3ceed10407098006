//! The last sections of a table that ignores Unicode case: the foldings that its keys need, and the
//! keys that its layout cannot give.
//!
//! The layout holds the keys folded, and ignores ASCII case. A character that has no folding here
//! either folds to itself or is in no member, so answers depend on no version of Unicode.

use crate::image::sections::{Section, Sections};
use crate::image::view::Image;
use crate::portable::some;

/// The bytes of a folding: the character (4), what it becomes (7), and the length of that (1).
const FOLDING_LEN: usize = 12;

/// Which of `1 << bits` slots a character has. `bits` is at most 32.
#[inline(always)]
pub const fn folding_slot(character: u32, multiplier: u32, bits: u32) -> usize {
    (((character.wrapping_mul(multiplier) as u64) << bits) >> 32) as usize
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Foldings<'a> {
    multiplier: u32,
    bits: u32,
    /// The index of a folding in each.
    slots: Section<'a>,
    foldings: Section<'a>,
    /// The two directories.
    rest: Sections<'a>,
}

impl<'a> Foldings<'a> {
    #[inline(always)]
    pub(crate) const fn open(image: Image<'a>) -> Option<Self> {
        let mut sections = image.sections();
        let all = { sections }.take_rest();
        let len = all.word(all.len().wrapping_sub(4)) as u32 as u64;
        some!(sections.take((all.len() as u64).wrapping_sub(len)));
        let head = some!(sections.take(7)).word(0);
        let (bits, count) = ((head >> 32) as u8 as u32, (head >> 40) as u16 as u64);
        some!(sections.require(bits <= 32));
        Some(Foldings {
            multiplier: head as u32,
            bits,
            slots: some!(sections.take(2 << bits)),
            foldings: some!(sections.take(count * FOLDING_LEN as u64)),
            rest: sections,
        })
    }

    /// What a character becomes, with its length in the top byte; or else `unchanged`. Characters
    /// are UTF-8 in a table of strings, and code points in one of characters.
    #[inline(always)]
    pub(crate) const fn of(&self, character: u32, unchanged: u64) -> u64 {
        // SAFETY: each value of `bits` bits has a slot.
        let index =
            unsafe { self.slots.entry(folding_slot(character, self.multiplier, self.bits), 2) };
        let at = index as usize * FOLDING_LEN;
        if at >= self.foldings.len() {
            return unchanged;
        }
        // Capitals come at random, and the compiler would make a branch of a comparison.
        let mask = ((self.foldings.word(at) as u32 ^ character) as u64).wrapping_sub(1) >> 32;
        unchanged ^ (unchanged ^ self.foldings.word(at + 4)) & (mask | mask << 32)
    }

    /// By position, the keys that folding changed; and by digest, an exact table's long keys.
    #[inline]
    pub(crate) const fn directories(&self) -> Option<(Directory<'a>, Directory<'a>)> {
        let mut sections = self.rest;
        Some((some!(Directory::open(&mut sections)), some!(Directory::open(&mut sections))))
    }
}

/// Texts in the order of their numbers, which may repeat.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Directory<'a> {
    /// Each text's start and number, then the last one's end.
    entries: Section<'a>,
    pool: Section<'a>,
}

impl<'a> Directory<'a> {
    #[inline]
    const fn open(sections: &mut Sections<'a>) -> Option<Self> {
        let count = some!(sections.take(4)).word(0) as u32 as u64;
        let entries = some!(sections.take(8 * count + 4));
        let pool = some!(sections.take(entries.word(8 * count as usize) as u32 as u64));
        Some(Directory { entries, pool })
    }

    #[inline]
    pub(crate) const fn len(&self) -> usize {
        self.entries.len() / 8
    }

    /// The text with this number, after skipping so many that have it too.
    #[inline]
    pub(crate) const fn get(&self, number: u32, skipped: usize) -> Option<&'a [u8]> {
        let (mut low, mut high) = (0, self.len());
        while low < high {
            let middle = low + (high - low) / 2;
            match ((self.entries.word(8 * middle) >> 32) as u32) < number {
                true => low = middle + 1,
                false => high = middle,
            }
        }
        let index = low + skipped;
        if index >= self.len() || (self.entries.word(8 * index) >> 32) as u32 != number {
            return None;
        }
        let (start, end) =
            (self.entries.word(8 * index) as u32, self.entries.word(8 * index + 8) as u32);
        self.pool.part(start as u64, end.wrapping_sub(start) as u64)
    }
}

/// The key at a position as it was declared, if folding changed it.
#[cold]
#[inline]
pub(crate) fn declared_key(image: Image<'_>, position: usize) -> Option<&[u8]> {
    Foldings::open(image)?.directories()?.0.get(position as u32, 0)
}
