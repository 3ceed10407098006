//! A set that is built at run time, or opened from bytes.

use crate::format::error::OpenError;
use crate::format::find::key_at;
use crate::format::found::Found;
use crate::key::decode::StoredKey;
use crate::key::query::{Key, Query, TextKey};
use crate::quick::integers::MEMBERSHIP;
use crate::tables::longest_matches::longest_matches;
use crate::tables::shared_methods::{for_each_const_key, stored_table_methods};
use crate::tables::storage::{Lends, Storage};
use crate::tables::stored_iter::Stored;
use crate::tables::table::Table;
use core::fmt;

/// Keys to positions and back, in the order given. Made by the builder or [`from_bytes`](Self::from_bytes).
///
/// Its positions can index your own `Vec`, which gives a map with values of any type. The keys that it hands back
/// borrow from its bytes.
///
/// ```
/// use phf_filter::StoredSet;
/// use phf_filter::builder::Builder;
///
/// let bytes = Builder::<&str>::new().keys(["tea", "milk"]).build_set()?.to_bytes();
/// let set = StoredSet::<&str>::from_bytes(&bytes)?;
/// assert_eq!((set.get_index("milk"), set.index(0)), (Some(1), Some("tea")));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct StoredSet<K, S = &'static [u8]> {
    pub(crate) table: Table<K, S>,
}

stored_table_methods!(StoredSet, |bytes| Table::open_listed(bytes));

impl<K, S> StoredSet<K, S> {
    /// Whether the key is a member.
    #[inline]
    pub fn contains<Q: Query<K> + ?Sized>(&self, key: &Q) -> bool {
        self.table.find_inline::<MEMBERSHIP, Q, _>(key, Found::is_hit)
    }

    /// Sets `answers[i]` to `self.contains(&keys[i])`, as [`Set::contains_many`](crate::Set::contains_many) does.
    ///
    /// # Panics
    /// If the slices differ in length.
    #[inline]
    #[track_caller]
    pub fn contains_many<Q: Query<K>>(&self, keys: &[Q], answers: &mut [bool]) {
        self.table.contains_many(keys, answers);
    }

    /// The key's position among those that were given.
    #[inline]
    pub fn get_index<Q: Query<K> + ?Sized>(&self, key: &Q) -> Option<usize> {
        Some(self.table.find(key).index()).filter(|&index| index < self.len())
    }
}

impl<K: StoredKey, S> StoredSet<K, S> {
    /// The key as it was given, which under `ignore_case` may differ from the query.
    #[inline]
    pub fn get_key<'s, 'b, Q: Query<K> + ?Sized>(&'s self, key: &Q) -> Option<K::Borrowed<'b>>
    where
        S: Lends<'s, 'b> + 'b,
    {
        self.index(self.get_index(key)?)
    }

    /// The key at a position: the inverse of [`get_index`](Self::get_index).
    #[inline]
    pub fn index<'s, 'b>(&'s self, index: usize) -> Option<K::Borrowed<'b>>
    where
        S: Lends<'s, 'b> + 'b,
    {
        (index < self.len()).then(|| key_at(&self.table.lent_image(), index))
    }

    /// The keys, in the order given.
    pub fn iter<'s, 'b>(&'s self) -> Stored<'b, K::Borrowed<'b>>
    where
        S: Lends<'s, 'b> + 'b,
    {
        let image = self.table.lent_image();
        Stored {
            image,
            values: &[],
            positions: 0..self.len(),
            at: |image, _, index| key_at(image, index),
        }
    }

    /// Whether `other` contains every key of this set.
    pub fn is_subset<T>(&self, other: &StoredSet<K, T>) -> bool {
        self.table.is_subset(&other.table)
    }

    /// Whether this set contains every key of `other`.
    pub fn is_superset<T>(&self, other: &StoredSet<K, T>) -> bool {
        other.is_subset(self)
    }

    /// Whether neither set contains a key of the other.
    pub fn is_disjoint<T>(&self, other: &StoredSet<K, T>) -> bool {
        self.table.is_disjoint(&other.table)
    }
}

impl<K: TextKey, S> StoredSet<K, S> {
    longest_matches! { |self| self.table, |len, _| -> usize { Some(len) } }
}

macro_rules! const_lookups {
    ([$($generics:tt)*] $key:ty, $query:ty, |$name:ident| $probe:expr) => {
        impl<$($generics)*> StoredSet<$key, &[u8]> {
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

/// Sets are equal when they accept the same queries. Order does not matter.
impl<K: StoredKey, S: Storage, T: Storage> PartialEq<StoredSet<K, T>> for StoredSet<K, S> {
    fn eq(&self, other: &StoredSet<K, T>) -> bool {
        self.table.has_same_keys(&other.table)
    }
}

impl<K: StoredKey, S: Storage> Eq for StoredSet<K, S> {}

impl<K: StoredKey, S: Storage> fmt::Debug for StoredSet<K, S>
where
    for<'b> K::Borrowed<'b>: fmt::Debug,
{
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_set().entries(self).finish()
    }
}

impl<'s, K: StoredKey, S: Storage> IntoIterator for &'s StoredSet<K, S> {
    type Item = K::Borrowed<'s>;
    type IntoIter = Stored<'s, K::Borrowed<'s>>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

#[cfg(feature = "serde")]
impl<K: StoredKey, S: Storage> serde::Serialize for StoredSet<K, S>
where
    for<'b> K::Borrowed<'b>: serde::Serialize,
{
    fn serialize<T: serde::Serializer>(&self, serializer: T) -> Result<T::Ok, T::Error> {
        serializer.collect_seq(self)
    }
}
