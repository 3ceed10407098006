//! The longest member that starts or ends a text.
//!
//! ```text
//! for each length from the longest key's down to the shortest's:
//!     if so much of the text is a member, that is the answer
//! ```
//!
//! What makes it quick: the lengths worth trying come as a mask of bits, from the index of prefixes or from
//! finding many separators at once. So no branch depends on a single byte.

use crate::bytes::{low_bits, read};
use crate::format::found::Found;
use crate::format::image::Image;
use crate::format::prefixes::{self, START_LEN};
use crate::format::retired;
use crate::format::words::Words;
use crate::quick::load::{load, two_quads};
use crate::quick::vector::equal_bytes;

/// The lengths, or the bytes, that one mask stands for.
const BLOCK: usize = 32;

/// One query.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Search<'a> {
    image: &'a Image<'a>,
    text: &'a [u8],
    is_str: bool,
    /// No shorter or longer text is a member.
    shortest: usize,
    longest: usize,
}

/// A member's length in the query, and its lookup's result.
pub(crate) type Match = Option<(usize, Found)>;

impl<'a> Search<'a> {
    #[inline(always)]
    pub(crate) fn new(image: &'a Image<'a>, text: &'a [u8], is_str: bool) -> Self {
        let header = &image.header;
        let longest = match header.longest {
            u32::MAX => retired::longest::longest(image, text.len()),
            known => usize::try_from(known).unwrap_or(usize::MAX),
        };
        // The lengths are those of folded keys, and a character of 3 bytes may fold to 1.
        let (shortest, longest) = match header.tag.is_folded() {
            true => (0, longest.saturating_mul(3)),
            false => (header.shortest as usize, longest),
        };
        Search { image, text, is_str, shortest, longest }
    }

    /// The first `len` bytes, unless there are fewer or that splits a character.
    #[inline(always)]
    fn prefix_of(self, len: usize, find: &impl Fn(&[u8]) -> Found) -> Match {
        let found = find(self.text.get(..len)?);
        let splits = || self.is_str && matches!(self.text.get(len), Some(0x80..0xc0));
        (found.is_hit() && !splits()).then_some((len, found))
    }

    #[inline(always)]
    pub(crate) fn prefix(self, find: impl Fn(&[u8]) -> Found) -> Match {
        let (header, most) = (&self.image.header, self.longest.min(self.text.len()));
        // The index has folded keys, so it serves a query that folding leaves as long.
        if header.prefix_bits != 0 && (!header.tag.is_folded() || self.text[..most].is_ascii()) {
            return self.indexed_prefix(most, find);
        }
        // A few lengths that do not depend on the query each get a lookup of their own.
        let mut len = if self.longest <= 4 { self.longest } else { most };
        while len >= self.shortest {
            if let Some(found) = self.prefix_of(len, &find) {
                return Some(found);
            }
            len = len.checked_sub(1)?;
        }
        None
    }

    #[inline(always)]
    fn indexed_prefix(self, most: usize, find: impl Fn(&[u8]) -> Found) -> Match {
        let (first, further) = prefixes::lengths(self.image, read(self.text, 0, START_LEN));
        let mut before = most.saturating_sub(1) / BLOCK * BLOCK;
        loop {
            // Bit n stands for the length `before + n`. The index leaves out the empty key.
            let mut lengths = match before {
                0 => (first as u64) << 1 | (self.shortest == 0) as u64,
                _ => (further as u64) << 1,
            };
            while let Some(highest) = lengths.checked_ilog2() {
                let len = before + highest as usize;
                // A bit also stands for other blocks, in which no key may be so long or so short.
                if let Some(found) =
                    self.prefix_of(len, &find).filter(|_| (self.shortest..=most).contains(&len))
                {
                    return Some(found);
                }
                lengths ^= 1 << highest;
            }
            before = before.checked_sub(BLOCK)?;
        }
    }

    /// A bit for each of up to 32 bytes that is the separator.
    #[inline(always)]
    fn separators(self, block: &[u8], separator: u8) -> u64 {
        // Any other byte of a string is part of a character.
        if self.is_str && !separator.is_ascii() {
            return 0;
        }
        let Some(last) = block.len().checked_sub(8) else {
            let Some(last) = block.len().checked_sub(4) else {
                return block
                    .iter()
                    .rev()
                    .fold(0, |bits, &byte| bits << 1 | u64::from(byte == separator));
            };
            let ends = equal_bytes(Words(two_quads(block), 0), separator);
            return ends & 0xf | (ends >> 4 & 0xf) << last;
        };
        let pair = |one: usize, other: usize| {
            // SAFETY: no word starts past the last, which ends with the block.
            let words = unsafe {
                Words(load!(u64, block.as_ptr(), one), load!(u64, block.as_ptr(), other))
            };
            let both = equal_bytes(words, separator);
            (both & 0xff) << one | (both >> 8) << other
        };
        pair(0, last.min(8)) | pair(last.min(16), last)
    }

    #[inline(always)]
    pub(crate) fn prefix_at(self, separator: u8, find: impl Fn(&[u8]) -> Found) -> Match {
        let (text, mut is_whole) = (self.text, self.text.len() <= self.longest);
        let mut end = if is_whole { text.len() } else { self.longest + 1 };
        loop {
            let start = end.saturating_sub(BLOCK);
            let mut ends =
                self.separators(&text[start..end], separator) | (is_whole as u64) << (end - start);
            while let Some(highest) = ends.checked_ilog2() {
                let part = text
                    .get(..start + highest as usize)
                    .filter(|part| part.len() >= self.shortest)?;
                let found = find(part);
                if found.is_hit() {
                    return Some((part.len(), found));
                }
                ends ^= 1 << highest;
            }
            if start == 0 {
                return None;
            }
            (end, is_whole) = (start, false);
        }
    }

    #[inline(always)]
    pub(crate) fn suffix_at(self, separator: u8, find: impl Fn(&[u8]) -> Found) -> Match {
        let (mut rest, mut is_whole) = (self.text, self.text.len() <= self.longest);
        if !is_whole {
            rest = &rest[rest.len() - self.longest - 1..];
        }
        loop {
            let (block, after) = rest.split_at(rest.len().min(BLOCK));
            let mut starts = self.separators(block, separator) << 1 | is_whole as u64;
            // A later start leaves too few bytes.
            starts &= low_bits(rest.len().checked_sub(self.shortest)?.min(BLOCK) as u32 + 1);
            while starts != 0 {
                let part = rest.get(starts.trailing_zeros() as usize..)?;
                let found = find(part);
                if found.is_hit() {
                    return Some((part.len(), found));
                }
                starts &= starts - 1;
            }
            if after.is_empty() {
                return None;
            }
            (rest, is_whole) = (after, false);
        }
    }
}
