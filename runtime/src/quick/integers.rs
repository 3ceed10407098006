//! Lookups of integers in the common layouts, short enough for each caller to have. Where the compiler cannot
//! see the table, a call would double their time.

use crate::bytes::low_bits;
use crate::format::found::Found;
use crate::format::hash::Seeds;
use crate::format::header::Layout;
use crate::format::image::Image;
use crate::format::slots::{piloted, progression_index, scale};
use crate::format::words::Words;
use crate::key::probe::Integer;
use crate::quick::load::load;

const PROGRESSION: u8 = Layout::Progression as u8;
const OFFSETS: u8 = Layout::Offsets as u8;
const BARE: u8 = Layout::Bare as u8;
const NO_SHORTCUT: u8 = Layout::Empty as u8;

/// All that such a lookup needs but the cells and pilots, packed into integers. rustc makes an integer a
/// constant even if it is read from another crate's static, which it does not do for a struct.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shortcut {
    /// From the lowest: the layout, the bits in a cell, where the cells start and the rotation, in a byte
    /// each. Then the slots, the buckets and where the pilots start, in 4 bytes each.
    pub(crate) shape: u128,
    /// The low word of the least key.
    pub(crate) base: u64,
    /// The hash's seeds, or a progression's inverse.
    pub(crate) words: (u64, u64),
}

impl Shortcut {
    pub(crate) const NONE: Self = Shortcut { shape: NO_SHORTCUT as u128, base: 0, words: (0, 0) };

    #[inline]
    pub(crate) const fn of(image: &Image<'_>) -> Self {
        let (header, at, seeds) = (&image.header, &image.at, (image.seeds.0, image.seeds.1));
        let (inverse, rotation) = (image.word(at.placement, 0), image.word(at.placement, 8) as u8);
        let is_plain = image.has_plain_pilots
            && !(header.is_keyed | header.has_second_round | header.is_ranged);
        let (layout, words) = match header.layout {
            // With no cells, the low bit of the inverse serves as every slot's.
            Layout::Progression if inverse & 1 == 1 => (PROGRESSION, (inverse, 0)),
            Layout::Offsets | Layout::Bare if is_plain => (header.layout as u8, seeds),
            _ => (NO_SHORTCUT, seeds),
        };
        let bytes = u32::from_le_bytes([layout, header.cell_bits as u8, at.cells as u8, rotation]);
        let shape = bytes as u128
            | (header.slots as u128) << 32
            | (header.entries as u128) << 64
            | (at.placement as u128) << 96;
        Shortcut { shape, base: image.base() as u64, words }
    }

    /// Whether a table that checks its keys has this one, without its number; or else a perfect hash's slot.
    /// `None` if there is no shortcut.
    ///
    /// # Safety
    /// The shortcut was made of the image that starts at `start`.
    #[inline(always)]
    pub(crate) unsafe fn find(
        self,
        start: *const u8,
        key: Integer,
        checks_keys: bool,
    ) -> Option<Found> {
        let Shortcut { shape, base, words } = self;
        let (cell_bits, cells, slots) =
            ((shape >> 8) as u8, (shape >> 16) as u8 as usize, (shape >> 32) as u32);
        let offset = (key.value as u64).wrapping_sub(base);
        match (shape as u8, checks_keys, key.wide) {
            (PROGRESSION, true, false) => {
                let (index, last) =
                    (progression_index(offset, words.0, (shape >> 24) as u8), slots as u64 - 1);
                let bit = index.min(last) * cell_bits as u64;
                // SAFETY: the bit is a slot's, or with no cells the placement's first. Padding follows both.
                let bits = unsafe { load!(u32, start.add(cells), (bit / 32 * 4) as usize) };
                let is_inside = (index < last) | (cell_bits != 0);
                Some(Found::new(is_inside & (bits as u32 >> (bit % 32) & 1 == 1), 0))
            }
            (OFFSETS, true, false) | (BARE, false, _) => {
                let hash = Seeds(words.0, words.1).words(Words::of_integer(key.value));
                let bucket = scale(hash, (shape >> 64) as u32);
                // SAFETY: the bucket was scaled, so it has a pilot.
                let pilot = unsafe { load!(u8, start.add((shape >> 96) as usize), bucket.index) };
                let slot = piloted(bucket.rest, pilot as u8, slots).index;
                if !checks_keys {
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
