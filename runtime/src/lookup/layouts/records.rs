//! Exact texts as records end to end, in source order: each key's length, a mark, its number
//! and its bytes.
//!
//! ```text
//! start = left[hash's high half] ^ right[hash's low half]
//! found = start is within the records, and the one there holds the key
//! ```
//!
//! The entries are those of Czech, Havas and Majewski's graph, with XOR for their sum. They are wider
//! than a start needs, so nearly every other text leaves after two loads that overlap in time. The
//! comparison is then nearly always true, so a caller's branch learns the answer early.
//!
//! Another text may also be led into the middle of a record. The mark leaves few places there that read
//! as one, and no table is built in which one of them is led to: see [`Records::is_exact`].

use crate::bytes::{low_bits, u16_at, u32_at};
use crate::hash::quickest::ShortSpan;
use crate::hash::slots::record_entries;
use crate::hash::spans::{Reading, Span, class, equal_texts, hash_text, is_short_ascii};
use crate::image::header::{Cell, Placement, flag};
use crate::image::sections::{Section, Sections};
use crate::image::shape::{Known, Pattern, Shape};
use crate::key::probe::Probe;
use crate::lookup::candidates::Candidates;
use crate::lookup::layout::{Found, Keys, Lookup, Source, outlined};
use crate::lookup::range::Lengths;
use crate::lookup::slots::UNUSUAL;
use crate::portable::some;

/// The second byte of every record. UTF-8 never has it.
pub const RECORD_MARK: u8 = 0xf9;
/// The bytes before a record's number: its length and the mark.
pub const RECORD_HEAD: usize = 2;
/// The length byte of a record whose length follows its number, in 4 bytes.
pub const LONG_RECORD: u8 = u8::MAX;
/// In a listed table, one record in this many has its start stored.
pub const RECORDS_AN_ANCHOR: usize = 8;
/// Added to the preferred class in the header's `bits`, if entries have 3 bytes and not 4.
pub const NARROW_ENTRIES: u8 = 1;

/// The first two bytes of a record whose key has this length.
#[inline(always)]
pub const fn record_head(len: usize) -> u64 {
    (RECORD_MARK as u64) << 8
        | if len < LONG_RECORD as usize { len as u64 } else { LONG_RECORD as u64 }
}

/// The zeros after the records. With them, a text of the preferred class can be compared at any start.
#[inline(always)]
pub const fn record_slack(preferred: usize) -> usize {
    RECORD_HEAD + 4 + 4 * preferred
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Records<'a> {
    source: Source<'a>,
    /// A class of lengths, other than the tiny one.
    preferred: usize,
    range: Lengths<'a>,
    /// The entries on each side. Not zero.
    side: u32,
    entry_width: usize,
    /// Left and right in turn.
    entries: Section<'a>,
    /// The bytes of the records, which the section exceeds by the slack.
    end: u64,
    records: Section<'a>,
    anchors: Section<'a>,
}

impl<'a> Records<'a> {
    #[inline(always)]
    pub(crate) const fn open(source: Source<'a>, sections: &mut Sections<'a>) -> Option<Self> {
        let (image, shape) = (source.image, source.image.shape);
        let (side, preferred) = (image.buckets(), (shape.bits() & !NARROW_ENTRIES) as usize);
        some!(sections.require(shape.holds(Cell::Record) && shape.is_placed(Placement::Retrieval)));
        some!(sections.require(
            side != 0
                && image.len() != 0
                && matches!(preferred, class::SHORT | class::MEDIUM | class::LARGE)
        ));
        let entry_width = 4 - (shape.bits() & NARROW_ENTRIES) as usize;
        let anchors = (image.len() as u64).div_ceil(RECORDS_AN_ANCHOR as u64);
        Some(Records {
            source,
            preferred,
            range: some!(Lengths::open(true, sections)),
            side,
            entry_width,
            entries: some!(sections.take(2 * side as u64 * entry_width as u64)),
            end: image.shards() as u64,
            records: some!(sections.take(image.shards() as u64 + record_slack(preferred) as u64)),
            anchors: some!(sections.take_if(shape.has(flag::LISTED), 4 * anchors)),
        })
    }

    #[inline(always)]
    const fn ignores_case(&self) -> bool {
        self.source.image.shape.has(flag::IGNORE_CASE)
    }

