//! Exact texts in rows of one width, in source order: a key's bytes or where they are in the pool, then
//! its length.
//!
//! ```text
//! position = left[hash's high bits] ^ right[hash's low bits]
//! found = there is a row at that position, and it holds the key
//! ```
//!
//! The entries are those of Czech, Havas and Majewski's graph, with XOR for their sum. What makes it quick:
//!
//! - Only a [`Sample`] of the text is hashed. A twin, whose sample is an earlier key's, is first led to
//!   that key's row, and then found by a hash of all its bytes.
//! - Entries are wider than a position needs, so nearly every other text leaves after two loads that
//!   overlap in time. The comparison is then nearly always true, so a caller's branch learns the answer early.
//! - A map's value has the same position, so it is read while the row is.
//! - A larger table is read by [`Ends`](crate::hash::ends::Ends), and its entries hold a row's offset.

use crate::bytes::{u8_at, u32_at, u64_at};
use crate::hash::padded::{PADDED_ROOM, ends_in_zeros, padded_words};
use crate::hash::pieces::{BYTES, Pieces, QUADS, WORDS};
use crate::hash::quickest::equal_ignoring_case;
use crate::hash::sample::{Sample, twin_hash};
use crate::hash::slots::row_entries;
use crate::hash::spans::{Reading, Span, class, equal_texts_outlined, is_short_ascii};
use crate::hash::words::Words;
use crate::image::header::{Cell, HEADER_LEN, Placement, flag};
use crate::image::sections::{Section, Sections};
use crate::image::shape::{Known, Pattern, Shape, has_flag};
use crate::image::view::Image;
use crate::key::probe::Probe;
use crate::lookup::layout::{Found, Keys, Lookup, Source, outlined, reopen};
use crate::lookup::range::Lengths;
use crate::lookup::row_form::RowForm;
use crate::lookup::slots::{Numbers, UNUSUAL};
use crate::portable::{opaque, seldom, seldom_and_apart, some};

/// The flags of each [`Sample`].
const NARROW: Pattern = Pattern::ANY.without(flag::WHOLE_KEYS | flag::WIDE_PIECES);
const WIDE: Pattern = Pattern::ANY.without(flag::WHOLE_KEYS).with(flag::WIDE_PIECES);
const WHOLE: Pattern = Pattern::ANY.with(flag::WHOLE_KEYS).without(flag::WIDE_PIECES);
const ENDS: Pattern = Pattern::ANY.with(flag::WHOLE_KEYS | flag::WIDE_PIECES);

/// A macro's table of this shape may have keys of one length. The compiler then knows the length of any text that
/// the range lets through, and no row's length need be read.
const RANGED_AND_CASED: Pattern = Pattern::ANY.with(flag::RANGED).without(flag::IGNORE_CASE);

/// The usual shape of rows that are found by their ends, and have this room.
const fn by_ends(room: usize) -> Pattern {
    ENDS.without(UNUSUAL).with_bits(RowForm::by_ends(room, false).stored().1)
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Rows<'a> {
    /// After its header come as many rows as that has `slots`, which is at most its keys.
    source: Source<'a>,
    /// It [is sound](RowForm::is_sound).
    form: RowForm,
    range: Lengths<'a>,
    /// One entry more than the header's `shards`.
    right: Section<'a>,
    /// As many entries as the header has `buckets`, which is not zero.
    left: Section<'a>,
    /// Each row's match arm, unless that is its position.
    numbers: Numbers<'a>,
    pool: Section<'a>,
}

