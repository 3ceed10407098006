//! Exact texts: a cell has the two words of a short one, or the place of a long one in the pool.
//!
//! Nothing branches on whether the key was found, but a gate or a tag may turn it away first.

use crate::bytes::read;
use crate::hash::keywords::KeywordReader;
use crate::hash::seeds::Seeds;
use crate::hash::words::{LONG, LongText, Words};
use crate::image::header::{Cell, Placement, flag};
use crate::image::sections::Sections;
use crate::image::shape::{Known, Pattern, Unknown};
use crate::image::view::Image;
use crate::key::probe::Probe;
use crate::lookup::layout::{Found, Keys, Lookup, Source, outlined, reopen};
use crate::lookup::row_form::MOST_IN_CACHE;
use crate::lookup::slots::{GATED, Slot, Slots, TWO_LEVEL, UNUSUAL};
use crate::portable::some;

/// The second word of a cell whose key is in the pool. No short key has this length byte.
pub const POOLED: u64 = u64::MAX;

/// Past this many keys, cells leave the nearest cache, and a gate answers much sooner than they do.
pub const MOST_UNGATED: usize = 1024;

/// Whether to choose this layout for `count` keys, of which `short` are under [`LONG`] bytes. A small table
/// answers without a branch, and a large one reads a single cell where rows take three loads. With
/// numbers, or between those sizes, rows are quicker.
#[inline]
pub const fn suits_text_cells(short: usize, count: usize, is_numbered: bool) -> bool {
    match count {
        ..=KeywordReader::MOST_KEYS => 3 * short > 2 * count,
        _ if is_numbered || 10 * short <= 9 * count => false,
        _ => count <= MOST_UNGATED || count > MOST_IN_CACHE,
    }
}

const TAGGED: Pattern = Pattern::placed(Placement::Tagged).without(UNUSUAL);

#[derive(Clone, Copy, Debug)]
pub(crate) struct TextCells<'a> {
    source: Source<'a>,
    pub(crate) slots: Slots<'a>,
}

impl<'a> TextCells<'a> {
    #[inline(always)]
    pub(crate) const fn open<S: Known>(
        source: Source<'a>,
        sections: &mut Sections<'a>,
    ) -> Option<Self> {
        Some(TextCells {
            source,
            slots: some!(Slots::open::<S>(source, sections, (Cell::Text, 128), 0)),
        })
    }

    /// Whether no cell points before `start`. It reads them all.
    #[inline]
    pub(crate) const fn pool_starts_at(&self, start: u32) -> bool {
        let (cells, mut at) = (self.slots.cells(), 0);
        while at < cells.len() && self.has_long_keys() {
            if read(cells, at + 8, 8) == POOLED && read(cells, at, 4) < start as u64 {
                return false;
            }
            at += 16;
        }
        true
    }

    #[inline(always)]
    pub(crate) const fn has_long_keys(&self) -> bool {
        self.source.image.shape.has(flag::LONG_KEYS)
    }

    #[inline(always)]
    pub(crate) const fn check_short(slot: Slot<'_>, words: Words) -> Found {
        slot.found(slot.words().difference(words))
    }

    /// `len` bytes of the image, and whether they are the long key in this slot. Comparing them
    /// either way costs less than a wrong branch.
    #[inline(always)]
    pub(crate) const fn pooled(&self, slot: Slot<'_>, len: usize) -> Option<(*const u8, bool)> {
        let image = self.source.image.bytes();
        let last_start = some!(image.len().checked_sub(len));
        let Words(place, marker) = slot.words();
        // A key of another length leads to the header, which is in the cache, and not to the pool.
        let start = place ^ (len as u64) << 32;
        let start = if start <= last_start as u64 { start } else { 0 };
        Some((image.as_ptr().wrapping_add(start as usize), (marker == POOLED) & (start != 0)))
    }

    #[inline(always)]
    const fn check_long<S: Known>(&self, hash: u64, text: LongText<'_>, tail: [Words; 4]) -> Found {
        if self.slots.placer.gate::<S>(hash) != 0 {
            return Found::MISS;
        }
        let slot = self.slots.at::<S>(hash);
        let Some((pooled, is_candidate)) = self.pooled(slot, text.len()) else {
            return Found::MISS;
        };
        // SAFETY: `pooled` gives as many bytes as the text has.
        let is_equal = unsafe { text.equals(tail, pooled, self.slots.hasher.ignores_case()) };
        slot.found(!(is_candidate & is_equal) as u64)
    }

