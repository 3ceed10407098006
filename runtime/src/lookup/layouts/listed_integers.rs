//! Exact integers in the fewest bytes: a perfect hash leads to the key's position in the list, where
//! a run of consecutive keys takes one entry.

use crate::image::header::Cell;
use crate::image::sections::Sections;
use crate::image::shape::{Known, Unknown};
use crate::key::probe::Probe;
use crate::lookup::layout::{Found, Keys, Lookup, Source};
use crate::lookup::lists::IntegerList;
use crate::lookup::slots::Slots;
use crate::portable::some;

#[derive(Clone, Copy, Debug)]
pub(crate) struct ListedIntegers<'a> {
    slots: Slots<'a>,
    list: IntegerList<'a>,
}

impl<'a> ListedIntegers<'a> {
    #[inline(always)]
    pub(crate) const fn open<S: Known>(
        source: Source<'a>,
        sections: &mut Sections<'a>,
    ) -> Option<Self> {
        let bits = source.image.shape.bits() as u32;
        some!(sections.require(bits <= 32));
        let slots = some!(Slots::open::<S>(source, sections, (Cell::ListedInteger, bits), 0));
        // From a copy, so that a set finds its list where it would for any layout.
        let list = some!(IntegerList::open(source.image.held(), &mut { *sections }));
        Some(ListedIntegers { slots, list })
    }

    #[inline(always)]
    const fn check<S: Known>(&self, hash: u64, probe: Probe<'_>) -> Found {
        let Some(integer) = self.slots.hasher.integer(probe) else { return Found::MISS };
        let position = self.list.clamp(self.slots.at::<S>(hash).packed() as usize);
        let difference = self.list.get(position) ^ integer.value;
        let high = if integer.wide { (difference >> 64) as u64 } else { 0 };
        Found::unless(difference as u64 | high, position as u32)
    }

    #[inline]
    pub(crate) const fn const_find(&self, probe: Probe<'_>) -> Found {
        self.check::<Unknown>(self.slots.hasher.const_hash(probe), probe)
    }
}

impl<'a> Lookup<'a> for ListedIntegers<'a> {
    const KEYS: Keys = Keys::Integers;

    #[inline(always)]
    fn find<S: Known>(&self, probe: Probe<'_>) -> Found {
        self.check::<S>(self.slots.hasher.hash(probe), probe)
    }
}
