//! Exact texts in the fewest bytes: a perfect hash leads to the key in the list, its only copy.
//!
//! A cell has some bits of its key's hash, which turn most other texts away early. A set's list is in
//! source order, so its cells have the key's position XORed in. Other lists are in slot order.

use crate::hash::quickest::ShortSpan;
use crate::hash::spans::{Reading, class, equal_texts, hash_text, is_short_ascii};
use crate::image::header::{Cell, flag};
use crate::image::sections::Sections;
use crate::image::shape::{Known, Shape, Unknown};
use crate::key::probe::Probe;
use crate::lookup::layout::{Found, Keys, Lookup, Source, outlined};
use crate::lookup::lists::TextList;
use crate::lookup::slots::Slots;
use crate::portable::some;

#[derive(Clone, Copy, Debug)]
pub(crate) struct ListedTexts<'a> {
    source: Source<'a>,
    slots: Slots<'a>,
    list: TextList<'a>,
}

impl<'a> ListedTexts<'a> {
    #[inline(always)]
    pub(crate) const fn open<S: Known>(
        source: Source<'a>,
        sections: &mut Sections<'a>,
    ) -> Option<Self> {
        let bits = source.image.shape.bits() as u32;
        some!(sections.require(matches!(bits, 1..=32)));
        let slots = some!(Slots::open::<S>(source, sections, (Cell::ListedText, bits), 0));
        // From a copy, so that a set finds its list where it would for any layout.
        let list = some!(TextList::open(source.image.held(), &mut { *sections }));
        Some(ListedTexts { source, slots, list })
    }

    /// The one key that a text with this hash can be, and its number.
    #[inline(always)]
    const fn candidate<S: Known>(&self, hash: u64) -> Option<(&'a [u8], Found)> {
        let (slot, shape) =
            (self.slots.at::<S>(self.slots.hasher.finish(hash)), self.source.image.shape);
        let cell = slot.packed() ^ slot.spot().fingerprint(shape.bits());
        if shape.has(flag::LISTED) {
            Some((some!(self.list.get(cell as usize)), Found::new(true, cell as u32)))
        } else if cell == 0 {
            Some((some!(self.list.get(slot.spot().index)), slot.found(0)))
        } else {
            None
        }
    }

    #[inline(always)]
    fn find_short<S: Known>(&self, span: ShortSpan<'_>) -> Found {
        let ignore_case = self.slots.hasher.ignores_case();
        let Some((key, found)) = self.candidate::<S>(span.hashed(self.source.seeds, ignore_case))
        else {
            return Found::MISS;
        };
        // SAFETY: the key has the text's length.
        let is_equal =
            key.len() == span.text().len() && unsafe { span.equals(key.as_ptr(), ignore_case) };
        if is_equal { found } else { Found::MISS }
    }

    #[inline(always)]
    const fn candidate_for<S: Known>(&self, text: &[u8]) -> Option<(&'a [u8], Found)> {
        if self.source.image.shape.has(flag::SHORT_ONLY) && text.len() > 16 {
            return None;
        }
        self.candidate::<S>(hash_text(
            text,
            class::SHORT,
            self.source.seeds,
            self.slots.hasher.ignores_case(),
        ))
    }

    #[inline]
    pub(crate) const fn const_find(&self, probe: Probe<'_>) -> Found {
        let Probe::Text(text) = probe else { return Found::MISS };
        match self.candidate_for::<Unknown>(text) {
            Some((key, found))
                if equal_texts(text, key, class::SHORT, self.slots.hasher.ignores_case()) =>
            {
                found
            }
            _ => Found::MISS,
        }
    }
}

impl<'a> Lookup<'a> for ListedTexts<'a> {
    const KEYS: Keys = Keys::Texts;
    const SHARES_CODE: bool = false;

    #[inline(always)]
    fn find<S: Known>(&self, probe: Probe<'_>) -> Found {
        let Probe::Text(text) = probe else { return Found::MISS };
        if let (false, Some(span)) =
            (self.source.image.shape.has(flag::LITTLE_CODE), ShortSpan::of(text))
        {
            return self.find_short::<S>(span);
        }
        // SAFETY: the source opened as this layout, whose shape fits `S`.
        unsafe { outlined::<Self, S>(text, self.source.image, self.source.seeds) }
    }

    #[inline(always)]
    fn is_plain(&self, _: Shape, text: &[u8]) -> bool {
        is_short_ascii(text, class::SHORT)
    }

    #[inline(always)]
    fn find_rare_text<S: Known>(&self, text: &[u8]) -> Found {
        // The library's comparisons are less code than one for each class.
        let ignore_case = self.slots.hasher.ignores_case();
        match self.candidate_for::<S>(text) {
            Some((key, found))
                if key == text || (ignore_case && key.eq_ignore_ascii_case(text)) =>
            {
                found
            }
            _ => Found::MISS,
        }
    }
}