impl<'a> Rows<'a> {
    #[inline(always)]
    pub(crate) const fn open(source: Source<'a>, sections: &mut Sections<'a>) -> Option<Self> {
        let (image, shape) = (source.image, source.image.shape);
        let form = RowForm::of(shape);
        some!(sections.require(shape.holds(Cell::Row) && shape.is_placed(Placement::Retrieval)));
        some!(
            sections
                .require(image.buckets() != 0 && image.slots() <= image.len() && form.is_sound())
        );
        some!(sections.take(image.slots() as u64 * (form.room as u64 + 1)));
        Some(Rows {
            source,
            form,
            range: some!(Lengths::open(true, sections)),
            right: some!(sections.take((image.shards() as u64 + 1) * form.entry_width as u64)),
            left: some!(sections.take(image.buckets() as u64 * form.entry_width as u64)),
            numbers: some!(Numbers::open(source, sections)),
            pool: sections.take_rest(),
        })
    }

    #[inline(always)]
    const fn ignores_case(&self) -> bool {
        self.source.image.shape.has(flag::IGNORE_CASE)
    }

    /// Whether the range of lengths turns a text away. For the lengths that are compared inline, it is
    /// asked only if that pays.
    #[inline(always)]
    const fn refuses(&self, len: usize) -> bool {
        let least = match self.form.sample {
            Sample::Ends { .. } | Sample::Quads => BYTES,
            Sample::Words => WORDS,
            Sample::Whole => class::LARGE,
        };
        (self.source.image.shape.has(flag::RANGED) || len < least || len > self.form.room)
            && self.range.exclude(len)
    }

    #[inline(always)]
    const fn hash(&self, text: &[u8]) -> u64 {
        self.form.sample.hash(text, self.source.seeds, self.ignores_case())
    }

    /// The place of a key with this hash: its position, shifted as [`RowForm::place_shift`] says. For other
    /// texts, any number.
    #[inline(always)]
    const fn place(&self, hash: u64) -> u32 {
        let (image, width) = (self.source.image, self.form.entry_width);
        let (left, right) = row_entries(hash, image.buckets(), image.shards());
        // With an entry at the top of its word, the test of the place need not wait for the shift.
        let spare = 4 - width;
        // SAFETY: each index is within its side, and the range comes before the first entry.
        let entry = unsafe {
            u32_at(self.left.start().sub(spare), left.wrapping_mul(width))
                ^ u32_at(self.right.start().sub(spare), right.wrapping_mul(width))
        };
        entry >> (spare << 3)
    }

    #[inline(always)]
    const fn offset(&self, place: usize) -> usize {
        place.wrapping_mul((self.form.room + 1) >> self.form.place_shift())
    }

    /// Where a place's row would be.
    #[inline(always)]
    pub(crate) const fn address(&self, place: u32) -> *const u8 {
        self.in_rows(self.offset(place as usize))
    }

    /// The header's length is added last, so that it joins each load's address and takes no register.
    #[inline(always)]
    const fn in_rows(&self, offset: usize) -> *const u8 {
        self.source.image.bytes().as_ptr().wrapping_add(offset).wrapping_add(HEADER_LEN)
    }

    /// The row at a place, if there is one. With ends, damage can lead into the middle of the last row, but the
    /// range, two entries and the padding follow that, which have as many bytes as the widest such row.
    #[inline(always)]
    const fn row(&self, place: u32) -> Option<*const u8> {
        if place >> self.form.place_shift() >= self.source.image.slots() {
            return None;
        }
        Some(self.address(place))
    }

