//! The hash that a table's flags select.

use crate::hash::quickest;
use crate::hash::seeds::{Seeds, remix};
use crate::hash::words::{LongText, Words};
use crate::image::header::flag;
use crate::image::sections::{Section, Sections};
use crate::image::shape::Shape;
use crate::key::probe::{Integer, Probe};
use crate::lookup::layout::Source;
use crate::portable::some;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Hasher<'a> {
    pub(crate) seeds: Seeds,
    pub(crate) shape: Shape,
    /// The BLAKE3 key of a keyed table.
    #[cfg_attr(not(feature = "crypto"), allow(dead_code))]
    secret: Section<'a>,
}

impl<'a> Hasher<'a> {
    #[inline(always)]
    pub(crate) const fn open(source: Source<'a>, sections: &mut Sections<'a>) -> Option<Self> {
        let shape = source.image.shape;
        let secret = some!(sections.take_if(shape.has(flag::KEYED), 32));
        Some(Hasher { seeds: source.seeds, shape, secret })
    }

    #[inline(always)]
    pub(crate) const fn ignores_case(&self) -> bool {
        self.shape.has(flag::IGNORE_CASE)
    }

    #[inline(always)]
    pub(crate) const fn is_keyed(&self) -> bool {
        cfg!(feature = "crypto") && self.shape.has(flag::KEYED)
    }

    /// Applies the second round, if this table has one.
    #[inline(always)]
    pub(crate) const fn finish(&self, hash: u64) -> u64 {
        if self.shape.has(flag::REMIX) { remix(hash) } else { hash }
    }

    /// The hash of an integer or a short text, in a table that is not keyed.
    #[inline(always)]
    pub(crate) const fn of_words(&self, words: Words) -> u64 {
        self.finish(self.seeds.words(words))
    }

    /// The hash of a long text with this tail, in a table that is not keyed.
    #[inline(always)]
    pub(crate) const fn of_long(&self, text: LongText<'_>, tail: [Words; 4]) -> u64 {
        self.finish(self.seeds.long_text(text, tail, self.ignores_case()))
    }

    /// The words of a text under 16 bytes.
    #[inline(always)]
    pub(crate) const fn const_short_words(&self, text: &[u8]) -> Words {
        Words::of_short_as(text, self.shape.word_form(), self.ignores_case())
    }

    /// [`Self::const_short_words`], outside constants.
    #[inline(always)]
    pub(crate) fn short_words(&self, text: &[u8]) -> Words {
        let has_tiny_keys = self.shape.has(flag::TINY_KEYS);
        quickest::short_words(text, self.shape.word_form(), has_tiny_keys, self.ignores_case())
    }

    /// The integer that a key stands for, if it is an integer or a character.
    #[inline(always)]
    pub(crate) const fn integer(&self, probe: Probe<'_>) -> Option<Integer> {
        match probe {
            Probe::Integer(integer) => Some(integer),
            Probe::Char(char) => {
                let value = Probe::code(char, self.ignores_case());
                Some(Integer { value, wide: false, negative: false })
            }
            Probe::Text(_) | Probe::Parts(_) => None,
        }
    }

    /// The hash of a text or an integer, in a constant.
    ///
    /// # Panics
    /// If the table is keyed: the `blake3` crate has no const functions.
    #[inline]
    pub(crate) const fn const_hash(&self, probe: Probe<'_>) -> u64 {
        assert!(!self.is_keyed(), "a table with `hash = blake3` has no const lookups");
        match (probe, self.integer(probe)) {
            (Probe::Text(text), _) => match LongText::new(text) {
                Some(long) => self.of_long(long, long.tail(self.ignores_case())),
                None => self.of_words(self.const_short_words(text)),
            },
            (_, Some(integer)) => self.of_words(Words::of_integer(integer.value)),
            (_, None) => 0,
        }
    }

    /// The hash of any key.
    #[inline(always)]
    pub(crate) fn hash(&self, probe: Probe<'_>) -> u64 {
        #[cfg(feature = "crypto")]
        if let (true, Some(key)) = (self.is_keyed(), self.secret.bytes().first_chunk()) {
            return self.of_words(crate::hash::blake::digest(key, probe, self.ignores_case()));
        }
        self.finish(match probe {
            Probe::Text(text) => match LongText::new(text) {
                None => self.seeds.words(self.short_words(text)),
                Some(_) if self.ignores_case() => long_caseless_text(self.seeds, text),
                Some(_) => long_cased_text(self.seeds, text),
            },
            Probe::Integer(integer) => self.seeds.words(Words::of_integer(integer.value)),
            Probe::Char(char) => {
                self.seeds.words(Words::of_integer(Probe::code(char, self.ignores_case())))
            }
            Probe::Parts(parts) => self.seeds.parts(parts, self.ignores_case()),
        })
    }
}

/// Not generic, so that it is compiled once, with this crate, and not with each user's.
#[inline(never)]
fn long_cased_text(seeds: Seeds, text: &[u8]) -> u64 {
    long_text(seeds, text, false)
}

#[inline(never)]
fn long_caseless_text(seeds: Seeds, text: &[u8]) -> u64 {
    long_text(seeds, text, true)
}

#[inline(always)]
fn long_text(seeds: Seeds, text: &[u8], ignore_case: bool) -> u64 {
    match LongText::new(text) {
        // Apart, so that the usual lengths compile to code without the loop.
        Some(text) if text.len() > 64 => seeds.long_text_outlined(text, ignore_case),
        Some(text) => seeds.long_text(text, text.tail_quickly(ignore_case), ignore_case),
        None => 0,
    }
}
