//! The lookup of [rows](crate::format::layouts::rows).
//!
//! What makes it quick:
//!
//! - Three pieces serve every length from one width up, so nothing branches on how long a text is.
//! - Entries are wider than a position needs, so nearly every other text leaves after two loads that
//!   overlap in time. The comparison is then nearly always true, so a caller's branch learns the answer early.
//! - A map's value has the same position, so it is read while the row is.
//!
//! ```text
//! [first]      [middle]      [last]     hashed, with the length; all of a text of up to 3 widths
//!       [second]      [fourth]          compared too; with them, all of one of up to 5
//! ```

use crate::format::found::Found;
use crate::format::hash::remix;
use crate::format::header::{Hashed, Layout};
use crate::format::image::Image;
use crate::format::layouts::rows::{self, hash_pieces, piece_starts};
use crate::format::slots::row_entries;
use crate::format::words::Words;
use crate::portable::seldom;
use crate::quick::load::load;
use crate::quick::vector::equal_ignoring_case;
use crate::quick::whole::{self, Blocks, equal};

/// A text of at least `WIDTH` bytes, which is 1, 4 or 8.
#[derive(Clone, Copy, Debug)]
struct Pieces<'a, const WIDTH: usize>(&'a [u8]);

impl<'a, const WIDTH: usize> Pieces<'a, WIDTH> {
    #[inline(always)]
    fn of(text: &'a [u8]) -> Option<Self> {
        if text.len() >= WIDTH { Some(Pieces(text)) } else { None }
    }

    /// The first, last, middle, second and fourth piece of a text of this length.
    ///
    /// # Safety
    /// As many bytes as the text has are readable at `start`.
    #[inline(always)]
    unsafe fn read(self, start: *const u8, has_five: bool) -> [u64; 5] {
        let [first, last, middle] = piece_starts(self.0.len(), WIDTH);
        macro_rules! piece {
            ($at:expr) => {
                match const { WIDTH } {
                    1 => load!(u8, start, $at),
                    4 => load!(u32, start, $at),
                    _ => load!(u64, start, $at),
                }
            };
        }
        // SAFETY: no piece starts past the last, which ends with the text.
        unsafe {
            let inset = (last + 3) >> 2;
            let (second, fourth) =
                if has_five { (piece!(inset), piece!(last - inset)) } else { (0, 0) };
            [piece!(first), piece!(last), piece!(middle), second, fourth]
        }
    }

    #[inline(always)]
    fn hash(self, image: &Image<'_>) -> u64 {
        // SAFETY: these are the text's own bytes.
        let [first, last, middle, ..] = unsafe { self.read(self.0.as_ptr(), false) };
        hash_pieces(
            [first, last, middle],
            (self.0.len(), WIDTH),
            image.seeds,
            image.header.ignores_case,
        )
    }

    /// Whether the text equals the bytes at `other`, if it has up to 3 widths, or with `has_five` up to 5.
    ///
    /// # Safety
    /// As many bytes as the text has are readable at `other`.
    #[inline(always)]
    unsafe fn equals(self, other: *const u8, has_five: bool, ignore_case: bool) -> bool {
        // SAFETY: by the contract.
        let (a, b) = unsafe { (self.read(self.0.as_ptr(), has_five), self.read(other, has_five)) };
        if !ignore_case {
            return a[0] == b[0] && a[1] == b[1] && a[2] == b[2] && a[3] == b[3] && a[4] == b[4];
        }
        let narrow = |all: [u64; 5]| Words(all[0] | all[1] << 32, all[2] | all[3] << 32);
        let (first, second) =
            ((Words(a[0], a[1]), Words(b[0], b[1])), (Words(a[2], a[3]), Words(b[2], b[3])));
        let fifth = (Words(a[4], 0), Words(b[4], 0));
        match (WIDTH, has_five) {
            (8, true) => equal_ignoring_case([first, second, fifth]),
            (8, false) => equal_ignoring_case([first, second]),
            (_, true) => equal_ignoring_case([(narrow(a), narrow(b)), fifth]),
            (_, false) => equal_ignoring_case([(narrow(a), narrow(b))]),
        }
    }
}

/// An image of this layout: it has its rows and entries, and five pieces cover a row's room.
///
/// A table that is compiled in gets only the code that its header leads to. The one copy for all others is kept
/// short: it always compares five pieces, and calls out for the rarer hashes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Rows<'a> {
    image: &'a Image<'a>,
    is_compiled: bool,
}

impl<'a> Rows<'a> {
    #[inline(always)]
    pub(super) fn of(image: &'a Image<'a>, is_compiled: bool) -> Option<Self> {
        if let Layout::Rows = image.header.layout {
            Some(Rows { image, is_compiled })
        } else {
            None
        }
    }

    /// [`rows::position`].
    #[inline(always)]
    fn position(self, hash: u64) -> u32 {
        let (header, width) = (&self.image.header, self.image.header.entry_bits as usize >> 3);
        let (left, right) = row_entries(hash, header.entries, header.right_bits);
        // With an entry at the top of its word, the test of the position need not wait for the shift.
        let spare = 4 - width;
        // SAFETY: each index is within its side, and the rows and the header come before the first entry.
        let entry = unsafe {
            let entries = self.image.bytes.as_ptr().add(self.image.at.placement as usize - spare);
            load!(u32, entries.add(width << header.right_bits), left * width)
                ^ load!(u32, entries, right * width)
        };
        entry as u32 >> (spare << 3)
    }

