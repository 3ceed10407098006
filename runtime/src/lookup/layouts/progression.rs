//! Exact integers with no hash: the slot is the key's position in an arithmetic progression.
//!
//! The last slot is empty, and stands for every position from there on.

use crate::bytes::{packed_len, u32_at};
use crate::hash::seeds::Seeds;
use crate::hash::slots::progression_index;
use crate::image::header::{Cell, Placement};
use crate::image::sections::{Section, Sections};
use crate::image::shape::{Known, Pattern};
use crate::key::probe::Probe;
use crate::lookup::hasher::Hasher;
use crate::lookup::layout::{Found, Keys, Lookup, Source};
use crate::lookup::layouts::offsets::Base;
use crate::lookup::slots::{Numbers, UNUSUAL};
use crate::portable::some;

/// What a filter of dense integers has. No other layout fits it.
pub(crate) struct CommonProgression;

impl Known for CommonProgression {
    const PATTERN: Pattern =
        Pattern::placed(Placement::Progression).holding(Cell::Presence).without(UNUSUAL);
    type AnySize = Self;
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Progression<'a> {
    /// Whether each slot has a key. With no bits, every slot but the last has one.
    presence: Section<'a>,
    /// 0, 1 or 8.
    bits: u8,
    last_slot: u64,
    /// Copies of the base's low word and the inverse. A handle keeps them in place of a hash's seeds, so a
    /// lookup need not wait to learn where they lie.
    pub(crate) seeds: Seeds,
    /// The inverse of the step's odd part, then its power of two.
    step: Section<'a>,
    base: Base<'a>,
    hasher: Hasher<'a>,
    numbers: Numbers<'a>,
}

impl<'a> Progression<'a> {
    #[inline(always)]
    pub(crate) const fn open(source: Source<'a>, sections: &mut Sections<'a>) -> Option<Self> {
        let (shape, slots) = (source.image.shape, source.image.slots() as u64);
        let is_progression = shape.is_placed(Placement::Progression) && shape.holds(Cell::Presence);
        let bits = shape.bits();
        some!(sections.require(is_progression && matches!(bits, 0 | 1 | 8) && slots != 0));
        let presence = some!(sections.take(packed_len(slots, bits as u32)));
        let (step, base) = (some!(sections.take(9)), Base(some!(sections.take(Base::LEN))));
        Some(Progression {
            presence,
            bits,
            last_slot: slots.wrapping_sub(1),
            seeds: if sections.is_proven() {
                source.seeds
            } else {
                Seeds(base.0.word(0), step.word(0))
            },
            step,
            base,
            hasher: some!(Hasher::open(source, sections)),
            numbers: some!(Numbers::open(source, sections)),
        })
    }

    #[inline(always)]
    pub(crate) const fn const_find(&self, probe: Probe<'_>) -> Found {
        let Some(integer) = self.hasher.integer(probe) else { return Found::MISS };
        let (Seeds(base, inverse), (_, near)) = (self.seeds, self.base.offset_of(integer));
        let offset = (integer.value as u64).wrapping_sub(base);
        let index = progression_index(offset, inverse, self.step.word(8) as u8);
        let slot = if index < self.last_slot { index } else { self.last_slot };
        // SAFETY: the slot was clamped, and each arm reads a cell of its own width.
        unsafe {
            let is_present = match self.bits {
                0 => index < self.last_slot,
                8 => self.presence.entry(slot as usize, 1) & 1 != 0,
                _ => {
                    u32_at(self.presence.start(), (slot / 32 * 4) as usize) >> (slot % 32) & 1 != 0
                }
            };
            Found::new(near & is_present, self.numbers.of(slot as usize))
        }
    }
}

impl<'a> Lookup<'a> for Progression<'a> {
    const KEYS: Keys = Keys::Integers;
    const USUAL: &'static [Pattern] = &[
        Pattern::ANY.without(UNUSUAL).with_bits(0),
        Pattern::ANY.without(UNUSUAL).with_bits(1),
        Pattern::ANY.without(UNUSUAL).with_bits(8),
    ];

    #[inline(always)]
    fn find<S: Known>(&self, probe: Probe<'_>) -> Found {
        self.const_find(probe)
    }
}
