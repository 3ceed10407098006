//! What every layout provides.
//!
//! A layout is a type whose `open` checks the header's fields and takes its sections, so a value of
//! it proves the bounds that its lookup relies on. No contents of the sections can break them.
//! Const functions cannot call a trait, so each layout has these two as its own:
//!
//! ```text
//! const fn open(source: Source, sections: &mut Sections) -> Option<Self>
//! const fn const_find(&self, probe: Probe) -> Found
//! ```
//!
//! With slots, `open` takes an `S: Known`, as `Slots::open` does.

use crate::hash::seeds::Seeds;
use crate::hash::spans::{HIGH_BITS, class, is_short_ascii};
use crate::hash::words::{LONG, WordForm, Words};
use crate::image::header::flag;
use crate::image::sections::Sections;
use crate::image::shape::{Known, Pattern, Shape, Unknown};
use crate::image::view::Image;
use crate::key::probe::Probe;
use crate::portable::{opaque, select};

/// An image, and the seeds that its header expands to. An opened progression has two numbers of its own there.
#[derive(Clone, Copy, Debug)]
pub struct Source<'a> {
    pub(crate) image: Image<'a>,
    pub(crate) seeds: Seeds,
}

impl<'a> Source<'a> {
    /// Expands the seed.
    pub const fn new(image: Image<'a>) -> Self {
        Source { image, seeds: Seeds::new(image.seed()) }
    }
}

/// The result of a lookup: a mismatch, and above it a number.
///
/// One integer, so that a function can end by jumping to another that returns it. Also, a pair that comes
/// from a call by pointer might be undefined for all that LLVM knows, and what it then adds keeps a lookup's
/// branches from merging with the caller's.
#[derive(Clone, Copy, Debug)]
pub struct Found(u128);

impl Found {
    pub(crate) const MISS: Self = Found::new(false, 0);

    #[inline(always)]
    pub(crate) const fn new(hit: bool, number: u32) -> Self {
        Found::unless(!hit as u64, number)
    }

    /// A hit, unless there is a mismatch. That is not a `bool`, which the compiler would turn into branches.
    #[inline(always)]
    pub(crate) const fn unless(mismatch: u64, number: u32) -> Self {
        Found(mismatch as u128 | (number as u128) << 64)
    }

    #[inline(always)]
    pub(crate) const fn mismatch(self) -> u64 {
        self.0 as u64
    }

    /// A perfect hash's slot. Otherwise the key's position or match arm, if the table has those,
    /// and always either zero or below the number of keys.
    #[inline(always)]
    pub const fn number(self) -> usize {
        (self.0 >> 64) as usize
    }

    /// The result of a lookup with no branch on the answer. If it can trace a number back to the
    /// comparison, the compiler adds such a branch where the caller picks a value by it.
    #[inline(always)]
    pub(crate) fn kept_branchless(self, is_needed: bool) -> Self {
        let mismatch = if is_needed { opaque(self.mismatch()) } else { self.mismatch() };
        Found::unless(mismatch, self.number() as u32)
    }

    /// Whether the table claims the key.
    #[inline(always)]
    pub const fn hit(self) -> bool {
        self.mismatch() == 0
    }

    /// The number of a key that was found, or else one above `u32::MAX`.
    #[inline(always)]
    pub(crate) fn number_or_more(self) -> u64 {
        select(self.hit(), self.number() as u64, u64::MAX)
    }
}

/// See [`Lookup::KEYS`].
pub(crate) enum Keys {
    Any,
    Texts,
    /// Booleans and characters too.
    Integers,
    Tuples,
}

/// Lets generic code open a layout. `opened` implements it from the layout's own `open`.
pub(crate) trait Open<'a>: Copy {
    fn open<S: Known>(source: Source<'a>, sections: &mut Sections<'a>) -> Option<Self>;
}

/// A layout's lookup at run time.
pub(crate) trait Lookup<'a>: Open<'a> {
    /// The keys that it can hold. No code is compiled for others.
    const KEYS: Keys = Keys::Any;

    /// Whether it tells its keys from others.
    const HAS_CELLS: bool = true;

    /// Whether it is exact, and branches on the answer. A text that it finds then needs no folding, so
    /// only the others are checked for that.
    const FOLDS_AFTER_A_MISS: bool = false;

    /// Whether its [`outlined`] part is rare, so that tables of any size can share that.
    const SHARES_CODE: bool = true;

    /// The shapes that get code of their own when an image is opened at run time. At most six.
    const USUAL: &'static [Pattern] = &[];

    /// Agrees with `const_find`. The shape fits `S`.
    fn find<S: Known>(&self, probe: Probe<'_>) -> Found;

    /// `find`, for the builder's check of every key, which a macro runs unoptimised.
    #[inline(always)]
    fn find_for_builder(&self, probe: Probe<'_>) -> Found {
        self.find::<Unknown>(probe)
    }

    /// Whether a glance shows that Unicode's folding cannot change the answer. Reading the text as
    /// `find` does makes that nearly free.
    #[inline(always)]
    fn is_plain(&self, shape: Shape, text: &[u8]) -> bool {
        let words = match text.len() {
            LONG.. => return is_short_ascii(text, class::LARGE),
            _ if matches!(shape.word_form(), WordForm::WordEnds) => Words::of_word_ends(text),
            _ if shape.has(flag::TINY_KEYS) => Words::of_short_branchless(text),
            _ => Words::of_short(text),
        };
        words.either() & HIGH_BITS == 0
    }

    /// The rest of `find`, for texts that are not worth inlining. See [`outlined`].
    #[inline(always)]
    fn find_rare_text<S: Known>(&self, _text: &[u8]) -> Found {
        Found::MISS
    }
}

/// Opens a layout again, which compiles to a few loads and none of the checks.
///
/// # Safety
/// `source` has opened as an `L`, has the seeds that opening left it, and fits `S`.
#[inline(always)]
pub(crate) unsafe fn reopen<'a, L: Open<'a>, S: Known>(source: Source<'a>) -> L {
    let image = source.image.assuming(S::PATTERN);
    // SAFETY: by the contract.
    unsafe { core::hint::assert_unchecked(image.has_sizes_of::<S>()) };
    // SAFETY: by the contract, and `open` depends on nothing that can change.
    let mut sections = unsafe { image.sections().proven() };
    match L::open::<S>(Source { image, seeds: source.seeds }, &mut sections) {
        Some(layout) => layout,
        // SAFETY: likewise.
        None => unsafe { core::hint::unreachable_unchecked() },
    }
}

/// Calls [`Lookup::find_rare_text`] in a function of its own. All arguments fit registers, so the
/// caller keeps nothing in memory for it.
///
/// # Safety
/// As for [`reopen`].
#[inline(never)]
pub(crate) unsafe fn outlined<'a, L: Lookup<'a>, S: Known>(
    text: &[u8],
    image: Image<'a>,
    seeds: Seeds,
) -> Found {
    // SAFETY: by the contract.
    unsafe { reopen::<L, S>(Source { image, seeds }) }.find_rare_text::<S>(text)
}
