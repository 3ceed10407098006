//! Exact integers: a cell has its key's distance from the least key.

use crate::image::header::{Cell, Placement, flag};
use crate::image::sections::{Section, Sections};
use crate::image::shape::{Known, Pattern, Unknown};
use crate::key::probe::{Integer, Probe};
use crate::lookup::layout::{Found, Keys, Lookup, Source};
use crate::lookup::slots::{GATED, SINGLE_SEED, Slot, Slots, TWO_LEVEL, UNUSUAL};
use crate::portable::some;

/// What a filter of middling size has by default. No other layout fits it.
pub(crate) struct CommonOffsets;

impl Known for CommonOffsets {
    const PATTERN: Pattern = Pattern::placed(Placement::TwoLevel)
        .holding(Cell::Offset)
        .without(UNUSUAL | flag::RANGED | flag::REMIX);
    type AnySize = Self;
}

/// The integer that offsets count from.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Base<'a>(pub(crate) Section<'a>);

impl Base<'_> {
    pub(crate) const LEN: u64 = 16;

    /// The low word of an integer's distance from the base, and whether that is all of it.
    #[inline(always)]
    pub(crate) const fn offset_of(self, integer: Integer) -> (u64, bool) {
        let base = self.0.word(0) as u128 | (self.0.word(8) as u128) << 64;
        let offset = integer.value.wrapping_sub(base);
        (offset as u64, !integer.wide | (offset >> 64 == 0))
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Offsets<'a> {
    pub(crate) slots: Slots<'a>,
}

impl<'a> Offsets<'a> {
    #[inline(always)]
    pub(crate) const fn open<S: Known>(
        source: Source<'a>,
        sections: &mut Sections<'a>,
    ) -> Option<Self> {
        let bits = source.image.shape.bits() as u32;
        some!(sections.require(matches!(bits, 8..=64) && bits % 8 == 0));
        // The base, then in a ranged table the greatest offset.
        let own_len = Base::LEN + if source.image.shape.has(flag::RANGED) { 8 } else { 0 };
        Some(Offsets {
            slots: some!(Slots::open::<S>(source, sections, (Cell::Offset, bits), own_len)),
        })
    }

    #[inline(always)]
    const fn is_out_of_range(&self, probe: Probe<'_>) -> bool {
        let (own, hasher) = (self.slots.own, &self.slots.hasher);
        let Some(integer) = hasher.integer(probe) else { return true };
        hasher.shape.has(flag::RANGED)
            && Base(own).offset_of(integer).0 > own.word(Base::LEN as usize)
    }

    #[inline(always)]
    pub(crate) const fn check(&self, slot: Slot<'_>, probe: Probe<'_>) -> Found {
        let Some(integer) = self.slots.hasher.integer(probe) else { return Found::MISS };
        let (offset, near) = Base(self.slots.own).offset_of(integer);
        slot.found(!(near & !self.is_out_of_range(probe) & (slot.integer() == offset)) as u64)
    }

    #[inline(always)]
    const fn find_hashed<S: Known>(&self, hash: u64, probe: Probe<'_>) -> Found {
        if self.slots.placer.gate::<S>(hash) != 0 {
            return Found::MISS;
        }
        self.check(self.slots.at::<S>(hash), probe)
    }

    #[inline]
    pub(crate) const fn const_find(&self, probe: Probe<'_>) -> Found {
        self.find_hashed::<Unknown>(self.slots.hasher.const_hash(probe), probe)
    }
}

impl<'a> Lookup<'a> for Offsets<'a> {
    const KEYS: Keys = Keys::Integers;
    const USUAL: &'static [Pattern] = &[TWO_LEVEL, GATED, SINGLE_SEED];

    #[inline(always)]
    fn find<S: Known>(&self, probe: Probe<'_>) -> Found {
        if self.is_out_of_range(probe) {
            return Found::MISS;
        }
        self.find_hashed::<S>(self.slots.hasher.hash(probe), probe)
    }
}
