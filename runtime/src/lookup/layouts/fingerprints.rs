//! An approximate filter: each slot has some bits of its key's hash.

use crate::image::header::Cell;
use crate::image::sections::Sections;
use crate::image::shape::{Known, Pattern, Unknown};
use crate::key::probe::Probe;
use crate::lookup::layout::{Found, Lookup, Source};
use crate::lookup::slots::{SHARDED, SINGLE_SEED, Slot, Slots, TWO_LEVEL};
use crate::portable::some;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Fingerprints<'a> {
    pub(crate) slots: Slots<'a>,
    /// 1 to 32.
    bits: u8,
}

impl<'a> Fingerprints<'a> {
    #[inline(always)]
    pub(crate) const fn open<S: Known>(
        source: Source<'a>,
        sections: &mut Sections<'a>,
    ) -> Option<Self> {
        let bits = source.image.shape.bits();
        some!(sections.require(matches!(bits, 1..=32)));
        let slots = some!(Slots::open::<S>(source, sections, (Cell::Fingerprint, bits as u32), 0));
        Some(Fingerprints { slots, bits })
    }

    #[inline(always)]
    pub(crate) const fn check(&self, slot: Slot<'_>) -> Found {
        Found::new(slot.packed() == slot.spot().fingerprint(self.bits), 0)
    }

    #[inline]
    pub(crate) const fn const_find(&self, probe: Probe<'_>) -> Found {
        self.check(self.slots.at::<Unknown>(self.slots.hasher.const_hash(probe)))
    }
}

impl<'a> Lookup<'a> for Fingerprints<'a> {
    const USUAL: &'static [Pattern] = &[TWO_LEVEL.with_bits(8), TWO_LEVEL, SHARDED, SINGLE_SEED];

    #[inline(always)]
    fn find<S: Known>(&self, probe: Probe<'_>) -> Found {
        self.check(self.slots.at::<S>(self.slots.hasher.hash(probe)))
    }
}
