//! Lookups in a table's image.
//!
//! The plain version, in `general`, serves every layout:
//!
//! ```text
//! spot = locate(hash(key))
//! found = cells[spot] holds key
//! ```
//!
//! What makes it fast:
//! - `direct` inlines the default layouts into the caller, where a static's fields become constants.
//! - The rest sits behind function pointers chosen on opening, so a binary links only what its
//!   tables use.
//! - Nothing branches on whether the key was found.
//! - Reads are unchecked. [`Header::parse`] has shown that every section lies within the image, and
//!   each index is scaled or clamped to its section. No contents can change that.

mod batch;
mod cells;
mod direct;
mod general;
mod locate;
mod ribbon;

use crate::bytes::{low_bits, read};
use crate::hash::Seeds;
use crate::header::{Cell, Header, Placement, Sections, flag};
use crate::key::Probe;
use crate::open_error::OpenError;
use crate::words::{LONG, LongText};
use core::marker::PhantomData;

/// The result of a lookup.
#[derive(Clone, Copy, Debug)]
pub struct Found {
    /// Zero if the table claims the key. Not a `bool`, which the compiler would turn into branches.
    mismatch: u64,
    /// Below the number of slots, or zero.
    slot: usize,
}

impl Found {
    const MISS: Self = Found::new(false, 0);

    #[inline(always)]
    const fn new(hit: bool, slot: usize) -> Self {
        Found { mismatch: !hit as u64, slot }
    }

    /// Whether the table claims the key.
    #[inline(always)]
    pub const fn hit(self) -> bool {
        self.mismatch == 0
    }
}

/// A checked header, and what lookups derive from it.
#[derive(Clone, Copy, Debug)]
pub struct Layout {
    header: Header,
    sections: Sections,
    seeds: Seeds,
    /// The bits of a cell that holds a fingerprint or an offset.
    mask: u64,
    /// The low and high words of the integer that offsets count from.
    base: [u64; 2],
    /// The inverse and the rotation of a progression's step.
    step: (u64, u8),
    /// The buckets of each two-level shard.
    shard_buckets: u32,
    /// Whether the slot is the one that `locate_direct` gives for the usual hash.
    direct: bool,
    /// Texts of 1 to this many bytes take the inlined path. Zero for none.
    inline_lengths: u8,
    /// The answer for the empty text, if others are inlined.
    empty_text: Found,
    find_other_text: fn(View<'_>, &[u8]) -> Found,
    find_other: fn(View<'_>, Probe<'_>) -> Found,
    locate_keyed: fn(View<'_>, Probe<'_>) -> usize,
}

impl Layout {
    /// Checks an image in constant time.
    pub const fn parse(image: &[u8]) -> Result<Self, OpenError> {
        let (header, sections) = match Header::parse(image) {
            Ok(parsed) => parsed,
            Err(error) => return Err(error),
        };
        if header.has(flag::KEYED) && !cfg!(feature = "crypto") {
            return Err(OpenError::NeedsCrypto);
        }
        let direct = matches!(header.placement, Placement::SingleSeed | Placement::TwoLevel)
            && !header.has(flag::KEYED);
        let direct_text = direct && matches!(header.cell, Cell::Text | Cell::Fingerprint);
        let (base, step) = (sections.base as usize, sections.placement as usize);
        let mut layout = Layout {
            header,
            sections,
            seeds: Seeds::new(header.seed),
            mask: low_bits(header.bits as u32),
            base: [read(image, base, 8), read(image, base + 8, 8)],
            step: (read(image, step, 8), read(image, step + 8, 1) as u8),
            shard_buckets: match header.buckets.checked_div(header.shards) {
                Some(each) => each,
                None => 0,
            },
            direct,
            inline_lengths: if direct_text { LONG as u8 - 1 } else { 0 },
            empty_text: Found::MISS,
            find_other_text: |_, _| Found::MISS,
            find_other: |_, _| Found::MISS,
            locate_keyed: |_, _| 0,
        };
        layout.choose_outlined_paths();
        if direct_text {
            layout.empty_text = layout.view(image).const_find(Probe::Text(&[]));
        }
        Ok(layout)
    }