    /// The key at a position.
    #[inline(always)]
    pub(crate) const fn key(&self, position: u32) -> Option<&'a [u8]> {
        if position >= self.source.image.slots() {
            return None;
        }
        self.key_at(position << self.form.place_shift())
    }

    #[inline(always)]
    const fn key_at(&self, place: u32) -> Option<&'a [u8]> {
        let row = some!(self.row(place));
        // SAFETY: the row has its room and a byte more, and 8 bytes follow any byte of a section.
        unsafe {
            match u8_at(row, self.form.room) as usize {
                // Only in a damaged row, which a lookup that compares it whole would not find.
                len @ QUADS..PADDED_ROOM if self.form.is_padded() && !ends_in_zeros(row, len) => {
                    None
                }
                len if len <= self.form.room => Some(core::slice::from_raw_parts(row, len)),
                _ if u32_at(row, 4) as usize <= self.form.room => None,
                _ => self.pool.part(u32_at(row, 0) as u64, u32_at(row, 4) as u64),
            }
        }
    }

    /// # Safety
    /// There is a row at the place.
    #[inline(always)]
    const unsafe fn found(&self, place: u32) -> Found {
        let position = place >> self.form.place_shift();
        if !self.source.image.shape.has(flag::NUMBERED) {
            return Found::new(true, position);
        }
        // SAFETY: by the contract.
        Found::new(true, unsafe { self.numbers.of(position as usize) })
    }

    /// The plain comparison, for a text whose sample led to this place.
    #[inline(always)]
    const fn check(&self, mut place: u32, text: &[u8]) -> Found {
        let mut may_be_twin = self.form.has_twins && !self.form.sample.covers(text.len());
        let are_large = matches!(self.form.sample, Sample::Words | Sample::Whole);
        while let Some(key) = self.key_at(place) {
            if equal_texts_outlined(text, key, are_large, self.ignores_case()) {
                // SAFETY: the row was just read.
                return unsafe { self.found(place) };
            }
            if !may_be_twin {
                break;
            }
            place = self.place(twin_hash(text, self.source.seeds, self.ignores_case()));
            may_be_twin = false;
        }
        Found::MISS
    }

    #[inline(always)]
    fn check_elsewhere<S: Known>(&self, place: u32, text: &[u8]) -> Found {
        /// # Safety
        /// As for [`reopen`].
        #[inline(never)]
        unsafe fn check<S: Known>(text: &[u8], image: Image<'_>, place: u32) -> Found {
            // SAFETY: by the contract.
            unsafe { reopen::<Rows<'_>, S>(Source::new(image)) }.check(place, text)
        }
        seldom();
        // SAFETY: the source opened as this layout, whose shape fits `S`.
        unsafe { check::<S>(text, self.source.image, place) }
    }

    /// # Safety
    /// `row` is one of the rows, and has room for `longest` bytes. The text has no more.
    #[inline(always)]
    unsafe fn row_holds<S: Known, const WIDTH: usize>(
        &self,
        row: *const u8,
        pieces: Pieces<'_, WIDTH>,
        longest: usize,
    ) -> bool {
        let (text, room) = (pieces.text(), self.form.room);
        // SAFETY: by the contract.
        unsafe {
            if const { S::PATTERN.implies(RANGED_AND_CASED) } && self.range.is_one_length() {
                return pieces.equals_at_known_length(row);
            }
            if const { WIDTH == QUADS } && self.form.is_padded() {
                let (own, theirs) = (padded_words(text), Words::at(row, 0));
                if has_flag!(S, self.source.image.shape, IGNORE_CASE) {
                    return equal_ignoring_case(
                        [own.0, own.1, 0, 0, 0, 0],
                        [theirs.0, theirs.1, 0, 0, 0, 0],
                        2,
                    );
                }
                return own.0 == u64_at(row, 0) && own.1 == u64_at(row, 8);
            }
            if u8_at(row, room) != text.len() as u8 {
                false
            } else if has_flag!(S, self.source.image.shape, IGNORE_CASE) {
                pieces.equals_ignoring_case(row, longest)
            } else {
                pieces.equals(row, longest)
            }
        }
    }

    /// The entries come first, so only members pay for a branch on whether the text fits a row.
    #[inline(always)]
    fn find_at<S: Known, const WIDTH: usize>(
        &self,
        place: u32,
        pieces: Pieces<'_, WIDTH>,
    ) -> Found {
        let RowForm { room, sample, has_twins, .. } = self.form;
        let Some(row) = self.row(place) else { return Found::MISS };
        let pieces = pieces.read_again();
        let text = pieces.text();
        if text.len() <= room {
            let longest = if WIDTH == BYTES { text.len() } else { room };
            // SAFETY: the row is there, and has room for the text.
            if unsafe { self.row_holds::<S, WIDTH>(row, pieces, longest) } {
                // SAFETY: likewise.
                return unsafe { self.found(place) };
            }
            seldom_and_apart();
            if !has_twins || sample.covers(longest) {
                return Found::MISS;
            }
        } else {
            seldom();
            if self.refuses(text.len()) {
                return Found::MISS;
            }
        }
        self.check_elsewhere::<S>(place, text)
    }

    #[inline(always)]
    fn find_sampled<S: Known, const WIDTH: usize>(&self, pieces: Pieces<'_, WIDTH>) -> Found {
        let hash = pieces.hash(self.source.seeds, self.ignores_case());
        self.find_at::<S, WIDTH>(self.place(hash), pieces)
    }

    /// A lookup by [`Sample::Ends`], for a text of under 2 widths unless those are words.
    #[inline(always)]
    fn find_by_ends<S: Known, const WIDTH: usize>(
        &self,
        pieces: Pieces<'_, WIDTH>,
        has_middle: bool,
    ) -> Found {
        let (text, room) = (pieces.text(), self.form.room);
        let ends = pieces.ends(has_middle);
        // With these numbers opaque, each load adds up its own address, which saves three instructions.
        let place = opaque(self.place(ends.hash(self.source.seeds, self.ignores_case())).into());
        if place >> self.form.place_shift() >= self.source.image.slots().into() {
            return Found::MISS;
        }
        let offset = self.offset(place as usize);
        // SAFETY: as `row` says, a row's bytes are readable at the offset, and the text fits them.
        unsafe {
            if const { S::PATTERN.implies(RANGED_AND_CASED) } && self.range.is_one_length() {
                if text.len() <= room && pieces.equals_at_known_length(self.in_rows(offset)) {
                    return self.found(place as u32);
                }
            } else if text.len() <= room && u8_at(self.in_rows(offset), room) == text.len() as u8 {
                let end = self.in_rows(opaque((offset + text.len()) as u64) as usize);
                let theirs = pieces.ends_at(self.in_rows(offset), end, has_middle);
                let is_equal = if has_flag!(S, self.source.image.shape, IGNORE_CASE) {
                    ends.equal_ignoring_case(theirs)
                } else {
                    ends.equal(theirs)
                };
                if is_equal {
                    return self.found(place as u32);
                }
            }
        }
        seldom();
        if self.refuses(text.len()) {
            return Found::MISS;
        }
        self.check_elsewhere::<S>(place as u32, text)
    }

    /// For batches: whether the text may be a member, and if so, the place to compare it at.
    #[inline(always)]
    pub(crate) fn candidate(&self, text: &[u8]) -> (bool, u32) {
        let place = self.place(match (self.form.sample, Pieces::<QUADS>::of(text)) {
            (Sample::Ends { has_middle }, Some(quads)) => {
                quads.widest_ends(has_middle).hash(self.source.seeds, self.ignores_case())
            }
            _ => self.hash(text),
        });
        (self.row(place).is_some(), place)
    }

    /// The rest of a candidate's lookup. The shape fits `S`.
    #[inline(always)]
    pub(crate) fn holds<S: Known>(&self, place: u32, text: &[u8]) -> bool {
        let found = match (self.form.sample, Pieces::<QUADS>::of(text), Pieces::<WORDS>::of(text)) {
            _ if self.refuses(text.len()) => Found::MISS,
            (Sample::Ends { has_middle: true }, _, Some(words)) => {
                self.find_at::<S, WORDS>(place, words)
            }
            (Sample::Ends { .. } | Sample::Quads, Some(quads), _) => {
                self.find_at::<S, QUADS>(place, quads)
            }
            (Sample::Words | Sample::Whole, _, Some(words)) => {
                self.find_at::<S, WORDS>(place, words)
            }
            _ => self.check(place, text),
        };
        found.hit()
    }

    #[inline]
    pub(crate) const fn const_find(&self, probe: Probe<'_>) -> Found {
        match probe {
            Probe::Text(text) if !self.refuses(text.len()) => {
                self.check(self.place(self.hash(text)), text)
            }
            _ => Found::MISS,
        }
    }
}

