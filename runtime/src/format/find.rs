//! The plain lookup, for an image of any layout and version. It defines a table's answers.
//!
//! It serves constants, the builder's check of every key, keyed tables and retired layouts, and each lookup
//! in `quick` is tested against it.

use crate::format::folding::{EMPTY_BUFFER, fold};
use crate::format::found::Found;
use crate::format::header::{Hashed, Layout};
use crate::format::image::Image;
use crate::format::layouts::{
    fingerprints, integer_rows, integers, keywords, listed_texts, ribbon, rows, tuples,
};
use crate::format::placement::locate;
use crate::format::retired::spans::{self, Preferred};
use crate::format::slots::Spot;
use crate::format::words::{LONG, Words};
use crate::format::{lists, retired};
use crate::key::decode::Decode;
use crate::key::probe::{Integer, Probe};

/// Looks any key up.
#[inline]
pub fn find(image: &Image<'_>, key: Probe<'_>) -> Found {
    if !image.header.tag.is_folded() {
        return find_folded(image, key);
    }
    fold(image, key, &mut { EMPTY_BUFFER }).map_or(Found::MISS, |key| find_folded(image, key))
}

/// [`find`], for constants. No tuple is found.
///
/// # Panics
/// If the table is keyed: the `blake3` crate has no const functions.
#[inline]
pub const fn const_find(image: &Image<'_>, key: Probe<'_>) -> Found {
    assert!(!image.header.is_keyed, "a table with `hash = blake3` has no const lookups");
    let mut buffer;
    let key = if image.header.tag.is_folded() {
        buffer = EMPTY_BUFFER;
        fold(image, key, &mut buffer)
    } else {
        Some(key)
    };
    match key {
        Some(Probe::Text(key)) => text(image, key, None),
        Some(Probe::Integer(key)) => integer(image, key, None),
        Some(Probe::Char(key)) => integer(image, code(image, key), None),
        Some(Probe::Parts(_)) | None => Found::MISS,
    }
}

/// For a key that Unicode's folding, if the table has it, has been applied to.
#[inline(always)]
pub(crate) fn find_folded(image: &Image<'_>, key: Probe<'_>) -> Found {
    let digest = digest(image, key);
    match key {
        Probe::Text(key) => text(image, key, digest),
        Probe::Integer(key) => integer(image, key, digest),
        Probe::Char(key) => integer(image, code(image, key), digest),
        Probe::Parts(parts) => {
            let hash = match digest {
                Some(digest) => image.hash(digest),
                None => image.finish(image.seeds.parts(parts, image.header.ignores_case)),
            };
            match image.header.layout {
                Layout::Tuples => tuples::find(image, key, hash),
                _ => keyless(image, hash, locate(image, hash)),
            }
        }
    }
}

/// What a keyed table hashes in place of the key.
#[inline(always)]
pub(crate) fn digest(_image: &Image<'_>, _key: Probe<'_>) -> Option<Words> {
    #[cfg(feature = "crypto")]
    if _image.header.is_keyed {
        let secret = _image.bytes[_image.at.secret as usize..].first_chunk()?;
        return Some(crate::format::blake::digest(secret, _key, _image.header.ignores_case));
    }
    None
}

/// The integer that stands for a character.
#[inline(always)]
pub(crate) const fn code(image: &Image<'_>, key: char) -> Integer {
    Integer { value: Probe::code(key, image.header.ignores_case), wide: false, negative: false }
}

#[inline]
const fn text(image: &Image<'_>, key: &[u8], digest: Option<Words>) -> Found {
    match image.header.layout {
        Layout::Keywords => keywords::find(image, key),
        Layout::Rows => rows::find(image, key),
        _ => other_text(image, key, digest),
    }
}

/// Apart, so that a program with the tuned lookups of those two layouts does not link their plain readers.
pub(crate) const fn other_text(image: &Image<'_>, key: &[u8], digest: Option<Words>) -> Found {
    let (layout, ignore_case) = (image.header.layout, image.header.ignores_case);
    let hash = match (layout, digest, image.header.hashed) {
        (Layout::EarlierRows, ..) => return retired::rows::find(image, key),
        (_, Some(digest), _) => image.seeds.words(digest),
        (_, _, Hashed::Spans) => spans::hash(key, Preferred::Short, image.seeds, ignore_case),
        (_, _, Hashed::QuadEnds | Hashed::WordEnds) if key.len() < LONG => {
            image.seeds.words(retired::text_cells::short_words(image, key))
        }
        _ => image.seeds.text_by_call(key, ignore_case),
    };
    let hash = image.finish(hash);
    let spot = locate(image, hash);
    match layout {
        Layout::ListedTexts | Layout::SlotTexts => listed_texts::find(image, key, spot),
        Layout::TextCells => retired::text_cells::find(image, key, spot.index),
        _ => keyless(image, hash, spot),
    }
}

#[inline]
const fn integer(image: &Image<'_>, key: Integer, digest: Option<Words>) -> Found {
    let hash =
        image.hash(if let Some(digest) = digest { digest } else { Words::of_integer(key.value) });
    match image.header.layout {
        Layout::Offsets => integers::find_offset(image, key, hash),
        Layout::IntegerRows => integer_rows::find(image, key),
        Layout::Progression => integers::find_in_progression(image, key),
        Layout::WideIntegers => integers::find_wide(image, key, hash),
        Layout::ListedIntegers => integers::find_listed(image, key, hash),
        _ => keyless(image, hash, locate(image, hash)),
    }
}

/// The layouts that serve every kind of key.
const fn keyless(image: &Image<'_>, hash: u64, spot: Spot) -> Found {
    match image.header.layout {
        Layout::Bare => fingerprints::find_bare(spot),
        Layout::Fingerprints => fingerprints::find(image, spot),
        Layout::Ribbon => ribbon::find(image, hash),
        _ => Found::MISS,
    }
}

/// The key at a position of a listed table, as it was declared. Damage gives some other key.
#[inline]
pub(crate) fn key_at<'b, K: Decode<'b>>(image: &Image<'b>, index: usize) -> K {
    let declared = match image.header.tag.is_folded() {
        true => crate::format::foldings::declared_key(image, index),
        false => None,
    };
    let stored = match image.header.layout {
        _ if declared.is_some() => declared,
        Layout::Rows | Layout::EarlierRows => rows::key(image, index as u32),
        Layout::IntegerRows if integer_rows::serve_as_list(&image.header) => {
            return K::from_integer(integer_rows::key(image, index));
        }
        _ if image.header.version == 1 => retired::list::key(image, index),
        _ if lists::has_integers(image) => return K::from_integer(lists::integer(image, index)),
        _ => lists::text(image, index),
    };
    K::from_stored(stored.unwrap_or_default())
}
