//! The lookup of [keywords](crate::format::layouts::keywords).
//!
//! What makes it quick: next to nothing branches on the length, and nothing on the answer, but for a key over
//! 16 bytes whose words agree. A sample picks the slot while the other bytes are still being read.

use crate::bytes::part;
use crate::format::found::Found;
use crate::format::header::Layout;
use crate::format::image::Image;
use crate::format::layouts::keywords::{Form, Keyword, MOST_IN_WORDS, ONE_WORD, POOLED, slot};
use crate::format::words::Words;
use crate::quick::load::{load, middle_word, or_zeros, three_bytes, two_quads};
use crate::quick::whole::{Blocks, equal};

/// An image of this layout: it has at least one cell, each of 10, 18 or 20 bytes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Keywords<'a>(&'a Image<'a>);

impl<'a> Keywords<'a> {
    #[inline(always)]
    pub(super) fn of(image: &'a Image<'a>) -> Option<Self> {
        if let Layout::Keywords = image.header.layout { Some(Keywords(image)) } else { None }
    }

    /// [`Keyword::read`]. `None` for a text too short for the form.
    #[inline(always)]
    fn read(self, text: &[u8]) -> Option<Keyword> {
        let (header, start, len) = (&self.0.header, text.as_ptr(), text.len());
        let form = Form::of(header);
        if len < form.least_len() {
            return None;
        }
        // SAFETY: the text has a byte, or for the narrow form 2. Its middle is read only if it has 4.
        let (sample, first) = unsafe {
            match form {
                Form::Tiny => (three_bytes(start, len), three_bytes(start, len)),
                Form::Narrow => {
                    let ends = load!(u16, start, 0) | load!(u16, start, len - 2) << 16;
                    let middle = or_zeros(len >= 4, start.add(len >> 1));
                    (ends, ends | load!(u32, middle.sub(2), 0) << 32)
                }
                Form::Quads => (two_quads(text), two_quads(text)),
                Form::Mixed => {
                    let (tiny, if_tiny) =
                        (three_bytes(start, len), (len as u64).wrapping_sub(4) >> 40);
                    (tiny, two_quads(text) | tiny & if_tiny)
                }
            }
        };
        let second = if header.cell_bits == ONE_WORD { 0 } else { middle_word(text) };
        Some(Keyword { words: Words(first, second).cased(header.ignores_case), sample })
    }

    /// Unless the table `is_compiled` in, a long key is compared by a call.
    #[inline(always)]
    pub(super) fn find(self, text: &[u8], is_compiled: bool) -> Found {
        let (image, header, len) = (self.0, &self.0.header, text.len());
        if header.refuses_length(len) {
            return Found::MISS;
        }
        let Some(keyword) = self.read(text) else { return Found::MISS };
        let cell_len = header.cell_bits as usize >> 3;
        let slot = slot(keyword.hashed(header, len), image.seeds, header.slots);
        // SAFETY: the slot was scaled, so it has a cell, and 8 bytes follow any byte of that.
        let (mismatch, number, pooled) = unsafe {
            let cell = image.bytes.as_ptr().add(image.at.cells as usize + slot * cell_len);
            let mut mismatch = load!(u64, cell, 0) ^ keyword.words.0;
            if header.cell_bits != ONE_WORD {
                mismatch |= load!(u64, cell, 8) ^ keyword.words.1;
            }
            mismatch |= load!(u8, cell, cell_len - 2) ^ len as u64;
            (mismatch, load!(u8, cell, cell_len - 1) as u32, load!(u16, cell, cell_len - 4))
        };
        // One branch, which only a long member takes. One on the length alone would be mispredicted.
        if header.cell_bits == POOLED && as_one(mismatch | (len <= MOST_IN_WORDS) as u64) == 0 {
            let hit = match (part(image.bytes, pooled, len as u64), Blocks::of(text)) {
                (Some(key), Some(blocks)) if is_compiled => blocks.equals(key, header.ignores_case),
                (key, _) => key.is_some_and(|key| equal(text, key, header.ignores_case)),
            };
            return Found::new(hit, number);
        }
        let mismatch = if header.cell_bits == ONE_WORD { mismatch } else { as_one(mismatch) };
        Found::new(mismatch == 0, number).without_branch()
    }
}

/// Hides where a number came from. The compiler would otherwise test each part with a branch of its own, and
/// the branch on a length or on a second word is mispredicted.
#[inline(always)]
#[allow(unused_mut)]
pub(crate) fn as_one(mut number: u64) -> u64 {
    #[cfg(all(target_arch = "x86_64", not(miri)))]
    // SAFETY: there is no instruction.
    unsafe {
        core::arch::asm!("/* {} */", inout(reg) number, options(pure, nomem, nostack, preserves_flags));
    }
    number
}
