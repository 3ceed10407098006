//! The table types of `phf_filter`, and the hash and slot arithmetic that its builder shares.
//!
//! Most users depend on `phf_filter`, which re-exports these and adds the macros. A crate that only
//! holds generated source or stored tables can depend on this one alone.

#![no_std]

// Each of these uses only those before it.
mod portable;

mod bytes;

mod formulas;

mod key;

mod hash;

mod image;

mod lookup;

mod constant;

mod tables;

mod changing;

mod algebra;

#[doc(hidden)]
pub mod expansion;
#[doc(hidden)]
pub use expansion as __private;

pub use algebra::bernoulli::{self, BernoulliSet};
pub use algebra::compose::{ComposeError, ComposedHash};
pub use changing::bloom::{BloomFilter, ShapeMismatch, bloom_bytes};
pub use changing::cuckoo::{CuckooFilter, FilterFull, cuckoo_bytes};
#[cfg(target_has_atomic = "16")]
pub use changing::perfect_bloom::{NotInUniverse, PerfectBloom};
pub use formulas::analysis;
pub use image::error::OpenError;
pub use image::storage::Storage;
pub use key::decode::StoredKey;
pub use key::query::{Encode, Key, Query};
pub use tables::filter::Filter;
pub use tables::map::{Map, OrderedMap};
pub use tables::perfect_hash::PerfectHash;
pub use tables::set::{OrderedSet, Set};
pub use tables::sorted_hashes::SortedHashes;
pub use tables::text_map::TextMap;

/// Iterators. Those of [`Set`], [`Map`] and [`TextMap`] are exact-size, double-ended and cloneable.
pub mod iter {
    #[cfg(target_has_atomic = "16")]
    pub use crate::changing::perfect_bloom::Present;
    pub use crate::tables::map::{Entries, Values};
    pub use crate::tables::set::Keys;
    pub use crate::tables::text_map::{TextEntries, Texts};
}

/// What the builder and the macros share with the lookups.
#[doc(hidden)]
pub mod internal {
    pub use crate::bytes::{packed_len, read_packed, write, write_packed};
    pub use crate::changing::bloom::{BloomShape, MAX_INLINE_BYTES};
    pub use crate::changing::cuckoo::CuckooShape;
    pub use crate::constant::keys::MOST_CONSTANT_KEYS;
    pub use crate::constant::rows::RowSearch;
    #[cfg(feature = "crypto")]
    pub use crate::hash::blake::{derive_key, digest};
    pub use crate::hash::keywords::{Keyword, KeywordReader};
    pub use crate::hash::seeds::{KeyHasher, Seeds, fold, remix};
    pub use crate::hash::slots::*;
    pub use crate::hash::spans::{class, hash_text};
    pub use crate::hash::words::{LONG, WordForm, Words};
    pub use crate::image::checksum::seal;
    pub use crate::image::header::{Cell, HEADER_LEN, Header, PADDING, Placement, flag};
    pub use crate::image::shape::Unknown;
    pub use crate::image::storage::StableBytes;
    pub use crate::image::view::Image;
    pub use crate::key::encoding::{Encoded, encode};
    pub use crate::key::kind::{KeyTag, Kind};
    pub use crate::key::probe::{Integer, Parts, Probe, flatten};
    pub use crate::key::query::{HasKind, ToProbe};
    pub use crate::lookup::batch::find_integers_in_groups;
    pub use crate::lookup::folding::{FOLDED_CHUNK, digest_with, stand_in};
    pub use crate::lookup::foldings::folding_slot;
    pub use crate::lookup::layout::{Found, Source};
    pub use crate::lookup::layouts::keywords::{keyword_flags, suits_keywords, write_keyword};
    pub use crate::lookup::layouts::text_cells::{MOST_UNGATED, POOLED, suits_text_cells};
    pub use crate::lookup::lists::{INTEGER_LIST, text_block_bits};
    pub use crate::lookup::opened::Opened;
    pub use crate::lookup::placement::placer::Placer;
    pub use crate::lookup::range::{integers_pay, lengths_pay};
    pub use crate::tables::table::Table;
}
