//! The table types of `phf_filter`, and the hash and slot arithmetic that its builder shares.
//!
//! Most users depend on `phf_filter`, which re-exports these and adds the macros. A crate that only
//! holds generated source or stored tables can depend on this one alone.

#![no_std]
#![deny(unsafe_code)]

// Each of these uses only those before it.
mod portable;

mod bytes;

mod formulas;

mod key;

mod format;

mod quick;

mod tables;

mod changing;

mod algebra;

mod phf_paths;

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
pub use format::error::OpenError;
pub use format::values::StoredValue;
pub use formulas::analysis;
pub use key::decode::StoredKey;
pub use key::query::{Encode, Key, Query};
pub use phf_paths::{map, ordered_map, ordered_set, set};
pub use tables::filter::Filter;
pub use tables::keyless_map::KeylessMap;
pub use tables::map::{Map, OrderedMap};
pub use tables::perfect_hash::PerfectHash;
pub use tables::set::{OrderedSet, Set};
pub use tables::sorted_hashes::SortedHashes;
pub use tables::storage::Storage;
pub use tables::stored_map::StoredMap;
pub use tables::stored_set::StoredSet;
pub use tables::text_map::TextMap;

/// Iterators. Those of sets and maps are exact-size, double-ended and cloneable.
pub mod iter {
    #[cfg(target_has_atomic = "16")]
    pub use crate::changing::perfect_bloom::Present;
    pub use crate::key::slices::Integers;
    pub use crate::tables::map::{Entries, Values};
    pub use crate::tables::set::Keys;
    pub use crate::tables::stored_iter::Stored;
    pub use crate::tables::text_map::{TextEntries, Texts};
}

/// What the searches, the builder and the macros share with the lookups.
#[doc(hidden)]
pub mod internal {
    pub use crate::bytes::{low_bits, packed_len, read_packed, write, write_packed};
    pub use crate::changing::bloom::{BloomShape, MAX_INLINE_BYTES};
    pub use crate::changing::cuckoo::CuckooShape;
    #[cfg(feature = "crypto")]
    pub use crate::format::blake::{derive_key, digest};
    pub use crate::format::checksum::{seal, stored_checksum};
    pub use crate::format::find::{const_find, find};
    pub use crate::format::folding::{FOLDED_CHUNK, digest_with, stand_in};
    pub use crate::format::foldings::folding_slot;
    pub use crate::format::found::Found;
    pub use crate::format::hash::{KeyHasher, Seeds, fold, remix};
    pub use crate::format::header::{HEADER_LEN, Hashed, Header, Layout, PADDING, Placement};
    pub use crate::format::image::Image;
    pub use crate::format::layouts::{integer_rows, keywords, rows};
    pub use crate::format::lists::{
        INTEGER_LIST, INTEGER_LIST_HEAD, text_block_bits, text_list_parts,
    };
    pub use crate::format::placement::locate;
    pub use crate::format::prefixes;
    pub use crate::format::sections::Sections;
    pub use crate::format::slots::*;
    pub use crate::format::values::{ReadValue, VALUES_HEAD};
    pub use crate::format::words::{LONG, Words, equal_texts};
    pub use crate::key::encoding::{Encoded, encode};
    pub use crate::key::kind::{KeyTag, Kind};
    pub use crate::key::probe::{Integer, Parts, Probe, flatten};
    pub use crate::key::query::{HasKind, ToProbe};
    pub use crate::tables::storage::{Lends, StableBytes};
    pub use crate::tables::table::Table;
}
