//! A set of many short texts: a slot's 16 bytes hold its key's length, its number and the key as it is.
//!
//! ```text
//! found = the bucket's gate lets the hash through, and the slot that its pilot picks holds the key
//! ```
//!
//! Such a table is past a core's cache, so what counts is the lines that a lookup touches: one in the
//! small gates for about 19 in 20 other texts, and one more for a member.

use crate::bytes::{packed_len, read_packed, u32_at};
use crate::hash::seeds::remix;
use crate::hash::spans::{Reading, Span, class, equal_texts, hash_text, is_short_ascii};
use crate::image::header::{Cell, Placement, flag};
use crate::image::sections::{Section, Sections};
use crate::image::shape::{Known, Shape};
use crate::key::probe::Probe;
use crate::lookup::candidates::Candidates;
use crate::lookup::layout::{Found, Keys, Lookup, Source, outlined};
use crate::lookup::placement::two_level::TwoLevel;
use crate::portable::some;

/// The start of a cell: the key's length in the low bits, then its position.
pub mod raw_head {
    /// Its bytes. The rest of the cell is for the key.
    pub const WIDTH: usize = 3;
    /// The bits of the length.
    pub const LEN_BITS: u32 = 4;
    /// The longest key that fits a cell.
    pub const LONGEST: usize = 16 - WIDTH;
    /// The length that marks a longer key, whose start in the pool and length are at bytes 4 and 8.
    pub const POOLED: u32 = (1 << LEN_BITS) - 1;
    /// The most keys that a head can number.
    pub const MOST_KEYS: usize = 1 << (8 * WIDTH as u32 - LEN_BITS);
}

#[inline(always)]
const fn position_in(head: u32) -> u32 {
    head >> raw_head::LEN_BITS & (raw_head::MOST_KEYS as u32 - 1)
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct RawCells<'a> {
    source: Source<'a>,
    cells: Section<'a>,
    gates: TwoLevel<'a>,
    /// Each position's slot, in `bits` bits.
    order: Section<'a>,
    pool: Section<'a>,
}

impl<'a> RawCells<'a> {
    #[inline(always)]
    pub(crate) const fn open(source: Source<'a>, sections: &mut Sections<'a>) -> Option<Self> {
        let (image, shape) = (source.image, source.image.shape);
        some!(sections.require(shape.holds(Cell::Raw) && shape.is_placed(Placement::Gated)));
        some!(sections.require(shape.bits() <= 32 && image.len() != 0));
        Some(RawCells {
            source,
            cells: some!(sections.take(16 * image.slots() as u64)),
            gates: some!(TwoLevel::open(image, 4, sections)),
            order: some!(sections.take(packed_len(image.len() as u64, shape.bits() as u32))),
            pool: sections.take_rest(),
        })
    }

    #[inline(always)]
    const fn ignores_case(&self) -> bool {
        self.source.image.shape.has(flag::IGNORE_CASE)
    }

    #[inline(always)]
    const fn finish(&self, hash: u64) -> u64 {
        if self.source.image.shape.has(flag::REMIX) { remix(hash) } else { hash }
    }

    /// The number and the key in a slot.
    #[inline(always)]
    const fn entry(&self, slot: usize) -> Option<(u32, &'a [u8])> {
        let at = some!(slot.checked_mul(16));
        let head = self.cells.word(at) as u32;
        let key = match head & raw_head::POOLED {
            len if len as usize <= raw_head::LONGEST => {
                self.cells.part((at + raw_head::WIDTH) as u64, len as u64)
            }
            _ => {
                let place = self.cells.word(at + 4);
                // An empty slot has a length that no pooled key has.
                if (place >> 32) as usize <= raw_head::LONGEST {
                    return None;
                }
                self.pool.part(place as u32 as u64, place >> 32)
            }
        };
        Some((position_in(head), some!(key)))
    }