    #[inline(always)]
    fn find_short<S: Known>(&self, text: &[u8]) -> Found {
        let words = self.slots.hasher.short_words(text);
        let hash = self.slots.hasher.of_words(words);
        if self.slots.placer.gate::<S>(hash) != 0 {
            return Found::MISS;
        }
        Self::check_short(self.slots.at::<S>(hash), words)
    }

    /// The plain comparison, for a text with this hash.
    #[inline]
    const fn check<S: Known>(&self, hash: u64, text: &[u8]) -> Found {
        let (slot, hasher) = (self.slots.at::<S>(hash), &self.slots.hasher);
        match LongText::new(text) {
            None if self.slots.placer.gate::<S>(hash) != 0 => Found::MISS,
            None => Self::check_short(slot, hasher.const_short_words(text)),
            Some(_) if !self.has_long_keys() => Found::MISS,
            Some(long) => self.check_long::<S>(hash, long, long.tail(hasher.ignores_case())),
        }
    }

    #[inline]
    pub(crate) const fn const_find(&self, probe: Probe<'_>) -> Found {
        let Probe::Text(text) = probe else { return Found::MISS };
        self.check::<Unknown>(self.slots.hasher.const_hash(probe), text)
    }
}

impl<'a> Lookup<'a> for TextCells<'a> {
    const KEYS: Keys = Keys::Texts;
    const USUAL: &'static [Pattern] = &[TWO_LEVEL, TAGGED, GATED];

    #[inline(always)]
    fn find<S: Known>(&self, probe: Probe<'_>) -> Found {
        let (Probe::Text(text), hasher) = (probe, &self.slots.hasher) else { return Found::MISS };
        let found = if text.len() < LONG && !hasher.is_keyed() {
            // A copy of its own, so that the usual lengths take no jump to share the rest with tiny texts.
            if self.source.image.shape.has_gates() && text.len() >= 4 {
                return self.find_short::<S>(text);
            }
            self.find_short::<S>(text)
        } else if self.has_long_keys() || hasher.is_keyed() {
            let find: unsafe fn(&[u8], Image<'a>, Seeds) -> Found = const {
                if S::PATTERN.implies(TWO_LEVEL) {
                    find_long_in_two_levels
                } else if S::PATTERN.implies(TAGGED) {
                    find_long_by_tag
                } else {
                    outlined::<Self, S>
                }
            };
            // SAFETY: the source opened as this layout, whose shape fits `S`.
            unsafe { find(text, self.source.image, self.source.seeds) }
        } else {
            Found::MISS
        };
        let shape = self.source.image.shape;
        found.kept_branchless(shape.has(flag::NUMBERED) && !shape.has_gates())
    }

    #[inline(always)]
    #[allow(clippy::collapsible_if)]
    fn find_rare_text<S: Known>(&self, text: &[u8]) -> Found {
        let hasher = &self.slots.hasher;
        // Tested in a constant too, so that other tables do not compile this.
        if const { cfg!(feature = "crypto") && !S::PATTERN.rules_out(flag::KEYED) } {
            if hasher.is_keyed() {
                return self.check::<S>(hasher.hash(Probe::Text(text)), text);
            }
        }
        let Some(text) = LongText::new(text) else { return Found::MISS };
        let tail = text.tail_quickly(hasher.ignores_case());
        self.check_long::<S>(hasher.of_long(text, tail), text, tail)
    }
}

/// Defines [`outlined`] for a shape that many filters have. Not generic, so that it is compiled once, with this crate.
macro_rules! precompiled {
    ($name:ident, $pattern:expr) => {
        /// # Safety
        /// As for [`reopen`].
        #[inline(never)]
        unsafe fn $name(text: &[u8], image: Image<'_>, seeds: Seeds) -> Found {
            struct Shaped;
            impl Known for Shaped {
                const PATTERN: Pattern = $pattern;
                type AnySize = Self;
            }
            // SAFETY: by the contract.
            unsafe { reopen::<TextCells<'_>, Shaped>(Source { image, seeds }) }
                .find_rare_text::<Shaped>(text)
        }
    };
}
precompiled!(find_long_in_two_levels, TWO_LEVEL);
precompiled!(find_long_by_tag, TAGGED);
