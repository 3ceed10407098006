//! The lookup function that a table's handle points to.
//!
//! It is compiled for one layout, one kind of key and what is known of the shape, so a binary links
//! only what its tables use. Where the compiler sees the handle, it inlines the function and folds
//! the header's fields. Elsewhere, and when not optimising, a lookup is one call.

use crate::bytes::u32_at;
use crate::hash::seeds::Seeds;
use crate::image::shape::{Known, Pattern, RowConstants, Shape, Unknown};
use crate::image::view::Image;
use crate::key::kind::Kind;
use crate::key::probe::{Integer, Parts, Probe};
use crate::key::query::Key;
use crate::lookup::folding::{EMPTY_BUFFER, fold_char, fold_text, needs_no_folding};
use crate::lookup::layout::{Found, Keys, Lookup, Source, reopen};
use crate::portable::known_late;
use core::marker::PhantomData;

/// A function for each form of [`Probe`], so that the key travels in registers. The key comes first, where
/// x86's multiplies leave it alone.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Finder {
    /// Every table has one, so a text needs no test before the call.
    text: FindText,
    /// Behind a pointer, to keep the handle small.
    other: Option<&'static Other>,
}

type FindText = unsafe fn(&[u8], &Source<'static>, Callee) -> Found;

#[derive(Debug)]
enum Other {
    Integer(unsafe fn(u128, bool, &Source<'static>, Callee) -> Found),
    Char(unsafe fn(char, &Source<'static>, Callee) -> Found),
    Parts(unsafe fn(&dyn Parts, &Source<'static>, Callee) -> Found),
}

/// The function's own address, which it ignores. Passing it makes x86 call through a register, where the compiler
/// would otherwise call through memory. On a Zen 3 that takes up to 0.5 ns more.
type Callee = *const ();

impl Finder {
    /// No key is found.
    pub(crate) const NOTHING: Self = Finder { text: |_, _, _| Found::MISS, other: None };

    /// The function for a layout `L` of this shape, which fits `S`.
    pub(crate) const fn choose<L: Lookup<'static>, K: Key, S: Known, const HAS_CELLS: bool>(
        shape: Shape,
    ) -> Self {
        // No function is compiled that the table cannot need: a macro's has one shape, and only a
        // perfect hash has a layout without cells.
        let usual = const {
            if S::PATTERN.is_whole() || L::HAS_CELLS != HAS_CELLS {
                [Self::NOTHING; 6]
            } else {
                [
                    Self::usual::<L, K, 0>(),
                    Self::usual::<L, K, 1>(),
                    Self::usual::<L, K, 2>(),
                    Self::usual::<L, K, 3>(),
                    Self::usual::<L, K, 4>(),
                    Self::usual::<L, K, 5>(),
                ]
            }
        };
        if shape.is_folded() {
            return const {
                match L::HAS_CELLS == HAS_CELLS && S::PATTERN.may_be_folded() {
                    true => Self::folding::<L, K, S>(),
                    false => Self::NOTHING,
                }
            };
        }
        let mut index = 0;
        while index < L::USUAL.len() && !S::PATTERN.is_whole() {
            if shape.fits(L::USUAL[index]) {
                return usual[index];
            }
            index += 1;
        }
        const { if L::HAS_CELLS == HAS_CELLS { Self::of::<L, K, S>() } else { Self::NOTHING } }
    }

    const fn usual<L: Lookup<'static>, K: Key, const INDEX: usize>() -> Self {
        if INDEX < L::USUAL.len() { Self::of::<L, K, Usual<L, INDEX>>() } else { Self::NOTHING }
    }

    const fn of<L: Lookup<'static>, K: Key, S: Known>() -> Self {
        let other = match (K::KIND, L::KEYS) {
            (Kind::Str | Kind::Bytes | Kind::Array(_), Keys::Any | Keys::Texts) => {
                let text: FindText = const {
                    match S::LENGTH {
                        Some(_) => find_text_of_one_length::<L, S>,
                        None => find_text::<L, S>,
                    }
                };
                return Finder { text, other: None };
            }
            (Kind::Integer { bits: 128, .. }, Keys::Any | Keys::Integers) => {
                &Other::Integer(find_wide_integer::<L, S>)
            }
            (Kind::Bool | Kind::Integer { .. }, Keys::Any | Keys::Integers) => {
                &Other::Integer(find_integer::<L, S>)
            }
            (Kind::Char, Keys::Any | Keys::Integers) => &Other::Char(find_char::<L, S>),
            (Kind::Tuple(_), Keys::Any | Keys::Tuples) => &Other::Parts(find_parts::<L, S>),
            _ => return Self::NOTHING,
        };
        Finder { other: Some(other), ..Self::NOTHING }
    }

    const fn folding<L: Lookup<'static>, K: Key, S: Known>() -> Self {
        match (K::KIND, L::KEYS) {
            (Kind::Str | Kind::Bytes | Kind::Array(_), Keys::Any | Keys::Texts) => {
                Finder { text: find_folded_text::<L, S>, other: None }
            }
            (Kind::Char, Keys::Any | Keys::Integers) => {
                Finder { other: Some(&Other::Char(find_folded_char::<L, S>)), ..Self::NOTHING }
            }
            _ => Self::NOTHING,
        }
    }

    /// # Safety
    /// The finder was chosen for the layout and the shape of `source`, whose bytes still live.
    #[inline(always)]
    pub(crate) unsafe fn find(&self, source: &Source<'static>, probe: Probe<'_>) -> Found {
        // SAFETY: by the contract.
        unsafe {
            match (self.other, probe) {
                (_, Probe::Text(text)) => {
                    let find = self.text;
                    find(text, source, find as Callee)
                }
                (Some(&Other::Integer(find)), Probe::Integer(Integer { value, negative, .. })) => {
                    find(value, negative, source, find as Callee)
                }
                (Some(&Other::Char(find)), Probe::Char(char)) => find(char, source, find as Callee),
                (Some(&Other::Parts(find)), Probe::Parts(parts)) => {
                    find(parts, source, find as Callee)
                }
                _ => Found::MISS,
            }
        }
    }
}

/// One of a layout's usual shapes.
pub(crate) struct Usual<L, const INDEX: usize>(PhantomData<L>);

impl<L: Lookup<'static>, const INDEX: usize> Known for Usual<L, INDEX> {
    const PATTERN: Pattern =
        if INDEX < L::USUAL.len() { L::USUAL[INDEX] } else { Unknown::PATTERN };
    type AnySize = Self;
}

/// Defines functions for handles to point to. Each states its table's constants, and inlines the rest, which all
/// tables of one shape have in common.
macro_rules! finders {
    ($source:ident; $($name:ident($($argument:ident: $type:ty),*) = $found:expr;)*) => {$(
        /// # Safety
        /// As for [`reopen`].
        #[inline(always)]
        unsafe fn $name<L: Lookup<'static>, S: Known>(
            $($argument: $type,)*
            source: &Source<'static>,
            _: Callee,
        ) -> Found {
            #[inline(always)]
            unsafe fn body<L: Lookup<'static>, S: Known>(
                $($argument: $type,)*
                $source: &Source<'static>,
            ) -> Found {
                // SAFETY: as for the caller.
                unsafe { $found }
            }
            // SAFETY: by the contract.
            unsafe {
                if const { S::SIZES.is_none() || !L::SHARES_CODE } {
                    return body::<L, S>($($argument,)* source);
                }
                core::hint::assert_unchecked(source.image.has_sizes_of::<S>());
                let find: unsafe fn($($type,)* &Source<'static>) -> Found = body::<L, S::AnySize>;
                if const { S::ROWS.is_some() } {
                    let rows = const { S::ROWS }.unwrap_unchecked();
                    return known_late(find)($($argument,)* &with_constants(source, rows));
                }
                known_late(find)($($argument,)* source)
            }
        }
    )*};
}

finders! {
    source;
    find_text(text: &[u8]) = find::<L, S>(Probe::Text(text), source);
    find_integer(value: u128, negative: bool) =
        find::<L, S>(Probe::Integer(Integer { value, wide: false, negative }), source);
    find_wide_integer(value: u128, negative: bool) =
        find::<L, S>(Probe::Integer(Integer { value, wide: true, negative }), source);
    find_char(char: char) = find::<L, S>(Probe::Char(char), source);
    find_parts(parts: &dyn Parts) = find::<L, S>(Probe::Parts(parts), source);
    find_folded_text(text: &[u8]) = find_unless_it_folds::<L, S>(text, source);
    find_folded_char(char: char) = {
        let folded = if char.is_ascii() { char } else { fold_char(source.image, char) };
        find::<L, S>(Probe::Char(folded), source)
    };
}

/// Makes the length a constant before the rest is inlined. LLVM would otherwise learn it too late, unless it
/// optimises twice.
///
/// # Safety
/// As for [`reopen`].
#[inline(always)]
unsafe fn find_text_of_one_length<L: Lookup<'static>, S: Known>(
    text: &[u8],
    source: &Source<'static>,
    callee: Callee,
) -> Found {
    let len = const { if let Some(len) = S::LENGTH { len } else { 0 } };
    if text.len() != len {
        return Found::MISS;
    }
    // SAFETY: by the contract.
    unsafe { find_text::<L, S>(&text[..len], source, callee) }
}