    const fn choose_outlined_paths(&mut self) {
        let header = &self.header;
        if matches!(header.placement, Placement::Empty | Placement::Progression) {
            return;
        }
        if matches!(header.cell, Cell::Nothing) {
            if header.has(flag::KEYED) {
                self.locate_keyed = |view, probe| view.locate(view.hash(probe)).index;
            }
            return;
        }
        if !self.direct
            || matches!(header.cell, Cell::Parts | Cell::WideInteger)
            || header.tag.is_tuple()
        {
            self.find_other = |view, probe| view.find_general(probe);
        }
        if self.inline_lengths != 0 {
            self.find_other_text = match (header.cell, header.has(flag::IGNORE_CASE)) {
                (Cell::Text, _) if !header.has(flag::LONG_KEYS) => find_empty,
                (Cell::Text, false) => find_long::<true, false>,
                (Cell::Text, true) => find_long::<true, true>,
                (_, false) => find_long::<false, false>,
                (_, true) => find_long::<false, true>,
            };
        } else if !self.direct {
            self.find_other_text = |view, text| view.find_general(Probe::Text(text));
        }
    }

    /// The header's fields.
    #[inline(always)]
    pub const fn header(&self) -> &Header {
        &self.header
    }

    /// Where the sections start.
    pub const fn sections(&self) -> &Sections {
        &self.sections
    }

    /// Pairs the layout with its image.
    ///
    /// # Panics
    /// If `image` is shorter than the header says.
    #[inline(always)]
    pub const fn view<'a>(&'a self, image: &'a [u8]) -> View<'a> {
        assert!(image.len() >= self.header.image_len as usize);
        // SAFETY: just checked.
        unsafe { self.view_unchecked(image) }
    }

    /// # Safety
    /// `image` has at least `image_len` bytes.
    #[inline(always)]
    pub(crate) const unsafe fn view_unchecked<'a>(&'a self, image: &'a [u8]) -> View<'a> {
        View { layout: self, start: image.as_ptr(), image: PhantomData }
    }
}

/// Finds no text but the empty one, which was looked up on opening.
fn find_empty(view: View<'_>, text: &[u8]) -> Found {
    if text.is_empty() { view.layout.empty_text } else { Found::MISS }
}

/// Only chosen for a direct table, with text cells if `EXACT` and else with fingerprints.
fn find_long<const EXACT: bool, const IGNORE_CASE: bool>(view: View<'_>, text: &[u8]) -> Found {
    #[inline(always)]
    fn find<const EXACT: bool, const IGNORE_CASE: bool>(view: View<'_>, text: &[u8]) -> Found {
        let Some(text) = LongText::new(text) else { return find_empty(view, text) };
        let tail = text.tail_quickly(IGNORE_CASE);
        let hash = view.finish(view.layout.seeds.long_text(text, tail, IGNORE_CASE));
        // SAFETY: `choose_outlined_paths` picks this function for such tables alone.
        unsafe {
            let spot = view.locate_direct(hash);
            let hit = if EXACT {
                view.holds_long_text(spot.index, text, tail, IGNORE_CASE)
            } else {
                view.holds_fingerprint(spot)
            };
            Found::new(hit, spot.index)
        }
    }
    /// A copy of its own, so that the usual lengths compile to code without the loops.
    #[inline(never)]
    fn find_very_long<const EXACT: bool, const IGNORE_CASE: bool>(
        view: View<'_>,
        text: &[u8],
    ) -> Found {
        find::<EXACT, IGNORE_CASE>(view, text)
    }
    if text.len() > 64 {
        find_very_long::<EXACT, IGNORE_CASE>(view, text)
    } else {
        find::<EXACT, IGNORE_CASE>(view, text)
    }
}

/// A layout with an image that is long enough for it. Two words, so it travels in registers.
#[derive(Clone, Copy, Debug)]
pub struct View<'a> {
    layout: &'a Layout,
    start: *const u8,
    image: PhantomData<&'a [u8]>,
}

impl<'a> View<'a> {
    #[inline(always)]
    const fn header(self) -> &'a Header {
        &self.layout.header
    }

    /// The image from `offset` on, for checked reads.
    #[inline(always)]
    const fn section(self, offset: u32) -> &'a [u8] {
        // SAFETY: a view is only made from a slice of at least `image_len` bytes that lives for `'a`.
        let image =
            unsafe { core::slice::from_raw_parts(self.start, self.header().image_len as usize) };
        match image.split_at_checked(offset as usize) {
            Some((_, section)) => section,
            None => &[],
        }
    }
}
