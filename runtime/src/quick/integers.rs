//! Lookups of integers in the common layouts, short enough for each caller to have. Where the compiler cannot
//! see the table, a call would double their time.

use crate::bytes::low_bits;
use crate::format::found::Found;
use crate::format::hash::Seeds;
use crate::format::header::{Layout, Placement};
use crate::format::image::Image;
use crate::format::slices::in_slice;
use crate::format::slots::{piloted, progression_index, scale};
use crate::format::words::Words;
use crate::key::probe::Integer;
use crate::quick::integer_rows::IntegerRows;
use crate::quick::load::load;

const PROGRESSION: u8 = Layout::Progression as u8;
const OFFSETS: u8 = Layout::Offsets as u8;
const ROWS: u8 = Layout::IntegerRows as u8;
const BARE: u8 = Layout::Bare as u8;
/// A bare hash in slices. No layout has this code.
const SLICES: u8 = u8::MAX;
const NO_SHORTCUT: u8 = Layout::Empty as u8;

// What a caller needs of a lookup.
pub(crate) const MEMBERSHIP: u8 = 0;
pub(crate) const NUMBER: u8 = 1;
pub(crate) const SLOT: u8 = 2;

/// All that such a lookup needs but the cells and pilots, packed into integers. rustc makes an integer a
/// constant even if it is read from another crate's static, which it does not do for a struct.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shortcut {
    /// From the lowest: the layout, the bits in a cell, where the cells start and a shift, in a byte
    /// each. Then the slots, the buckets and where the placement starts, in 4 bytes each. For rows, see `of_rows`.
    pub(crate) shape: u128,
    /// The low word of the least key.
    pub(crate) base: u64,
    /// The hash's seeds, a progression's inverse, or the rows' multiplier and the greatest distance to look for.
    pub(crate) words: (u64, u64),
}

impl Shortcut {
    pub(crate) const NONE: Self = Shortcut { shape: NO_SHORTCUT as u128, base: 0, words: (0, 0) };

    #[inline]
    pub(crate) const fn of(image: &Image<'_>) -> Self {
        let (header, at, seeds) = (&image.header, &image.at, (image.seeds.0, image.seeds.1));
        let (inverse, rotation) = (image.word(at.placement, 0), image.word(at.placement, 8) as u8);
        let is_plain = !(header.is_keyed | header.has_second_round | header.is_ranged);
        let (layout, words, shift) = match (header.layout, header.placement) {
            (Layout::IntegerRows, _) => return Self::of_rows(image),
            // With no cells, the low bit of the inverse serves as every slot's.
            (Layout::Progression, _) if inverse & 1 == 1 => (PROGRESSION, (inverse, 0), rotation),
            (Layout::Offsets | Layout::Bare, _) if is_plain && image.has_plain_pilots => {
                (header.layout as u8, seeds, 0)
            }
            (_, Placement::Slices) if is_plain => (SLICES, seeds, header.right_bits),
            _ => return Self::NONE,
        };
        Self::packed(image, layout, shift, [header.slots, header.entries, at.placement], words)
    }

    #[inline]
    const fn of_rows(image: &Image<'_>) -> Self {
        let (header, at) = (&image.header, &image.at);
        let (count, width, small) = match (header.entry_bits, header.number_bytes) {
            (0, ..=2) => (header.len, header.number_bytes, at.numbers),
            (1.., 0) => (header.slots, header.entry_bits / 8, at.placement),
            _ => return Self::NONE,
        };
        let sides = u32::from_le_bytes([width, header.right_bits, header.entry_bits, 0]);
        let greatest = if header.is_ranged { image.word(at.base, 16) } else { u64::MAX };
        Self::packed(
            image,
            ROWS,
            header.entries.trailing_zeros() as u8,
            [count, sides, small],
            (header.seed, greatest),
        )
    }

    #[inline]
    const fn packed(
        image: &Image<'_>,
        layout: u8,
        shift: u8,
        rest: [u32; 3],
        words: (u64, u64),
    ) -> Self {
        let bytes =
            u32::from_le_bytes([layout, image.header.cell_bits as u8, image.at.cells as u8, shift]);
        let shape = bytes as u128
            | (rest[0] as u128) << 32
            | (rest[1] as u128) << 64
            | (rest[2] as u128) << 96;
        Shortcut { shape, base: image.base() as u64, words }
    }

    /// As much of the result as is `needed`. `None` if there is no shortcut for this key.
    ///
    /// # Safety
    /// The shortcut was made of the image that starts at `start`.
    #[inline(always)]
    pub(crate) unsafe fn find(self, start: *const u8, key: Integer, needed: u8) -> Option<Found> {
        let Shortcut { shape, base, words } = self;
        let (cell_bits, cells, slots) =
            ((shape >> 8) as u8, (shape >> 16) as u8 as usize, (shape >> 32) as u32);
        let offset = (key.value as u64).wrapping_sub(base);
        match (shape as u8, needed, key.wide) {
            (ROWS, MEMBERSHIP | NUMBER, false) if offset > words.1 => Some(Found::MISS),
            (ROWS, MEMBERSHIP | NUMBER, false) => {
                let rows = IntegerRows {
                    rows: start.wrapping_add(cells),
                    row_bits: cell_bits,
                    small: start.wrapping_add((shape >> 96) as usize),
                    width: (shape >> 64) as u8 as usize,
                    has_entries: (shape >> 80) as u8 != 0,
                    count: slots,
                    multiplier: words.0,
                    left_bits: (shape >> 24) as u8,
                    right_bits: (shape >> 72) as u8,
                };
                // SAFETY: `of_rows` took these from the image.
                Some(unsafe { rows.find(key.value as u64, offset, needed == NUMBER) })
            }
            (PROGRESSION, MEMBERSHIP, false) => {
                let (index, last) =
                    (progression_index(offset, words.0, (shape >> 24) as u8), slots as u64 - 1);
                let bit = index.min(last) * cell_bits as u64;
                // SAFETY: the bit is a slot's, or with no cells the placement's first. Padding follows both.
                let bits = unsafe { load!(u32, start.add(cells), (bit / 32 * 4) as usize) };
                let is_inside = (index < last) | (cell_bits != 0);
                Some(Found::new(is_inside & (bits as u32 >> (bit % 32) & 1 == 1), 0))
            }
            (OFFSETS, MEMBERSHIP, false) | (BARE | SLICES, SLOT, _) => {
                let hash = Seeds(words.0, words.1).words(Words::of_integer(key.value));
                let bucket = scale(hash, (shape >> 64) as u32);
                // SAFETY: the bucket was scaled, so it has a pilot.
                let pilot = unsafe { load!(u8, start.add((shape >> 96) as usize), bucket.index) };
                if needed == SLOT && shape as u8 == SLICES {
                    let slot = in_slice(bucket, pilot as u8, (shape >> 24) as u8, slots);
                    return slot.map(|slot| Found::new(true, slot));
                }
                let slot = piloted(bucket.rest, pilot as u8, slots).index;
                if needed == SLOT {
                    return Some(Found::new(true, slot as u32));
                }
                // SAFETY: the slot was scaled, so it has a cell, and padding follows.
                let cell = unsafe { load!(u64, start.add(cells), slot * (cell_bits as usize / 8)) };
                Some(Found::new(cell & low_bits(cell_bits as u32) == offset, 0))
            }
            _ => None,
        }
    }
}