/// The same source, of which the compiler now knows these.
///
/// # Safety
/// The image [fits](Image::fits) the type that they come from.
#[inline(always)]
unsafe fn with_constants(source: &Source<'static>, rows: RowConstants) -> Source<'static> {
    let (start, [least, span]) = (source.image.bytes().as_ptr(), rows.range);
    // SAFETY: by the contract.
    unsafe {
        let range = start.add(rows.range_at);
        core::hint::assert_unchecked((u32_at(range, 0) == least) & (u32_at(range, 4) == span));
    }
    Source { image: source.image, seeds: rows.seeds }
}

/// # Safety
/// As for [`reopen`].
#[inline(always)]
unsafe fn find<L: Lookup<'static>, S: Known>(probe: Probe<'_>, source: &Source<'static>) -> Found {
    // SAFETY: by the contract.
    unsafe { reopen::<L, S>(*source) }.find::<S>(probe)
}

/// # Safety
/// As for [`reopen`].
#[inline(always)]
unsafe fn find_unless_it_folds<L: Lookup<'static>, S: Known>(
    text: &[u8],
    source: &Source<'static>,
) -> Found {
    #[inline(never)]
    unsafe fn outlined<L: Lookup<'static>, S: Known>(
        text: &[u8],
        image: Image<'static>,
        seeds: Seeds,
    ) -> Found {
        let source = Source { image, seeds };
        // SAFETY: as for the caller.
        fold_and_find(image, text, unsafe { bound(&source, find_text::<L, S>) })
    }
    // SAFETY: by the contract.
    unsafe {
        // A stored table shares the code of those that do not fold.
        if const { !S::PATTERN.is_whole() } {
            return fold_and_find(source.image, text, bound(source, find_text::<L, S>));
        }
        let layout = reopen::<L, S>(*source);
        if L::FOLDS_AFTER_A_MISS {
            let found = layout.find::<S>(Probe::Text(text));
            if found.hit() {
                return found;
            }
        }
        match layout.is_plain(source.image.shape.assuming(S::PATTERN), text) {
            true if L::FOLDS_AFTER_A_MISS => Found::MISS,
            true => layout.find::<S>(Probe::Text(text)),
            false => outlined::<L, S>(text, source.image, source.seeds),
        }
    }
}

/// # Safety
/// `find` was chosen for the layout and the shape of `source`.
#[inline(always)]
unsafe fn bound(source: &Source<'static>, find: FindText) -> impl Fn(&[u8]) -> Found {
    // SAFETY: by the contract.
    move |text| unsafe { find(text, source, find as Callee) }
}

/// Generic, so that only a program that folds compiles it. Every table passes the same `F`.
#[inline(never)]
fn fold_and_find<F: Fn(&[u8]) -> Found>(image: Image<'_>, text: &[u8], find: F) -> Found {
    if needs_no_folding(image, text) {
        return find(text);
    }
    fold_text(image, text, &mut { EMPTY_BUFFER }).map_or(Found::MISS, find)
}