    /// Whether the range of lengths turns a text away. From 1 to the end of the preferred class, it is
    /// asked only if that pays.
    #[inline(always)]
    const fn refuses(&self, len: usize) -> bool {
        let is_past = len.wrapping_sub(1) >= 4 * self.preferred;
        (self.source.image.shape.has(flag::RANGED) || is_past) && self.range.exclude(len)
    }

    /// Where a member with this hash has its record. For other texts, any number.
    #[inline(always)]
    const fn start_of(&self, hash: u64) -> u64 {
        let (left, right) = record_entries(hash, self.side);
        let (entries, pair) = (self.entries.start(), self.entry_width << 1);
        // With an entry at the top of its word, the test of the start need not wait for the shift.
        let spare = 4 - self.entry_width;
        // SAFETY: both were scaled to a side, and the range comes before the first entry.
        let start = unsafe {
            u32_at(entries.sub(spare), left.wrapping_mul(pair))
                ^ u32_at(entries.sub(spare).add(self.entry_width), right.wrapping_mul(pair))
        };
        (start >> (spare << 3)) as u64
    }

    /// The number and the key of the record at `start`, and where the next one starts.
    #[inline(always)]
    const fn record(&self, start: u64) -> Option<(u32, &'a [u8], u64)> {
        let width = self.source.image.shape.number_width();
        let head = self.records.word(start as usize);
        if start >= self.end || (head >> 8) as u8 != RECORD_MARK {
            return None;
        }
        let (mut at, mut len) = (start + (RECORD_HEAD + width) as u64, head as u8 as u64);
        if len == LONG_RECORD as u64 {
            (at, len) = (at + 4, self.records.word(at as usize) as u32 as u64);
        }
        let number = (head >> (8 * RECORD_HEAD) & low_bits((width as u32) << 3)) as u32;
        Some((number, some!(self.records.part(at, len)), at + len))
    }

    /// Whether only the keys are found: no bytes inside a record read as the record of a text that is
    /// led to them. Also false if there are so many that hashing them would outweigh the build.
    #[inline]
    pub(crate) const fn is_exact(&self) -> bool {
        const EACH_BYTE: u64 = u64::MAX / 0xff;
        let (mut start, mut budget) = (0, 4 * self.records.len() as u64 + 4096);
        while let Some((_, _, end)) = self.record(start) {
            let mut at = start + 1;
            while at < end {
                // A bit for each of the 8 places from `at` that has the mark after it, and a few more.
                let others = self.records.word(at as usize + 1) ^ (RECORD_MARK as u64 * EACH_BYTE);
                let mut marks = others.wrapping_sub(EACH_BYTE) & !others & (EACH_BYTE << 7);
                while marks != 0 {
                    let place = at + (marks.trailing_zeros() >> 3) as u64;
                    if place >= end {
                        break;
                    }
                    match self.record(place) {
                        Some((_, text, _)) if !self.refuses(text.len()) => {
                            budget = budget.saturating_sub(text.len() as u64);
                            if budget == 0 || self.start_of(self.hash(text)) == place {
                                return false;
                            }
                        }
                        _ => {}
                    }
                    marks &= marks - 1;
                }
                at += 8;
            }
            start = end;
        }
        true
    }

