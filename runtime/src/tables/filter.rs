//! Membership, exact or approximate.

use crate::format::error::OpenError;
use crate::format::found::Found;
use crate::format::header::Layout;
use crate::formulas::analysis::fingerprint_false_positive_rate;
use crate::key::query::{Key, Query, TextKey};
use crate::quick::integers::MEMBERSHIP;
use crate::tables::longest_matches::longest_matches;
use crate::tables::shared_methods::{for_each_const_key, stored_table_methods};
use crate::tables::storage::Storage;
use crate::tables::table::{Table, share};
use core::fmt;

/// Answers whether a key is a member. Made by `phf_filter!`, the builder or
/// [`from_bytes`](Self::from_bytes).
///
/// It is exact unless it was built with an error rate. `S` is where the bytes live; a filter from
/// a macro needs only `K`.
///
/// ```
/// use phf_filter::{Filter, phf_filter};
///
/// static PORTS: Filter<u16> = phf_filter![22, 80, 443];
/// assert!(PORTS.contains(&80) && !PORTS.contains(&81));
///
/// static WEAK: Filter<&str> = phf_filter! { bits = 16; "hunter2", "letmein" };
/// assert!(WEAK.contains("letmein"));
/// assert_eq!(WEAK.false_positive_rate(), 1.0 / 65536.0);
/// ```
pub struct Filter<K, S = &'static [u8]> {
    table: Table<K, S>,
}

stored_table_methods!(Filter, |bytes| Table::open(bytes, true));

impl<K, S> Filter<K, S> {
    /// Whether every answer is right: no false positives and no false negatives.
    pub const fn is_exact(&self) -> bool {
        self.false_positive_rate() == 0.0 && self.table.header().denied == 0
    }

    /// The chance that a non-member is accepted.
    pub const fn false_positive_rate(&self) -> f64 {
        let header = self.table.header();
        if matches!(header.layout, Layout::Fingerprints | Layout::Ribbon) {
            fingerprint_false_positive_rate(header.cell_bits as u32, self.len())
        } else {
            0.0
        }
    }

    /// The exact share of members that are denied. Zero unless the filter was built with `fnr`.
    pub const fn false_negative_rate(&self) -> f64 {
        share(self.table.header().denied as u64, self.table.header().len)
    }
}

impl<K, S: Storage> Filter<K, S> {
    /// Whether the key is a member, within the filter's error rates.
    #[inline]
    pub fn contains<Q: Query<K> + ?Sized>(&self, key: &Q) -> bool {
        self.table.find_inline::<MEMBERSHIP, Q, _>(key, Found::is_hit)
    }

    /// Sets `answers[i]` to `self.contains(&keys[i])`. It gains on that loop in a table past the cache,
    /// or on many texts of which some are members and some not. Otherwise it is that loop.
    ///
    /// # Panics
    /// If the slices differ in length.
    #[inline]
    #[track_caller]
    pub fn contains_many<Q: Query<K>>(&self, keys: &[Q], answers: &mut [bool]) {
        self.table.contains_many(keys, answers);
    }
}

impl<K: TextKey, S: Storage> Filter<K, S> {
    longest_matches! {
        ///
        /// In an approximate filter, each of the n parts that are tried is another chance of a false positive,
        /// so the rate is up to n times [`false_positive_rate`](Self::false_positive_rate).
        |self| self.table, |len, _| -> usize { Some(len) }
    }
}

macro_rules! const_lookups {
    ([$($generics:tt)*] $key:ty, $query:ty, |$name:ident| $probe:expr) => {
        impl<$($generics)*> Filter<$key, &[u8]> {
            /// [`contains`](Self::contains), for constants.
            ///
            /// # Panics
            /// If the filter was built with `hash = blake3`, which cannot run in a constant.
            #[inline]
            pub const fn const_contains(&self, $name: &$query) -> bool {
                self.table.const_find($probe).is_hit()
            }
        }
    };
}
for_each_const_key!(const_lookups);

impl<K, S> fmt::Debug for Filter<K, S> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Filter")
            .field("len", &self.len())
            .field("size_in_bytes", &self.size_in_bytes())
            .field("false_positive_rate", &self.false_positive_rate())
            .field("false_negative_rate", &self.false_negative_rate())
            .finish()
    }
}
