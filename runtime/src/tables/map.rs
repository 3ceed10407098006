//! A set with a value for each key.

use crate::key::decode::StoredKey;
use crate::key::query::{Query, TextKey};
use crate::quick::integers::NUMBER;
use crate::tables::iter::by_position;
use crate::tables::longest_matches::longest_matches;
use crate::tables::set::{Keys, Set};
use crate::tables::shared_methods::for_each_const_key;
use crate::tables::value_slice::{self, ValueSlice};
use core::fmt;
use core::ops::Index;

/// Keys and their values, in source order. Made by `phf_map!`.
///
/// ```
/// use phf_filter::{Map, phf_map};
///
/// static PORTS: Map<&str, u16> = phf_map! { "ssh" => 22, "http" | "www" => 80 };
/// assert_eq!(PORTS.get("www"), Some(&80));
/// assert_eq!(PORTS["ssh"], 22);
/// const SSH: u16 = *PORTS.const_get("ssh").unwrap();
/// assert_eq!(SSH, 22);
/// ```
pub struct Map<K, V: 'static> {
    keys: Set<K>,
    values: ValueSlice<V>,
}

/// phf's name for a map in source order, which every [`Map`] is.
pub type OrderedMap<K, V> = Map<K, V>;

impl<K, V> Map<K, V> {
    pub(crate) const fn from_parts(keys: Set<K>, values: value_slice::Values<V>) -> Self {
        let values = ValueSlice::new(values);
        assert!(keys.len() == values.get().len(), "a map needs one value for each key");
        Map { keys, values }
    }

    #[inline(always)]
    pub(crate) const fn value_slice(&self) -> &'static [V] {
        self.values.get()
    }

    /// The map with no entries.
    pub const fn new() -> Self {
        Map::from_parts(Set::new(), value_slice::Values { all: &[] })
    }

    /// The number of keys.
    pub const fn len(&self) -> usize {
        self.keys.len()
    }

    /// Whether there are no keys.
    pub const fn is_empty(&self) -> bool {
        self.keys.is_empty()
    }

    /// The bytes of the table and the values, without anything the values point to.
    pub const fn size_in_bytes(&self) -> usize {
        self.keys.size_in_bytes() + size_of_val(self.value_slice())
    }

    /// The key's value.
    #[inline]
    pub fn get<Q: Query<K> + ?Sized>(&self, key: &Q) -> Option<&'static V> {
        self.keys.table.find_inline::<NUMBER, Q, _>(
            key,
            #[inline(always)]
            |found| self.values.at(found.index()),
        )
    }

    /// Whether the key has a value.
    #[inline]
    pub fn contains_key<Q: Query<K> + ?Sized>(&self, key: &Q) -> bool {
        self.keys.contains(key)
    }

    /// The key's position in the source: a small, stable id.
    #[inline]
    pub fn get_index<Q: Query<K> + ?Sized>(&self, key: &Q) -> Option<usize> {
        self.keys.get_index(key)
    }

    /// The values, in source order.
    pub fn values(&self) -> Values<'static, V> {
        self.value_slice().iter()
    }
}

impl<K: StoredKey, V> Map<K, V> {
    /// The key as it was declared, which under `ignore_case` may differ from the query.
    #[inline]
    pub fn get_key<Q: Query<K> + ?Sized>(&self, key: &Q) -> Option<K> {
        self.keys.get_key(key)
    }

    /// The key as it was declared, and its value.
    #[inline]
    pub fn get_entry<Q: Query<K> + ?Sized>(&self, key: &Q) -> Option<(K, &'static V)> {
        self.index(self.get_index(key)?)
    }

    /// The entry at a position: the inverse of [`get_index`](Self::get_index).
    #[inline]
    pub fn index(&self, index: usize) -> Option<(K, &'static V)> {
        Some((self.keys.index(index)?, self.value_slice().get(index)?))
    }

    /// The keys and their values, in source order.
    pub fn entries(&self) -> Entries<'_, K, V> {
        Entries::new(self)
    }

    /// The keys, in source order.
    pub fn keys(&self) -> Keys<'_, K> {
        self.keys.iter()
    }
}

impl<K: TextKey, V> Map<K, V> {
    longest_matches! {
        |self| self.keys.table, |len, found| -> (usize, &'static V) {
            Some((len, self.value_slice().get(found.index())?))
        }
    }
}

macro_rules! const_lookups {
    ([$($generics:tt)*] $key:ty, $query:ty, |$name:ident| $probe:expr) => {
        impl<V, $($generics)*> Map<$key, V> {
            /// [`get`](Self::get), for constants.
            ///
            /// # Panics
            /// If the map was built with `hash = blake3`, which cannot run in a constant.
            #[inline]
            pub const fn const_get(&self, $name: &$query) -> Option<&'static V> {
                let found = self.keys.table.const_find($probe);
                let (values, index) = (self.value_slice(), found.index());
                if index < values.len() { Some(&values[index]) } else { None }
            }
        }
    };
}
for_each_const_key!(const_lookups);

impl<K, V, Q: Query<K> + ?Sized> Index<&Q> for Map<K, V> {
    type Output = V;

    /// # Panics
    /// If the key is not in the map.
    #[inline]
    #[track_caller]
    fn index(&self, key: &Q) -> &V {
        self.get(key).expect("the key is not in the map")
    }
}

impl<K, V> Clone for Map<K, V> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K, V> Copy for Map<K, V> {}

impl<K, V> Default for Map<K, V> {
    fn default() -> Self {
        Self::new()
    }
}

/// Maps are equal when they give the same answer to every query. Order does not matter.
impl<K: StoredKey, V: PartialEq> PartialEq for Map<K, V> {
    fn eq(&self, other: &Self) -> bool {
        self.keys == other.keys && self.entries().all(|(key, value)| other.get(&key) == Some(value))
    }
}

impl<K: StoredKey, V: Eq> Eq for Map<K, V> {}

impl<K: StoredKey + fmt::Debug, V: fmt::Debug> fmt::Debug for Map<K, V> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_map().entries(self).finish()
    }
}

impl<'a, K: StoredKey, V> IntoIterator for &'a Map<K, V> {
    type Item = (K, &'static V);
    type IntoIter = Entries<'a, K, V>;

    fn into_iter(self) -> Entries<'a, K, V> {
        self.entries()
    }
}

#[cfg(feature = "serde")]
impl<K: StoredKey + serde::Serialize, V: serde::Serialize> serde::Serialize for Map<K, V> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self)
    }
}

/// The values of a [`Map`], in source order.
pub type Values<'a, V> = core::slice::Iter<'a, V>;

by_position! {
    /// The keys and values of a [`Map`], in source order.
    Entries<K, V>, Map<K, V>, index -> (K, &'static V)
}
