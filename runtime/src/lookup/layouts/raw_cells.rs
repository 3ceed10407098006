//! Many short texts: a slot's 16 bytes hold its key's length, its number and the key as it is.
//!
//! ```text
//! found = the bucket's gate lets the hash through, and the slot that its pilot picks holds the key
//! ```
//!
//! Such a table is past a core's cache, so what counts is the lines that a lookup touches: one in the
//! small gates for about 19 in 20 other texts, and one more for a member.

use crate::bytes::{packed_len, read_packed, u32_at};
use crate::hash::seeds::remix;
use crate::hash::slots::gate_bits;
use crate::hash::spans::{Span, class, equal_texts, hash_text};
use crate::image::header::{Cell, Placement, flag};
use crate::image::sections::{Section, Sections};
use crate::image::shape::{Known, Pattern};
use crate::key::probe::Probe;
use crate::lookup::candidates::Candidates;
use crate::lookup::layout::{Found, Keys, Lookup, Source, outlined};
use crate::lookup::placement::two_level::TwoLevel;
use crate::lookup::slots::UNUSUAL;
use crate::portable::some;

/// The start of a cell: the key's length in the low bits, then its number if it has one.
///
/// A length of all ones marks a longer key, whose start in the pool and length are at bytes 4 and 8.
#[derive(Clone, Copy, Debug)]
pub struct RawHead {
    /// Its bytes. The rest of the cell is for the key.
    pub width: usize,
    /// The bits of the length.
    pub len_bits: u32,
}

impl RawHead {
    /// The most keys that a head can number.
    pub const MOST_NUMBERED: usize = 1 << 20;

    /// The head in a table with or without numbers.
    #[inline(always)]
    pub const fn new(is_numbered: bool) -> Self {
        if is_numbered {
            RawHead { width: 3, len_bits: 4 }
        } else {
            RawHead { width: 1, len_bits: 8 }
        }
    }

    /// The longest key that fits a cell.
    #[inline(always)]
    pub const fn longest(self) -> usize {
        16 - self.width
    }

    /// The length that marks a longer key.
    #[inline(always)]
    pub const fn pooled(self) -> u32 {
        (1 << self.len_bits) - 1
    }

    #[inline(always)]
    const fn number(self, head: u32) -> u32 {
        (head & ((1 << (8 * self.width)) - 1)) >> self.len_bits
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct RawCells<'a> {
    source: Source<'a>,
    head: RawHead,
    cells: Section<'a>,
    gates: TwoLevel<'a>,
    /// In a listed table, each position's slot, in `bits` bits.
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
            head: RawHead::new(shape.has(flag::NUMBERED)),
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

    /// Whether the gate lets an unfinished hash through, and the slot that it leads to.
    #[inline(always)]
    const fn locate(&self, hash: u64) -> (bool, usize) {
        let hash = if self.source.image.shape.has(flag::REMIX) { remix(hash) } else { hash };
        (self.gates.bucket_word(hash) & gate_bits(hash) == 0, self.gates.locate(hash).index)
    }

    /// The number and the key in a slot.
    #[inline(always)]
    const fn entry(&self, slot: usize) -> Option<(u32, &'a [u8])> {
        let at = some!(slot.checked_mul(16));
        let head = self.cells.word(at) as u32;
        let key = match head & self.head.pooled() {
            len if len as usize <= self.head.longest() => {
                self.cells.part((at + self.head.width) as u64, len as u64)
            }
            _ => {
                let place = self.cells.word(at + 4);
                // An empty slot has a length that no pooled key has.
                if (place >> 32) as usize <= self.head.longest() {
                    return None;
                }
                self.pool.part(place as u32 as u64, place >> 32)
            }
        };
        Some((self.head.number(head), some!(key)))
    }

    /// The key at a position in a listed table.
    #[inline]
    pub(crate) fn key(&self, index: usize) -> Option<&'a [u8]> {
        let bits = self.source.image.shape.bits() as u32;
        Some(self.entry(read_packed(self.order.bytes(), index, bits) as usize)?.1)
    }

    /// The text fits a cell.
    #[inline(always)]
    const fn find_span<const CLASS: usize>(&self, span: Span<'_, CLASS>) -> Found {
        let (true, slot) = self.locate(span.hash(self.source.seeds, self.ignores_case())) else {
            return Found::MISS;
        };
        // SAFETY: the slot has 16 bytes and then come 8, which hold a head and any short text.
        unsafe {
            let cell = self.cells.start().add(slot << 4);
            let head = u32_at(cell, 0);
            if (head & self.head.pooled()) as usize != span.len()
                || span.difference(cell.add(self.head.width), self.ignores_case()) != 0
            {
                return Found::MISS;
            }
            if self.head.width == 1 {
                Found::new(true, 0)
            } else {
                Found::numbered(self.head.number(head), self.source.image.len())
            }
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

    #[inline(always)]
    const fn locate_text(&self, text: &[u8]) -> (bool, usize) {
        self.locate(hash_text(text, class::SHORT, self.source.seeds, self.ignores_case()))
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
    const USUAL: &'static [Pattern] = &[Pattern::ANY.without(UNUSUAL)];

    #[inline(always)]
    fn find<S: Known>(&self, probe: Probe<'_>) -> Found {
        let Probe::Text(text) = probe else { return Found::MISS };
        if text.len().wrapping_sub(class::SHORT) <= self.head.longest() - class::SHORT {
            if let Some(span) = Span::<{ class::SHORT }>::new(text) {
                return self.find_span(span);
            }
        }
        // SAFETY: the source opened as this layout, whose shape fits `S`.
        unsafe { outlined::<Self, S>(self.source.image, self.source.seeds, text) }
    }

    #[inline(always)]
    fn find_rare_text(&self, text: &[u8]) -> Found {
        match Span::<{ class::TINY }>::new(text) {
            Some(span) => self.find_span(span),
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