    /// The rest of a lookup, for a text whose first hash led to this position.
    #[inline(always)]
    fn find_at<const WIDTH: usize>(self, position: u32, pieces: Pieces<'_, WIDTH>) -> Found {
        let (image, header, text) = (self.image, &self.image.header, pieces.0);
        if position >= header.slots {
            return Found::MISS;
        }
        let room = rows::room(header);
        if text.len() <= room {
            // Texts are read in bytes only up to 3.
            let has_five = WIDTH != 1 && (room > 3 * WIDTH || !self.is_compiled);
            // SAFETY: there is a row at the position, and it has room for the text and then a byte.
            let is_equal = unsafe {
                let row = image
                    .bytes
                    .as_ptr()
                    .add(image.at.cells as usize + position as usize * (room + 1));
                load!(u8, row, room) as u8 == text.len() as u8
                    && pieces.equals(row, has_five, header.ignores_case)
            };
            if is_equal {
                return rows::found(image, position);
            }
        }
        seldom();
        match self.is_compiled && !header.has_twins && !header.ignores_case {
            // Such a table then links neither the second hash nor the ways to ignore case.
            true => find_in_pool(text, image, position),
            false => find_elsewhere(text, image, position),
        }
    }

    #[inline(always)]
    fn find_in<const WIDTH: usize>(self, pieces: Pieces<'_, WIDTH>) -> Found {
        self.find_at(self.position(pieces.hash(self.image)), pieces)
    }

    #[inline(always)]
    pub(super) fn find(self, text: &[u8]) -> Found {
        let (image, header) = (self.image, &self.image.header);
        if header.refuses_length(text.len()) {
            return Found::MISS;
        }
        match header.hashed {
            Hashed::ThreeQuads => {
                if let Some(quads) = Pieces::<4>::of(text) {
                    return self.find_in(quads);
                }
                if let (Some(bytes), true) = (Pieces::<1>::of(text), self.is_compiled) {
                    return self.find_in(bytes);
                }
            }
            Hashed::ThreeWords => {
                if let Some(words) = Pieces::<8>::of(text) {
                    return self.find_in(words);
                }
            }
            Hashed::Whole if self.is_compiled => {
                if let (Some(blocks), Some(words)) = (Blocks::of(text), Pieces::<8>::of(text)) {
                    let hash = image.finish(blocks.hash(image.seeds, header.ignores_case));
                    return self.find_at(self.position(hash), words);
                }
            }
            _ => {}
        }
        // If this leaves out every such length, the call goes too.
        if self.is_compiled && text.len() < header.shortest as usize {
            return Found::MISS;
        }
        find_unusual(text, image)
    }

    /// For batches: where the text's first hash leads, if there is a row.
    #[inline(always)]
    pub(super) fn candidate(self, text: &[u8]) -> u32 {
        let (image, header) = (self.image, &self.image.header);
        self.position(match (header.hashed, Pieces::<4>::of(text), Pieces::<8>::of(text)) {
            (Hashed::ThreeQuads, Some(quads), _) => quads.hash(image),
            (Hashed::ThreeWords, _, Some(words)) => words.hash(image),
            (Hashed::Whole, ..) => whole::hash(image, text),
            _ => rows::hash(header, image.seeds, text),
        })
    }

    /// The rest of a candidate's lookup.
    #[inline(always)]
    pub(super) fn holds(self, position: u32, text: &[u8]) -> bool {
        let found = match (
            self.image.header.hashed.piece_width(),
            Pieces::<4>::of(text),
            Pieces::<8>::of(text),
        ) {
            _ if self.image.header.refuses_length(text.len()) => Found::MISS,
            (4, Some(quads), _) => self.find_at(position, quads),
            (8, _, Some(words)) => self.find_at(position, words),
            _ => find_elsewhere(text, self.image, position),
        };
        found.is_hit()
    }
}

/// For a length that the table's own pieces do not serve. Compiled once, with this crate.
#[inline(never)]
fn find_unusual(text: &[u8], image: &Image<'_>) -> Found {
    find_elsewhere(text, image, rows::position(image, rows::hash(&image.header, image.seeds, text)))
}

/// For a key in the pool, or one of the few other texts that are led to a row.
#[inline(never)]
fn find_in_pool(text: &[u8], image: &Image<'_>, position: u32) -> Found {
    match rows::key(image, position) {
        Some(key) if equal_in_words(text, key, false) => rows::found(image, position),
        _ => Found::MISS,
    }
}

/// The same, for any table. A twin is led here too.
#[inline(never)]
fn find_elsewhere(text: &[u8], image: &Image<'_>, mut position: u32) -> Found {
    let (ignore_case, mut may_be_twin) = (image.header.ignores_case, image.header.has_twins);
    while let Some(key) = rows::key(image, position) {
        if equal_by_call(text, key, ignore_case) {
            return rows::found(image, position);
        }
        if !core::mem::take(&mut may_be_twin) {
            break;
        }
        position = rows::position(image, remix(whole::hash_by_call(image, text)));
    }
    Found::MISS
}

#[inline(never)]
fn equal_by_call(text: &[u8], key: &[u8], ignore_case: bool) -> bool {
    equal_in_words(text, key, ignore_case)
}

#[inline(always)]
fn equal_in_words(text: &[u8], key: &[u8], ignore_case: bool) -> bool {
    match Pieces::<8>::of(text) {
        _ if key.len() != text.len() => false,
        // SAFETY: the key is as long as the text.
        Some(words) if key.len() <= 5 * 8 => unsafe {
            words.equals(key.as_ptr(), true, ignore_case)
        },
        _ => equal(text, key, ignore_case),
    }
}
