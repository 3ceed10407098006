//! Exact integers that span more than 64 bits: a cell has the whole key.

use crate::hash::words::Words;
use crate::image::header::Cell;
use crate::image::sections::Sections;
use crate::image::shape::{Known, Unknown};
use crate::key::probe::Probe;
use crate::lookup::layout::{Found, Keys, Lookup, Source};
use crate::lookup::slots::Slots;
use crate::portable::some;

#[derive(Clone, Copy, Debug)]
pub(crate) struct WideIntegers<'a>(Slots<'a>);

impl<'a> WideIntegers<'a> {
    #[inline(always)]
    pub(crate) const fn open<S: Known>(
        source: Source<'a>,
        sections: &mut Sections<'a>,
    ) -> Option<Self> {
        Some(WideIntegers(some!(Slots::open::<S>(source, sections, (Cell::WideInteger, 128), 0))))
    }

    #[inline(always)]
    const fn check<S: Known>(&self, hash: u64, probe: Probe<'_>) -> Found {
        let Probe::Integer(integer) = probe else { return Found::MISS };
        let slot = self.0.at::<S>(hash);
        slot.found(slot.words().difference(Words::of_integer(integer.value)))
    }

    #[inline]
    pub(crate) const fn const_find(&self, probe: Probe<'_>) -> Found {
        self.check::<Unknown>(self.0.hasher.const_hash(probe), probe)
    }
}

impl<'a> Lookup<'a> for WideIntegers<'a> {
    const KEYS: Keys = Keys::Integers;

    #[inline(always)]
    fn find<S: Known>(&self, probe: Probe<'_>) -> Found {
        self.check::<S>(self.0.hasher.hash(probe), probe)
    }
}