impl<'a> Lookup<'a> for Rows<'a> {
    const KEYS: Keys = Keys::Texts;
    const FOLDS_AFTER_A_MISS: bool = true;
    const USUAL: &'static [Pattern] = &[
        NARROW.without(UNUSUAL),
        WIDE.without(UNUSUAL),
        by_ends(7),
        by_ends(15),
        by_ends(16),
        by_ends(23),
    ];

    #[inline(always)]
    fn find<S: Known>(&self, probe: Probe<'_>) -> Found {
        let (Probe::Text(text), seeds) = (probe, self.source.seeds) else { return Found::MISS };
        if self.source.image.shape.has(flag::RANGED) && self.range.exclude(text.len()) {
            return Found::MISS;
        }
        // The guards always hold. They keep other samples' code from being compiled at all.
        match self.form.sample {
            Sample::Ends { has_middle } if const { S::PATTERN.allows(ENDS) } => {
                if let Some(words) = Pieces::<WORDS>::of(text) {
                    return self.find_by_ends::<S, WORDS>(words, has_middle);
                }
                if let Some(quads) = Pieces::<QUADS>::of(text) {
                    return self.find_by_ends::<S, QUADS>(quads, has_middle);
                }
                if let Some(bytes) = Pieces::<BYTES>::of(text) {
                    return self.find_sampled::<S, BYTES>(bytes);
                }
            }
            Sample::Quads if const { S::PATTERN.allows(NARROW) } => {
                if let Some(quads) = Pieces::<QUADS>::of(text) {
                    return self.find_sampled::<S, QUADS>(quads);
                }
                if let Some(bytes) = Pieces::<BYTES>::of(text) {
                    return self.find_sampled::<S, BYTES>(bytes);
                }
            }
            Sample::Words if const { S::PATTERN.allows(WIDE) } => {
                if let Some(words) = Pieces::<WORDS>::of(text) {
                    return self.find_sampled::<S, WORDS>(words);
                }
            }
            Sample::Whole if const { S::PATTERN.allows(WHOLE) } => {
                if let (Some(span), Some(words)) =
                    (Span::<{ class::LARGE }>::of(text), Pieces::<WORDS>::of(text))
                {
                    let place = self.place(span.hashed(seeds, self.ignores_case()));
                    return self.find_at::<S, WORDS>(place, words);
                }
            }
            _ => {}
        }
        if self.refuses(text.len()) {
            return Found::MISS;
        }
        if const { S::PATTERN.allows(WIDE) || S::PATTERN.allows(WHOLE) } {
            // SAFETY: the source opened as this layout, whose shape fits `S`.
            return unsafe { outlined::<Self, S>(text, self.source.image, seeds) };
        }
        // The other samples leave only the empty text.
        self.check_elsewhere::<S>(self.place(Sample::OF_NOTHING), &[])
    }

    #[inline(always)]
    fn is_plain(&self, _: Shape, text: &[u8]) -> bool {
        match (self.form.sample, Pieces::<QUADS>::of(text), Pieces::<WORDS>::of(text)) {
            (Sample::Ends { has_middle: true }, _, Some(words)) => words.is_short_ascii(),
            (Sample::Ends { .. } | Sample::Quads, Some(quads), _) => quads.is_short_ascii(),
            (Sample::Ends { .. } | Sample::Quads, ..) => match Pieces::<BYTES>::of(text) {
                Some(bytes) => bytes.is_short_ascii(),
                None => true,
            },
            (Sample::Words, _, Some(words)) => words.is_short_ascii(),
            _ => is_short_ascii(text, class::LARGE),
        }
    }

    #[inline(always)]
    fn find_rare_text<S: Known>(&self, text: &[u8]) -> Found {
        let place = self.place(self.hash(text));
        if self.row(place).is_none() {
            return Found::MISS;
        }
        self.check_elsewhere::<S>(place, text)
    }
}
