//! How much of a text a table of rows hashes.

use crate::hash::pieces::{BYTES, Pieces, QUADS, WORDS};
use crate::hash::seeds::Seeds;
use crate::hash::spans::{class, hash_text};

/// From the quickest to the one that tells most keys apart.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Sample {
    /// Three pieces of 4 bytes.
    Quads,
    /// Three pieces of 8 bytes.
    Words,
    /// Every byte.
    Whole,
}

impl Sample {
    /// The width of the pieces in which a text is compared.
    #[inline(always)]
    pub(crate) const fn width(self) -> usize {
        if matches!(self, Sample::Quads) { QUADS } else { WORDS }
    }

    /// Whether it takes every byte of a text of this length.
    #[inline(always)]
    pub(crate) const fn covers(self, len: usize) -> bool {
        matches!(self, Sample::Whole) || len <= 3 * self.width()
    }

    /// A text that is too short for the pieces is read in narrower ones.
    #[inline(always)]
    pub(crate) const fn hash(self, text: &[u8], seeds: Seeds, ignore_case: bool) -> u64 {
        if matches!(self, Sample::Whole) {
            hash_text(text, class::LARGE, seeds, ignore_case)
        } else if let (Sample::Words, Some(words)) = (self, Pieces::<WORDS>::of(text)) {
            words.hash(seeds, ignore_case)
        } else if let Some(quads) = Pieces::<QUADS>::of(text) {
            quads.hash(seeds, ignore_case)
        } else if let Some(bytes) = Pieces::<BYTES>::of(text) {
            bytes.hash(seeds, ignore_case)
        } else {
            0
        }
    }
}

/// The hash of a twin: a key whose sample is that of an earlier one.
#[inline(always)]
pub(crate) const fn twin_hash(text: &[u8], seeds: Seeds, ignore_case: bool) -> u64 {
    hash_text(text, class::MEDIUM, seeds, ignore_case)
}
