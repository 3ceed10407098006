//! How a table of rows hashes its keys and holds them, which its search and its lookup must agree on.

use crate::hash::padded::PADDED_ROOM;
use crate::hash::sample::Sample;
use crate::image::header::{HEADER_LEN, flag};
use crate::image::shape::Shape;

/// The last byte of a row that holds its key's start in the pool and its length, 4 bytes each.
pub(crate) const POOLED_ROW: u8 = u8::MAX;
/// The least room that holds those.
pub(crate) const PLACE_LEN: usize = 8;

/// The most short keys whose rows and entries stay in a core's own cache.
pub(crate) const MOST_IN_CACHE: usize = 1 << 14;
/// Likewise, in the nearest cache.
pub(crate) const MOST_IN_NEAREST_CACHE: usize = 1 << 10;

/// What the header's flags and `bits` say of a table of rows.
#[derive(Clone, Copy, Debug)]
pub(crate) struct RowForm {
    pub(crate) sample: Sample,
    pub(crate) has_twins: bool,
    /// The longest key that a row can hold. A row has one byte more.
    pub(crate) room: usize,
    /// 1 to 4 bytes.
    pub(crate) entry_width: usize,
}

impl RowForm {
    /// The room is 7, 15 or 23, so rows are whole words, or 16, the most that needs no middle. Entries of 4 bytes
    /// are addressed without an instruction.
    #[inline(always)]
    pub(crate) const fn by_ends(room: usize, has_twins: bool) -> Self {
        RowForm { sample: Sample::Ends { has_middle: room > 16 }, has_twins, room, entry_width: 4 }
    }

    #[inline(always)]
    pub(crate) const fn of(shape: Shape) -> Self {
        let (bits, has_twins) = (shape.bits() as usize, shape.has(flag::TWINS));
        let sample = match (shape.has(flag::WHOLE_KEYS), shape.has(flag::WIDE_PIECES)) {
            (true, true) => Self::by_ends(bits >> 2, has_twins).sample,
            (true, false) => Sample::Whole,
            (false, true) => Sample::Words,
            (false, false) => Sample::Quads,
        };
        RowForm { sample, has_twins, room: bits >> 2, entry_width: 1 + (bits & 3) }
    }

    /// Whether a lookup can read such rows, and compares all of their room.
    #[inline(always)]
    pub(crate) const fn is_sound(self) -> bool {
        match self.sample {
            Sample::Ends { .. } => matches!(self.room, 7 | 15 | 16 | 23) && self.entry_width == 4,
            sample => self.room <= 5 * sample.width(),
        }
    }

    /// Whether a text of 4 bytes or more is compared with a whole row, zeros and length included.
    #[inline(always)]
    pub(crate) const fn is_padded(self) -> bool {
        matches!(self.sample, Sample::Quads) && self.room == PADDED_ROOM
    }

    /// A key's entries XOR to its position, shifted up by this. With ends and rows of whole words, that is
    /// the offset of its row, or a third of that.
    #[inline(always)]
    pub(crate) const fn place_shift(self) -> usize {
        match (self.sample, self.room) {
            (Sample::Ends { .. }, 7 | 23) => 3,
            (Sample::Ends { .. }, 15) => 4,
            _ => 0,
        }
    }

    /// The offset in the image of the range, which follows the rows.
    #[inline]
    pub(crate) const fn range_at(self, rows: u32) -> usize {
        (rows as usize).saturating_mul(self.room + 1).saturating_add(HEADER_LEN)
    }

    /// The header's flags and `bits`.
    #[inline]
    pub(crate) const fn stored(self) -> (u8, u8) {
        let sample = match self.sample {
            Sample::Ends { .. } => flag::WIDE_PIECES | flag::WHOLE_KEYS,
            Sample::Quads => 0,
            Sample::Words => flag::WIDE_PIECES,
            Sample::Whole => flag::WHOLE_KEYS,
        };
        let twins = if self.has_twins { flag::TWINS } else { 0 };
        (sample | twins, (self.room << 2 | (self.entry_width - 1)) as u8)
    }
}
