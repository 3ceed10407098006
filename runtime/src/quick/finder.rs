//! Chooses the function that looks a table's keys up.
//!
//! A table that is known while compiling gets a function of its own, in which its header is all constants, and
//! a binary links no other layout. Where the compiler sees the table's handle, it inlines that function.
//! Elsewhere a lookup is one call. Tables that are opened at run time share one copy.

use crate::format::find::{self, code};
use crate::format::folding::{EMPTY_BUFFER, fold_char, fold_text};
use crate::format::found::Found;
use crate::format::header::{Hashed, Layout};
use crate::format::image::Image;
use crate::format::layouts::{fingerprints, integer_rows, integers, listed_texts, ribbon, rows};
use crate::format::placement::locate;
use crate::format::words::{LONG, Words};
use crate::key::kind::Kind;
use crate::key::probe::{Integer, Parts, Probe};
use crate::quick::keywords::Keywords;
use crate::quick::rows::Rows;
use crate::quick::{self, parity, whole};

/// A type that stands for one table.
pub trait Source {
    /// `None` if the table is opened at run time.
    const IMAGE: Option<&'static Image<'static>>;
}

/// Any table that is opened at run time.
struct Opened;

impl Source for Opened {
    const IMAGE: Option<&'static Image<'static>> = None;
}

