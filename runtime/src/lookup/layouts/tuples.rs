//! Exact tuples: a cell has the place of its key's encoding in the image.

use crate::image::header::Cell;
use crate::image::sections::Sections;
use crate::image::shape::Known;
use crate::key::encoding::starts_with;
use crate::key::probe::Probe;
use crate::lookup::layout::{Found, Keys, Lookup, Source};
use crate::lookup::slots::Slots;
use crate::portable::some;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Tuples<'a> {
    image: &'a [u8],
    slots: Slots<'a>,
}

impl<'a> Tuples<'a> {
    #[inline(always)]
    pub(crate) const fn open<S: Known>(
        source: Source<'a>,
        sections: &mut Sections<'a>,
    ) -> Option<Self> {
        let slots = some!(Slots::open::<S>(source, sections, (Cell::Parts, 32), 0));
        Some(Tuples { image: source.image.bytes(), slots })
    }

    /// Tuples have no const lookups.
    #[inline]
    pub(crate) const fn const_find(&self, _: Probe<'_>) -> Found {
        Found::MISS
    }
}

impl<'a> Lookup<'a> for Tuples<'a> {
    const KEYS: Keys = Keys::Tuples;

    #[inline(always)]
    fn find<S: Known>(&self, probe: Probe<'_>) -> Found {
        let Probe::Parts(_) = probe else { return Found::MISS };
        let slot = self.slots.at::<S>(self.slots.hasher.hash(probe));
        let stored = self.image.get(slot.integer() as usize..).unwrap_or_default();
        slot.found(!starts_with(stored, probe, self.slots.hasher.ignores_case()) as u64)
    }
}