    /// The key at a position.
    #[inline]
    pub(crate) fn key(&self, index: usize) -> Option<&'a [u8]> {
        let bits = self.source.image.shape.bits() as u32;
        Some(self.entry(read_packed(self.order.bytes(), index, bits) as usize)?.1)
    }

    #[inline(always)]
    fn find_elsewhere<S: Known>(&self, text: &[u8]) -> Found {
        // SAFETY: the source opened as this layout, whose shape fits `S`.
        unsafe { outlined::<Self, S>(self.source.image, self.source.seeds, text) }
    }

    /// The gate comes first, so a text too long for a cell seldom costs a wrong branch of its own.
    #[inline(always)]
    fn find_span<'t, S: Known>(&self, span: impl Reading<'t>) -> Found {
        let hash = self.finish(span.hashed(self.source.seeds, self.ignores_case()));
        if self.gates.gate(hash) != 0 {
            return Found::MISS;
        }
        if span.text().len() > raw_head::LONGEST {
            return self.find_elsewhere::<S>(span.text());
        }
        let slot = self.gates.locate(hash).index;
        // SAFETY: the slot has 16 bytes and then come 8, which hold a head and any short text.
        unsafe {
            let cell = self.cells.start().add(slot << 4);
            let head = u32_at(cell, 0);
            if (head & raw_head::POOLED) as usize != span.text().len()
                || !span.equals(cell.add(raw_head::WIDTH), self.ignores_case())
            {
                return Found::MISS;
            }
            Found::numbered(position_in(head), self.source.image.len())
        }
    }

    /// The plain comparison, with the key in a slot.
    #[inline(always)]
    const fn check(&self, slot: usize, text: &[u8]) -> Found {
        let Some((number, key)) = self.entry(slot) else { return Found::MISS };
        if !equal_texts(text, key, class::SHORT, self.ignores_case()) {
            return Found::MISS;
        }
        Found::numbered(number, self.source.image.len())
    }

    /// Whether the gate lets a text through, and the slot that it leads to.
    #[inline(always)]
    const fn locate_text(&self, text: &[u8]) -> (bool, usize) {
        let hash =
            self.finish(hash_text(text, class::SHORT, self.source.seeds, self.ignores_case()));
        (self.gates.gate(hash) == 0, self.gates.locate(hash).index)
    }

    #[inline(always)]
    pub(crate) const fn const_find(&self, probe: Probe<'_>) -> Found {
        let Probe::Text(text) = probe else { return Found::MISS };
        let (true, slot) = self.locate_text(text) else { return Found::MISS };
        self.check(slot, text)
    }
}

impl<'a> Lookup<'a> for RawCells<'a> {
    const KEYS: Keys = Keys::Texts;

    #[inline(always)]
    fn find<S: Known>(&self, probe: Probe<'_>) -> Found {
        let Probe::Text(text) = probe else { return Found::MISS };
        // Masked loads measure slower here.
        if let Some(span) = Span::<{ class::SHORT }>::of(text) {
            return self.find_span::<S>(span);
        }
        self.find_elsewhere::<S>(text)
    }

    #[inline(always)]
    fn is_plain(&self, _: Shape, text: &[u8]) -> bool {
        is_short_ascii(text, class::SHORT)
    }

    #[inline(always)]
    fn find_rare_text<S: Known>(&self, text: &[u8]) -> Found {
        match Span::<{ class::TINY }>::of(text) {
            Some(span) => self.find_span::<S>(span),
            None => self.const_find(Probe::Text(text)),
        }
    }
}

impl Candidates for RawCells<'_> {
    #[inline(always)]
    fn candidate(&self, text: &[u8]) -> (bool, usize) {
        self.locate_text(text)
    }

    #[inline(always)]
    fn address(&self, slot: usize) -> *const u8 {
        self.cells.start().wrapping_add(slot << 4)
    }

    #[inline(always)]
    fn holds(&self, slot: usize, text: &[u8]) -> bool {
        self.check(slot, text).hit()
    }
}