    /// The key at a position in a listed table.
    #[inline]
    pub(crate) fn key(&self, index: usize) -> Option<&'a [u8]> {
        let mut start = self.anchors.word(index / RECORDS_AN_ANCHOR * 4) as u32 as u64;
        for _ in 0..index % RECORDS_AN_ANCHOR {
            start = self.record(start)?.2;
        }
        Some(self.record(start)?.1)
    }

    #[inline(always)]
    fn find_span<'t, R: Reading<'t>>(&self, span: R) -> Found {
        let start = self.start_of(span.hashed(self.source.seeds, self.ignores_case()));
        let (len, width) = (span.text().len(), self.source.image.shape.number_width());
        let past_slack = if R::LONGEST <= 4 * self.preferred {
            0
        } else {
            len.saturating_sub(4 * self.preferred)
        };
        if start + past_slack as u64 >= self.end {
            return Found::MISS;
        }
        // SAFETY: with the slack, a head and as many bytes as the text has follow the start.
        unsafe {
            let record = self.records.start().add(start as usize);
            if u16_at(record, 0) != record_head(len) as u16
                || !span.equals(record.add(RECORD_HEAD + width), self.ignores_case())
            {
                return Found::MISS;
            }
            let number = u32_at(record, RECORD_HEAD) & low_bits((width as u32) << 3) as u32;
            if width == 0 {
                Found::new(true, 0)
            } else {
                Found::numbered(number, self.source.image.len())
            }
        }
    }

    /// The plain comparison, with the record at `start`.
    #[inline(always)]
    const fn check(&self, start: u64, text: &[u8]) -> Found {
        let Some((number, key, _)) = self.record(start) else { return Found::MISS };
        if !equal_texts(text, key, self.preferred, self.ignores_case()) {
            return Found::MISS;
        }
        Found::numbered(number, self.source.image.len())
    }

    #[inline(always)]
    const fn hash(&self, text: &[u8]) -> u64 {
        hash_text(text, self.preferred, self.source.seeds, self.ignores_case())
    }

    #[inline]
    pub(crate) const fn const_find(&self, probe: Probe<'_>) -> Found {
        let Probe::Text(text) = probe else { return Found::MISS };
        if self.refuses(text.len()) {
            return Found::MISS;
        }
        self.check(self.start_of(self.hash(text)), text)
    }
}

impl<'a> Lookup<'a> for Records<'a> {
    const KEYS: Keys = Keys::Texts;
    const USUAL: &'static [Pattern] = &[
        Pattern::ANY.without(UNUSUAL).with_bits(class::MEDIUM as u8),
        Pattern::ANY.without(UNUSUAL).with_bits(class::LARGE as u8),
    ];

    #[inline(always)]
    fn find<S: Known>(&self, probe: Probe<'_>) -> Found {
        let Probe::Text(text) = probe else { return Found::MISS };
        if self.source.image.shape.has(flag::RANGED) && self.range.exclude(text.len()) {
            return Found::MISS;
        }
        macro_rules! try_class {
            ($reading:ty, if $preferred:ident) => {
                if let (class::$preferred, Some(span)) = (self.preferred, <$reading>::of(text)) {
                    return self.find_span(span);
                }
            };
        }
        try_class!(ShortSpan<'_>, if SHORT);
        try_class!(Span<'_, { class::MEDIUM }>, if MEDIUM);
        try_class!(Span<'_, { class::LARGE }>, if LARGE);
        try_class!(Span<'_, { class::TINY }>, if SHORT);
        if self.refuses(text.len()) {
            return Found::MISS;
        }
        // SAFETY: the source opened as this layout, whose shape fits `S`.
        unsafe { outlined::<Self, S::Rare>(self.source.image, self.source.seeds, text) }
    }

    #[inline(always)]
    fn is_plain(&self, _: Shape, text: &[u8]) -> bool {
        is_short_ascii(text, self.preferred)
    }

    #[inline(always)]
    fn find_rare_text<S: Known>(&self, text: &[u8]) -> Found {
        // The lengths that were inlined never come here, and saying so leaves out their code.
        let shortest = if self.preferred == class::SHORT { 1 } else { self.preferred };
        if text.len() >= shortest && text.len() <= 4 * self.preferred {
            return Found::MISS;
        }
        if !self.source.image.shape.has(flag::LITTLE_CODE) {
            return match Span::<{ class::MEDIUM }>::of(text) {
                // Keys just past the preferred class are the likeliest here.
                Some(span) if self.preferred == class::SHORT => self.find_span(span),
                _ => self.check(self.start_of(self.hash(text)), text),
            };
        }
        match self.record(self.start_of(self.hash(text))) {
            // The library's comparisons are less code than one for each class.
            Some((number, key, _))
                if key == text || (self.ignores_case() && key.eq_ignore_ascii_case(text)) =>
            {
                Found::numbered(number, self.source.image.len())
            }
            _ => Found::MISS,
        }
    }
}

impl Candidates for Records<'_> {
    #[inline(always)]
    fn candidate(&self, text: &[u8]) -> (bool, usize) {
        let start = self.start_of(self.hash(text));
        ((start < self.end) & !self.refuses(text.len()), start as usize)
    }

    #[inline(always)]
    fn address(&self, start: usize) -> *const u8 {
        self.records.start().wrapping_add(start)
    }

    #[inline(always)]
    fn holds(&self, start: usize, text: &[u8]) -> bool {
        self.check(start as u64, text).hit()
    }
}
