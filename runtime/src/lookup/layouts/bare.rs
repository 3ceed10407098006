//! A perfect hash: slots with nothing in them.

use crate::image::header::{Cell, Placement};
use crate::image::sections::Sections;
use crate::image::shape::{Known, Pattern, Unknown};
use crate::key::probe::Probe;
use crate::lookup::layout::{Found, Lookup, Source};
use crate::lookup::slots::{SHARDED, Slots, TWO_LEVEL, UNUSUAL};
use crate::portable::some;

const SKEWED: Pattern = Pattern::placed(Placement::Skewed).without(UNUSUAL);

/// A default perfect hash of any size. No other layout fits it.
pub(crate) struct Common;

impl Known for Common {
    const PATTERN: Pattern = TWO_LEVEL.holding(Cell::Nothing).with_or_without_shards();
    type AnySize = Self;
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Bare<'a>(Slots<'a>);

impl<'a> Bare<'a> {
    #[inline(always)]
    pub(crate) const fn open<S: Known>(
        source: Source<'a>,
        sections: &mut Sections<'a>,
    ) -> Option<Self> {
        Some(Bare(some!(Slots::open::<S>(source, sections, (Cell::Nothing, 0), 0))))
    }

    #[inline]
    pub(crate) const fn const_find(&self, probe: Probe<'_>) -> Found {
        Found::new(true, self.0.at::<Unknown>(self.0.hasher.const_hash(probe)).spot().index as u32)
    }
}

impl<'a> Lookup<'a> for Bare<'a> {
    const HAS_CELLS: bool = false;
    const USUAL: &'static [Pattern] = &[TWO_LEVEL, SHARDED, SKEWED, SKEWED.sharded()];

    #[inline(always)]
    fn find<S: Known>(&self, probe: Probe<'_>) -> Found {
        Found::new(true, self.0.at::<S>(self.0.hasher.hash(probe)).spot().index as u32)
    }
}
