//! Reads every byte of a text: to hash it, to compare it, and to see that it is ASCII.
//!
//! What the plain versions lack: no branch at 4 bytes where keys lie on both sides of that, no loop up to 64
//! bytes, and vectors to lower letters.

use crate::format::hash::{Seeds, last_blocks};
use crate::format::image::Image;
use crate::format::words::{HIGH_BITS, LONG, Words, equal_texts};
use crate::portable::select;
use crate::quick::load::{load, middle_word, or_zeros, three_bytes, two_quads};
use crate::quick::vector::{cased, equal_ignoring_case};

/// A text of 16 to 64 bytes, which four blocks cover.
#[derive(Clone, Copy, Debug)]
pub(super) struct Blocks<'a>(&'a [u8]);

impl<'a> Blocks<'a> {
    #[inline(always)]
    pub(super) fn of(text: &'a [u8]) -> Option<Self> {
        if text.len().wrapping_sub(LONG) <= 3 * LONG { Some(Blocks(text)) } else { None }
    }

    /// The blocks, each as the processor's own integer.
    #[inline(always)]
    fn read(self) -> [u128; 4] {
        let (start, [a, b, c, d]) = (self.0.as_ptr(), last_blocks(self.0.len()));
        // SAFETY: the blocks of such a length lie within it.
        let block = |at| unsafe { start.add(at).cast::<u128>().read_unaligned() };
        [block(a), block(b), block(c), block(d)]
    }

    /// [`Seeds::text`].
    #[inline(always)]
    pub(super) fn hash(self, seeds: Seeds, ignore_case: bool) -> u64 {
        let [a, b, c, d] = self.read();
        let words = |block| cased(Words::of_integer(u128::from_le(block)), ignore_case);
        seeds.end_chains(
            seeds.first_chains(),
            [words(a), words(b), words(c), words(d)],
            self.0.len(),
        )
    }

    #[inline(always)]
    pub(super) fn equals(self, other: &[u8], ignore_case: bool) -> bool {
        if other.len() != self.0.len() {
            return false;
        }
        let (own, theirs) = (self.read(), Blocks(other).read());
        let pair = |at: usize| (Words::of_integer(own[at]), Words::of_integer(theirs[at]));
        match ignore_case {
            true => equal_ignoring_case([pair(0), pair(1), pair(2), pair(3)]),
            false => {
                (own[0] ^ theirs[0])
                    | (own[1] ^ theirs[1])
                    | (own[2] ^ theirs[2])
                    | (own[3] ^ theirs[3])
                    == 0
            }
        }
    }
}

/// [`Words::of_short`], for a text under 16 bytes.
#[inline(always)]
fn short_words(text: &[u8], has_mixed_lengths: bool) -> Words {
    let (len, inset) = (text.len(), (text.len() & 8) >> 1);
    if len == 0 || (len < 4 && !has_mixed_lengths) {
        return Words::of_short(text);
    }
    let start = or_zeros(len >= 4, text.as_ptr());
    // SAFETY: the text is not empty. The inset is 4 only from 8 bytes, so each quad lies within the text, or
    // within 4 of the middle of the zeros.
    let (tiny, early, late) = unsafe {
        let late = start.add(len - inset).sub(4);
        (three_bytes(text.as_ptr(), len), load!(u32, start, inset), load!(u32, late, 0))
    };
    let first =
        if has_mixed_lengths { select(len >= 4, two_quads(text), tiny) } else { two_quads(text) };
    Words(first, len as u64 | late << 8 | early << 40)
}

/// A table's finished hash of a whole text.
#[inline(always)]
pub(super) fn hash(image: &Image<'_>, text: &[u8]) -> u64 {
    let (header, seeds) = (&image.header, image.seeds);
    image.finish(match text.len() {
        ..LONG => {
            seeds.words(cased(short_words(text, header.has_mixed_lengths), header.ignores_case))
        }
        _ if header.ignores_case => hash_long_caseless(seeds, text),
        _ => hash_long_cased(seeds, text),
    })
}

/// [`Seeds::text`] with a table's seeds, in little code.
#[inline(always)]
pub(super) fn hash_by_call(image: &Image<'_>, text: &[u8]) -> u64 {
    match (text.len(), image.header.ignores_case) {
        (..LONG, ignore_case) => image.seeds.text_by_call(text, ignore_case),
        (_, true) => hash_long_caseless(image.seeds, text),
        (_, false) => hash_long_cased(image.seeds, text),
    }
}

// These two are compiled once, with this crate, and not with each table.
#[inline(never)]
fn hash_long_cased(seeds: Seeds, text: &[u8]) -> u64 {
    Blocks::of(text)
        .map_or_else(|| seeds.long_text(text, false), |blocks| blocks.hash(seeds, false))
}

#[inline(never)]
fn hash_long_caseless(seeds: Seeds, text: &[u8]) -> u64 {
    Blocks::of(text).map_or_else(|| seeds.long_text(text, true), |blocks| blocks.hash(seeds, true))
}

/// Whether two texts are equal.
#[inline(always)]
pub(super) fn equal(one: &[u8], other: &[u8], ignore_case: bool) -> bool {
    if ignore_case { equal_texts(one, other, true) } else { one == other }
}

/// Whether a glance shows that a text is ASCII: it takes up to 16 bytes, or with `reads_more`, 64.
#[inline(always)]
pub(super) fn is_short_ascii(text: &[u8], reads_more: bool) -> bool {
    let len = text.len();
    if len.wrapping_sub(1) >= if reads_more { 4 * LONG } else { LONG } {
        return false;
    }
    let [a, b, c, d] = match reads_more {
        true => select(len >= LONG, Blocks(text), Blocks(&[0; LONG])).read(),
        false => [0; 4],
    };
    let Words(first, second) = Words::of_integer(a | b | c | d);
    // SAFETY: the text is not empty.
    let tiny = unsafe { three_bytes(text.as_ptr(), len) };
    (tiny | two_quads(text) | middle_word(text) | first | second) & HIGH_BITS == 0
}
