//! How much of a text a table of rows hashes.

use crate::hash::pieces::{BYTES, Pieces, QUADS, WORDS};
use crate::hash::seeds::Seeds;
use crate::hash::spans::{class, hash_text};

/// From the quickest to the one that tells most keys apart.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Sample {
    /// The first and last 8 bytes, or 4 of a shorter text, without the length. Perhaps the middle 8 too.
    Ends { has_middle: bool },
    /// Three pieces of 4 bytes.
    Quads,
    /// Three pieces of 8 bytes.
    Words,
    /// Every byte.
    Whole,
}

impl Sample {
    /// The hash of the empty text, unless the sample is whole.
    pub(crate) const OF_NOTHING: u64 = 0;

    /// The width of the pieces in which a text is compared.
    #[inline(always)]
    pub(crate) const fn width(self) -> usize {
        if matches!(self, Sample::Quads) { QUADS } else { WORDS }
    }

    /// Whether it takes all of a text of this length: every byte, and the length.
    #[inline(always)]
    pub(crate) const fn covers(self, len: usize) -> bool {
        match self {
            Sample::Ends { .. } => len < QUADS,
            Sample::Quads | Sample::Words => len <= 3 * self.width(),
            Sample::Whole => true,
        }
    }

    /// A text that is too short for the pieces is read in narrower ones.
    #[inline(always)]
    pub(crate) const fn hash(self, text: &[u8], seeds: Seeds, ignore_case: bool) -> u64 {
        if matches!(self, Sample::Whole) {
            hash_text(text, class::LARGE, seeds, ignore_case)
        } else if let (Sample::Words, Some(words)) = (self, Pieces::<WORDS>::of(text)) {
            words.hash(seeds, ignore_case)
        } else if let (Sample::Ends { has_middle }, Some(words)) = (self, Pieces::<WORDS>::of(text))
        {
            words.ends(has_middle).hash(seeds, ignore_case)
        } else if let Some(quads) = Pieces::<QUADS>::of(text) {
            match self {
                Sample::Ends { has_middle } => quads.ends(has_middle).hash(seeds, ignore_case),
                _ => quads.hash(seeds, ignore_case),
            }
        } else if let Some(bytes) = Pieces::<BYTES>::of(text) {
            bytes.hash(seeds, ignore_case)
        } else {
            Self::OF_NOTHING
        }
    }
}

/// The hash of a twin: a key whose sample is that of an earlier one. Twins are few, so all tables share one copy.
#[inline(never)]
pub(crate) const fn twin_hash(text: &[u8], seeds: Seeds, ignore_case: bool) -> u64 {
    hash_text(text, class::MEDIUM, seeds, ignore_case)
}