// The key comes first, where x86's multiplies leave it alone.
type FindText = fn(&[u8], &Image<'_>) -> Found;
type FindInteger = fn(u128, bool, bool, &Image<'_>) -> Found;

/// A function for each form of [`Probe`], so that the key travels in registers.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Finder {
    /// No key is found.
    Nothing,
    Text(FindText),
    /// It takes the fields of an [`Integer`].
    Integer(FindInteger),
    Char(fn(char, &Image<'_>) -> Found),
    Parts(fn(&dyn Parts, &Image<'_>) -> Found),
}

impl Finder {
    /// For the table `S`, which is `image`. Called in a constant, it has only the chosen function compiled.
    pub(crate) const fn choose<S: Source>(kind: Kind, image: &Image<'_>) -> Self {
        match kind {
            Kind::Str | Kind::Caseless { .. } | Kind::Bytes | Kind::Array(_) => {
                Finder::Text(for_texts::<S>(image))
            }
            Kind::Bool | Kind::Integer { .. } => Finder::Integer(for_integers::<S>(image)),
            Kind::Char => Finder::Char(character::<S>),
            Kind::Tuple(_) | Kind::Slice(_) => Finder::Parts(tuple),
        }
    }

    // For tables that are opened at run time. Apart, so that a program links only its kind of key. Only those
    // for texts are compiled with this crate, which every user waits for.
    #[inline(never)]
    pub(crate) const fn of_texts(image: &Image<'_>) -> Self {
        Finder::Text(for_texts::<Opened>(image))
    }

    #[inline]
    pub(crate) const fn of_integers(image: &Image<'_>) -> Self {
        Finder::Integer(for_integers::<Opened>(image))
    }

    #[inline]
    pub(crate) const fn of_characters(_: &Image<'_>) -> Self {
        Finder::Char(character::<Opened>)
    }

    #[inline]
    pub(crate) const fn of_tuples(_: &Image<'_>) -> Self {
        Finder::Parts(tuple)
    }

    #[inline(always)]
    pub(crate) fn find(&self, image: &Image<'_>, key: Probe<'_>) -> Found {
        match (key, *self) {
            (Probe::Text(text), Finder::Text(find)) => find(text, image),
            (Probe::Integer(key), Finder::Integer(find)) => {
                find(key.value, key.wide, key.negative, image)
            }
            (Probe::Char(char), Finder::Char(find)) => find(char, image),
            (Probe::Parts(parts), Finder::Parts(find)) => find(parts, image),
            _ => Found::MISS,
        }
    }
}

const fn for_texts<S: Source>(image: &Image<'_>) -> FindText {
    match image.header.tag.is_folded() {
        true if const { S::IMAGE.is_some() } => unless_it_folds::<S>,
        true => fold_for_opened,
        false => for_folded_texts::<S>(image),
    }
}

const fn for_folded_texts<S: Source>(image: &Image<'_>) -> FindText {
    let is_compiled = const { S::IMAGE.is_some() };
    match image.header.layout {
        Layout::Keywords => in_keywords::<S>,
        Layout::Rows => in_rows::<S>,
        _ if image.header.is_keyed || !matches!(image.header.hashed, Hashed::Whole) => plain_text,
        Layout::ListedTexts | Layout::SlotTexts if is_compiled => in_listed_texts::<S>,
        Layout::Fingerprints | Layout::Bare if is_compiled || image.has_plain_pilots => {
            text_in_slots::<S>
        }
        Layout::Ribbon => text_in_ribbon::<S>,
        _ => plain_text,
    }
}

const fn for_integers<S: Source>(image: &Image<'_>) -> FindInteger {
    match image.header.layout {
        _ if image.header.is_keyed => plain_integer,
        Layout::IntegerRows => in_integer_rows::<S>,
        Layout::Offsets => in_offsets::<S>,
        Layout::Progression => in_progression::<S>,
        Layout::WideIntegers => in_wide_integers::<S>,
        Layout::ListedIntegers => in_listed_integers::<S>,
        Layout::Fingerprints | Layout::Bare => integer_in_slots::<S>,
        Layout::Ribbon => integer_in_ribbon::<S>,
        _ => plain_integer,
    }
}

/// The table `S` as a constant, or else the one that its handle passed.
macro_rules! image {
    ($handle:ident) => {
        if let Some(image) = S::IMAGE { image } else { $handle }
    };
}

#[inline(always)]
fn in_keywords<S: Source>(text: &[u8], handle: &Image<'_>) -> Found {
    let Some(keywords) = Keywords::of(image!(handle)) else { return Found::MISS };
    keywords.find(text, const { S::IMAGE.is_some() })
}

#[inline(always)]
fn in_rows<S: Source>(text: &[u8], handle: &Image<'_>) -> Found {
    let Some(rows) = Rows::of(image!(handle), const { S::IMAGE.is_some() }) else {
        return Found::MISS;
    };
    rows.find(text)
}

// A table that is built for size should not be copied into each caller.
#[inline(never)]
fn in_listed_texts<S: Source>(text: &[u8], handle: &Image<'_>) -> Found {
    let image = image!(handle);
    // Short keys then link no hash of long texts.
    if image.header.longest < LONG as u32 && text.len() >= LONG {
        return Found::MISS;
    }
    match listed_texts::candidate(image, locate(image, whole::hash(image, text))) {
        Some((key, found)) if whole::equal(text, key, image.header.ignores_case) => found,
        _ => Found::MISS,
    }
}

#[inline(always)]
fn text_in_slots<S: Source>(text: &[u8], handle: &Image<'_>) -> Found {
    let image = image!(handle);
    let hash = whole::hash(image, text);
    if const { S::IMAGE.is_some() } {
        in_slots(image, hash)
    } else {
        quick::fingerprints::find(image, hash)
    }
}

#[inline(never)]
fn text_in_ribbon<S: Source>(text: &[u8], handle: &Image<'_>) -> Found {
    let image = image!(handle);
    let hash = match S::IMAGE {
        Some(_) => whole::hash(image, text),
        None => image.finish(whole::hash_by_call(image, text)),
    };
    in_ribbon(image, hash)
}

#[inline(always)]
fn in_slots(image: &Image<'_>, hash: u64) -> Found {
    match image.header.layout {
        Layout::Bare => fingerprints::find_bare(locate(image, hash)),
        _ => fingerprints::find(image, locate(image, hash)),
    }
}

#[inline(always)]
fn in_ribbon(image: &Image<'_>, hash: u64) -> Found {
    let Some(selected) = ribbon::select(image, hash) else { return Found::MISS };
    ribbon::check(image, hash, parity::sum(selected))
}

/// Defines lookups of integers, each by an expression of the image, the key and its hash.
macro_rules! integer_finders {
    (|$image:ident, $key:ident, $hash:ident| $($name:ident = $found:expr;)*) => {$(
        #[inline(always)]
        #[allow(unused_variables)]
        fn $name<S: Source>(value: u128, wide: bool, negative: bool, handle: &Image<'_>) -> Found {
            let ($image, $key) = (image!(handle), Integer { value, wide, negative });
            let $hash = $image.hash(Words::of_integer(value));
            $found.without_branch()
        }
    )*};
}

integer_finders! { |image, key, hash|
    in_integer_rows = integer_rows::find(image, key);
    in_offsets = integers::find_offset(image, key, hash);
    in_progression = integers::find_in_progression(image, key);
    in_wide_integers = integers::find_wide(image, key, hash);
    in_listed_integers = integers::find_listed(image, key, hash);
    integer_in_slots = match S::IMAGE {
        None if image.has_plain_pilots => quick::fingerprints::find(image, hash),
        _ => in_slots(image, hash),
    };
    integer_in_ribbon = in_ribbon(image, hash);
}

fn plain_text(text: &[u8], image: &Image<'_>) -> Found {
    find::other_text(image, text, find::digest(image, Probe::Text(text)))
}

#[inline]
fn plain_integer(value: u128, wide: bool, negative: bool, image: &Image<'_>) -> Found {
    find::find_folded(image, Probe::Integer(Integer { value, wide, negative }))
}

#[inline]
fn tuple(parts: &dyn Parts, image: &Image<'_>) -> Found {
    find::find_folded(image, Probe::Parts(parts))
}

#[inline(always)]
fn character<S: Source>(char: char, handle: &Image<'_>) -> Found {
    let image = image!(handle);
    let char = if image.header.tag.is_folded() && !char.is_ascii() {
        fold_char(image, char)
    } else {
        char
    };
    if image.header.is_keyed {
        return find::find_folded(image, Probe::Char(char));
    }
    let known =
        const { if let Some(image) = S::IMAGE { Some(for_integers::<S>(image)) } else { None } };
    let find = if let Some(find) = known { find } else { for_integers::<Opened>(image) };
    find(code(image, char).value, false, false, image)
}

/// For `ignore_case = unicode`. Folding leaves ASCII to the layout.
#[inline(always)]
fn unless_it_folds<S: Source>(text: &[u8], handle: &Image<'_>) -> Found {
    let image = image!(handle);
    let find = const {
        if let Some(image) = S::IMAGE { for_folded_texts::<S>(image) } else { plain_text }
    };
    if let Layout::Rows = image.header.layout {
        // A text that matches a folded key is folded already. Rows branch on their answer in any case.
        let found = find(text, image);
        if found.is_hit() || whole::is_short_ascii(text, rows::room(&image.header) > LONG) {
            return found;
        }
    } else if whole::is_short_ascii(text, image.header.longest > LONG as u32) {
        return find(text, image);
    }
    fold_and_find(text, image, find)
}

fn fold_for_opened(text: &[u8], image: &Image<'_>) -> Found {
    fold_and_find(text, image, for_folded_texts::<Opened>(image))
}

#[inline(never)]
fn fold_and_find(text: &[u8], image: &Image<'_>, find: FindText) -> Found {
    if whole::is_short_ascii(text, true) {
        return find(text, image);
    }
    fold_text(image, text, &mut { EMPTY_BUFFER }).map_or(Found::MISS, |text| find(text, image))
}
