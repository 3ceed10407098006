//! The table types of `phf_filter`, and the hash and slot arithmetic that its builder shares.
//!
//! Depend on `phf_filter`, which re-exports what is meant for users. This crate's own paths may
//! change in any release.

#![no_std]

#[cfg(feature = "std")]
extern crate std;

pub mod analysis;
pub mod bernoulli;
mod bloom;
mod bytes;
mod compose;
mod cuckoo;
mod decode;
#[doc(hidden)]
pub mod expansion;
mod filter;
mod fronts;
mod hash;
mod header;
pub mod iter;
mod key;
#[cfg(feature = "crypto")]
mod keyed;
mod kind;
mod lookup;
mod map;
mod math;
mod numbered;
mod open_error;
mod parts;
#[cfg(target_has_atomic = "16")]
mod perfect_bloom;
mod perfect_hash;
mod set;
mod slots;
mod sorted_hashes;
mod storage;
mod table;
mod words;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod x86;

pub use bernoulli::BernoulliSet;
pub use bloom::{BloomFilter, ShapeMismatch, bloom_bytes};
pub use compose::{ComposeError, ComposedHash};
pub use cuckoo::{CuckooFilter, FilterFull, cuckoo_bytes};
pub use decode::StoredKey;
pub use filter::Filter;
pub use key::{Encode, Key, Query};
pub use map::Map;
pub use open_error::OpenError;
#[cfg(target_has_atomic = "16")]
pub use perfect_bloom::{NotInUniverse, PerfectBloom};
pub use perfect_hash::PerfectHash;
pub use set::Set;
pub use sorted_hashes::SortedHashes;
pub use storage::Storage;

/// What the builder and the macros share with the lookups.
#[doc(hidden)]
pub mod internal {
    pub use crate::bloom::{BloomShape, MAX_INLINE_BYTES};
    pub use crate::bytes::{packed_len, read_packed, write, write_packed};
    pub use crate::cuckoo::CuckooShape;
    pub use crate::hash::{KeyHasher, Seeds, fold, remix};
    pub use crate::header::{
        Cell, HEADER_LEN, Header, PADDING, POOLED, Placement, Sections, check_byte, flag, seal,
    };
    pub use crate::key::{HasKind, Integer, Probe, ToProbe};
    #[cfg(feature = "crypto")]
    pub use crate::keyed::{derive_key, digest};
    pub use crate::kind::{KeyTag, Kind};
    pub use crate::lookup::{Layout, View};
    pub use crate::parts::{Encoded, Parts, encode, flatten};
    pub use crate::slots::*;
    pub use crate::storage::StableBytes;
    pub use crate::table::Table;
    pub use crate::words::{LONG, Words};
}
