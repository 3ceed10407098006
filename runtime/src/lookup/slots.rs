//! What the layouts with a cell for each hashed key share.
//!
//! ```text
//! slot = slots.at(hash(key))
//! found = slot's cell holds key, with the slot's number
//! ```

use crate::bytes::{packed_len, u64_at};
use crate::hash::slots::Spot;
use crate::hash::words::Words;
use crate::image::header::{Cell, Placement, flag};
use crate::image::sections::{Section, Sections};
use crate::image::shape::{Known, Pattern};
use crate::lookup::hasher::Hasher;
use crate::lookup::layout::{Found, Source};
use crate::lookup::placement::placer::Placer;
use crate::portable::some;

/// The options that few tables opened at run time have.
pub(crate) const UNUSUAL: u8 = flag::KEYED | flag::IGNORE_CASE | flag::NUMBERED;
pub(crate) const TWO_LEVEL: Pattern = Pattern::placed(Placement::TwoLevel).without(UNUSUAL);
pub(crate) const SHARDED: Pattern = TWO_LEVEL.sharded();
pub(crate) const GATED: Pattern =
    Pattern::placed(Placement::Gated).without(UNUSUAL).with_or_without_shards();
pub(crate) const SINGLE_SEED: Pattern = Pattern::placed(Placement::SingleSeed).without(UNUSUAL);

/// A number for each slot, or none.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Numbers<'a> {
    numbers: Section<'a>,
    /// The bytes of each, or zero.
    width: usize,
    keys: u32,
}

impl<'a> Numbers<'a> {
    #[inline(always)]
    pub(crate) const fn open(source: Source<'a>, sections: &mut Sections<'a>) -> Option<Self> {
        let width = source.image.shape.number_width();
        let len = (source.image.slots() as u64).wrapping_mul(width as u64);
        Some(Numbers { numbers: some!(sections.take(len)), width, keys: source.image.len() })
    }

    /// # Safety
    /// `slot` is below the image's number of slots.
    #[inline(always)]
    pub(crate) const unsafe fn of(&self, slot: usize) -> u32 {
        if self.width == 0 {
            return 0;
        }
        // SAFETY: by the contract.
        let number = unsafe { self.numbers.entry(slot, self.width) };
        if number < self.keys as u64 { number as u32 } else { 0 }
    }
}

/// The cells, and the sections that lead to them and number them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Slots<'a> {
    cells: Section<'a>,
    cell_bits: u32,
    pub(crate) placer: Placer<'a>,
    /// What the layout keeps between the placement and the secret.
    pub(crate) own: Section<'a>,
    pub(crate) hasher: Hasher<'a>,
    numbers: Numbers<'a>,
}

impl<'a> Slots<'a> {
    /// `None` unless the image has this kind of cell, and room for all its sections.
    #[inline(always)]
    pub(crate) const fn open<S: Known>(
        source: Source<'a>,
        sections: &mut Sections<'a>,
        (cell, cell_bits): (Cell, u32),
        own_len: u64,
    ) -> Option<Self> {
        let image = source.image;
        // A batch asks any gate, so only the layouts whose single lookups do may have one.
        let asks_gate = matches!(cell, Cell::Text | Cell::Offset);
        some!(sections.require(image.shape.holds(cell)));
        some!(sections.require(asks_gate || !image.shape.has_gates()));
        Some(Slots {
            cells: some!(sections.take(packed_len(image.slots() as u64, cell_bits))),
            cell_bits,
            placer: some!(Placer::open::<S>(image, sections)),
            own: some!(sections.take(own_len)),
            hasher: some!(Hasher::open(source, sections)),
            numbers: some!(Numbers::open(source, sections)),
        })
    }

    /// The slot that a finished hash leads to.
    #[inline(always)]
    pub(crate) const fn at<S: Known>(&self, hash: u64) -> Slot<'_> {
        Slot { slots: self, spot: self.placer.locate::<S>(hash) }
    }

    /// # Safety
    /// `spot` is that of a slot of these slots.
    #[inline(always)]
    pub(crate) const unsafe fn at_spot(&self, spot: Spot) -> Slot<'_> {
        Slot { slots: self, spot }
    }

    #[inline(always)]
    pub(crate) const fn cells(&self) -> &'a [u8] {
        self.cells.bytes()
    }
}

/// One of the slots. Only [`Slots`] makes these, so its cell and its number can be read unchecked.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Slot<'a> {
    slots: &'a Slots<'a>,
    spot: Spot,
}

impl Slot<'_> {
    #[inline(always)]
    pub(crate) const fn spot(self) -> Spot {
        self.spot
    }

    /// A cell of up to 57 bits.
    #[inline(always)]
    pub(crate) const fn packed(self) -> u64 {
        // SAFETY: the slot has a cell.
        unsafe { self.slots.cells.packed(self.spot.index, self.slots.cell_bits) }
    }

    /// A cell of 1 to 8 whole bytes.
    #[inline(always)]
    pub(crate) const fn integer(self) -> u64 {
        let (cells, bits) = (self.slots.cells.start(), self.slots.cell_bits);
        // SAFETY: the slot has a cell, and a load may run past it.
        let word = unsafe { u64_at(cells, self.spot.index.wrapping_mul((bits >> 3) as usize)) };
        word & u64::MAX.wrapping_shr(bits.wrapping_neg())
    }

    /// A cell of 16 bytes.
    #[inline(always)]
    pub(crate) const fn words(self) -> Words {
        if self.slots.cell_bits != 128 {
            return Words(0, 0);
        }
        // SAFETY: the slot has a cell, of that width.
        unsafe { Words::at(self.slots.cells.start(), self.spot.index << 4) }
    }

    /// Where the cell starts, to ask for it ahead.
    #[inline(always)]
    pub(crate) const fn address(self) -> *const u8 {
        let offset = self.spot.index.wrapping_mul(self.slots.cell_bits as usize) / 8;
        self.slots.cells.start().wrapping_add(offset)
    }

    /// The result for a key whose comparison with the cell left `mismatch`.
    #[inline(always)]
    pub(crate) const fn found(self, mismatch: u64) -> Found {
        // SAFETY: this is one of the slots.
        Found::unless(mismatch, unsafe { self.slots.numbers.of(self.spot.index) })
    }
}
