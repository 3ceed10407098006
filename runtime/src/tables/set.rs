//! An exact set that keeps its keys, in source order.

use crate::format::find::key_at;
use crate::format::found::Found;
use crate::key::decode::StoredKey;
use crate::key::kind::Kind;
use crate::key::query::{Query, TextKey};
use crate::quick::integers::MEMBERSHIP;
use crate::tables::iter::by_position;
use crate::tables::longest_matches::longest_matches;
use crate::tables::shared_methods::for_each_const_key;
use crate::tables::table::Table;
use core::fmt;

/// A set of keys in source order. Made by `phf_set!`.
///
/// ```
/// use phf_filter::{Set, phf_set};
///
/// static HEADERS: Set<&str> = phf_set! { ignore_case = true; "Host", "Accept" };
/// assert_eq!(HEADERS.get_key("ACCEPT"), Some("Accept"));
/// assert_eq!(HEADERS.get_index("host"), Some(0));
/// assert!(HEADERS.iter().eq(["Host", "Accept"]));
/// ```
pub struct Set<K> {
    /// It lists its keys, unless it has none.
    pub(crate) table: Table<K, ()>,
    /// The key at a position, if the keys are slices of integers.
    pub(crate) slice_at: Option<fn(usize) -> K>,
}

/// phf's name for a set in source order, which every [`Set`] is.
pub type OrderedSet<K> = Set<K>;

impl<K> Set<K> {
    /// The set with no keys.
    pub const fn new() -> Self {
        Set { table: Table::EMPTY.without_storage(), slice_at: None }
    }

    /// The number of keys.
    pub const fn len(&self) -> usize {
        self.table.len()
    }

    /// Whether there are no keys.
    pub const fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The bytes of the table, keys included.
    pub const fn size_in_bytes(&self) -> usize {
        self.table.size_in_bytes()
    }

    /// Whether the key is a member.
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

    /// The key's position in the source: a small, stable id.
    #[inline]
    pub fn get_index<Q: Query<K> + ?Sized>(&self, key: &Q) -> Option<usize> {
        Some(self.table.find(key).index()).filter(|&index| index < self.len())
    }
}

impl<K: StoredKey> Set<K> {
    /// The key as it was declared, which under `ignore_case` may differ from the query.
    #[inline]
    pub fn get_key<Q: Query<K> + ?Sized>(&self, key: &Q) -> Option<K> {
        self.index(self.get_index(key)?)
    }

    /// The key at a position: the inverse of [`get_index`](Self::get_index).
    #[inline]
    pub fn index(&self, index: usize) -> Option<K> {
        (index < self.len()).then(|| match self.slice_at {
            Some(slice_at) if const { matches!(K::KIND, Kind::Slice(_)) } => slice_at(index),
            _ => key_at(self.table.static_image(), index),
        })
    }

    /// The keys, in source order.
    pub fn iter(&self) -> Keys<'_, K> {
        Keys::new(self)
    }

    /// Whether `other` contains every key of this set.
    pub fn is_subset(&self, other: &Self) -> bool {
        self.table.is_subset(&other.table)
    }

    /// Whether this set contains every key of `other`.
    pub fn is_superset(&self, other: &Self) -> bool {
        other.is_subset(self)
    }

    /// Whether neither set contains a key of the other.
    pub fn is_disjoint(&self, other: &Self) -> bool {
        self.table.is_disjoint(&other.table)
    }
}

impl<K: TextKey> Set<K> {
    longest_matches! {
        |self| self.table, |len, _| -> usize { Some(len) }
    }
}

macro_rules! const_lookups {
    ([$($generics:tt)*] $key:ty, $query:ty, |$name:ident| $probe:expr) => {
        impl<$($generics)*> Set<$key> {
            /// [`contains`](Self::contains), for constants.
            ///
            /// # Panics
            /// If the set was built with `hash = blake3`, which cannot run in a constant.
            #[inline]
            pub const fn const_contains(&self, $name: &$query) -> bool {
                self.table.const_find($probe).is_hit()
            }
        }
    };
}
for_each_const_key!(const_lookups);

impl<K> Clone for Set<K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K> Copy for Set<K> {}

impl<K> Default for Set<K> {
    fn default() -> Self {
        Self::new()
    }
}

/// Sets are equal when they accept the same queries. Order does not matter, and sets that treat case
/// differently are equal only if that makes no difference to their keys.
impl<K: StoredKey> PartialEq for Set<K> {
    fn eq(&self, other: &Self) -> bool {
        self.table.has_same_keys(&other.table)
    }
}

impl<K: StoredKey> Eq for Set<K> {}

impl<K: StoredKey + fmt::Debug> fmt::Debug for Set<K> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_set().entries(self).finish()
    }
}

impl<'a, K: StoredKey> IntoIterator for &'a Set<K> {
    type Item = K;
    type IntoIter = Keys<'a, K>;

    fn into_iter(self) -> Keys<'a, K> {
        self.iter()
    }
}

#[cfg(feature = "serde")]
impl<K: StoredKey + serde::Serialize> serde::Serialize for Set<K> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self)
    }
}

by_position! {
    /// The keys of a [`Set`] or a [`Map`](crate::Map), in source order.
    Keys<K>, Set<K>, index -> K
}
