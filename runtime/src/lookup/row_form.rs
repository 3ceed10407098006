//! How a table of rows hashes its keys and holds them, which its search and its lookup must agree on.

use crate::hash::padded::PADDED_ROOM;
use crate::hash::sample::Sample;
use crate::image::header::flag;
use crate::image::shape::Shape;

/// The last byte of a row that holds its key's start in the pool and its length, 4 bytes each.
pub(crate) const POOLED_ROW: u8 = u8::MAX;
/// The least room that holds those.
pub(crate) const PLACE_LEN: usize = 8;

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
    #[inline(always)]
    pub(crate) const fn of(shape: Shape) -> Self {
        let sample = match (shape.has(flag::WHOLE_KEYS), shape.has(flag::WIDE_PIECES)) {
            (true, _) => Sample::Whole,
            (_, true) => Sample::Words,
            _ => Sample::Quads,
        };
        let bits = shape.bits() as usize;
        RowForm {
            sample,
            has_twins: shape.has(flag::TWINS),
            room: bits >> 2,
            entry_width: 1 + (bits & 3),
        }
    }

    /// Whether a text of 4 bytes or more is compared with a whole row, zeros and length included.
    #[inline(always)]
    pub(crate) const fn is_padded(self) -> bool {
        matches!(self.sample, Sample::Quads) && self.room == PADDED_ROOM
    }

    /// The header's flags and `bits`.
    #[inline]
    pub(crate) const fn stored(self) -> (u8, u8) {
        let sample = match self.sample {
            Sample::Quads => 0,
            Sample::Words => flag::WIDE_PIECES,
            Sample::Whole => flag::WHOLE_KEYS,
        };
        let twins = if self.has_twins { flag::TWINS } else { 0 };
        (sample | twins, (self.room << 2 | (self.entry_width - 1)) as u8)
    }
}
