//! A set with a text for each key, and no pointer for any.

use crate::key::decode::StoredKey;
use crate::key::query::{Query, TextKey};
use crate::tables::iter::by_position;
use crate::tables::longest_matches::longest_matches;
use crate::tables::set::{Keys, Set};
use crate::tables::shared_methods::for_each_const_key;
use crate::tables::text_values::TextValues;
use core::fmt;
use core::ops::Index;

/// Keys and their texts, in source order. Made by `phf_text_map!`.
///
/// A [`Map`](crate::Map) of `&str` values has a pointer for each, which the loader must adjust at
/// every start. Here the texts lie in one pool, where equal ones are shared.
///
/// ```
/// use phf_filter::{TextMap, phf_text_map};
///
/// static TYPES: TextMap<&str> = phf_text_map! { "css" => "text/css", "jpg" | "jpeg" => "image/jpeg" };
/// assert_eq!(TYPES.get("jpeg"), Some("image/jpeg"));
/// assert_eq!(&TYPES["css"], "text/css");
/// ```
pub struct TextMap<K> {
    pub(crate) keys: Set<K>,
    pub(crate) values: &'static TextValues,
}

impl<K> TextMap<K> {
    /// The map with no entries.
    pub const fn new() -> Self {
        TextMap { keys: Set::new(), values: const { &TextValues::new(&[], 0, 0, "") } }
    }

    /// The number of keys.
    pub const fn len(&self) -> usize {
        self.keys.len()
    }

    /// Whether there are no keys.
    pub const fn is_empty(&self) -> bool {
        self.keys.is_empty()
    }

    /// The bytes of the table and the texts.
    pub const fn size_in_bytes(&self) -> usize {
        self.keys.size_in_bytes() + self.values.size_in_bytes()
    }

    /// The key's text.
    #[inline]
    pub fn get<Q: Query<K> + ?Sized>(&self, key: &Q) -> Option<&'static str> {
        Some(self.values.get(self.get_index(key)?))
    }

    /// Whether the key has a text.
    #[inline]
    pub fn contains_key<Q: Query<K> + ?Sized>(&self, key: &Q) -> bool {
        self.keys.contains(key)
    }

    /// The key's position in the source: a small, stable id.
    #[inline]
    pub fn get_index<Q: Query<K> + ?Sized>(&self, key: &Q) -> Option<usize> {
        self.keys.get_index(key)
    }
}

impl<K: StoredKey> TextMap<K> {
    /// The key as it was declared, which under `ignore_case` may differ from the query.
    #[inline]
    pub fn get_key<Q: Query<K> + ?Sized>(&self, key: &Q) -> Option<K> {
        self.keys.get_key(key)
    }

    /// The key as it was declared, and its text.
    #[inline]
    pub fn get_entry<Q: Query<K> + ?Sized>(&self, key: &Q) -> Option<(K, &'static str)> {
        self.index(self.get_index(key)?)
    }

    /// The entry at a position: the inverse of [`get_index`](Self::get_index).
    #[inline]
    pub fn index(&self, index: usize) -> Option<(K, &'static str)> {
        Some((self.keys.index(index)?, self.values.get(index)))
    }

    /// The keys and their texts, in source order.
    pub fn entries(&self) -> TextEntries<'_, K> {
        TextEntries::new(self)
    }

    /// The keys, in source order.
    pub fn keys(&self) -> Keys<'_, K> {
        self.keys.iter()
    }

    /// The texts, in source order.
    pub fn values(&self) -> Texts<'_, K> {
        Texts::new(self)
    }

    fn text_at(&self, index: usize) -> Option<&'static str> {
        Some(self.values.get(index))
    }
}

impl<K: TextKey> TextMap<K> {
    longest_matches! {
        |self| self.keys.table, |len, found| -> (usize, &'static str) {
            Some((len, self.values.get(found.index())))
        }
    }
}

macro_rules! const_lookups {
    ([$($generics:tt)*] $key:ty, $query:ty, |$name:ident| $probe:expr) => {
        impl<$($generics)*> TextMap<$key> {
            /// [`get`](Self::get), for constants.
            ///
            /// # Panics
            /// If the map was built with `hash = blake3`, which cannot run in a constant.
            #[inline]
            pub const fn const_get(&self, $name: &$query) -> Option<&'static str> {
                let found = self.keys.table.const_find($probe);
                if found.is_hit() { Some(self.values.const_get(found.index())) } else { None }
            }
        }
    };
}
for_each_const_key!(const_lookups);

impl<K, Q: Query<K> + ?Sized> Index<&Q> for TextMap<K> {
    type Output = str;

    /// # Panics
    /// If the key is not in the map.
    #[inline]
    #[track_caller]
    fn index(&self, key: &Q) -> &str {
        self.get(key).expect("the key is not in the map")
    }
}

impl<K> Clone for TextMap<K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K> Copy for TextMap<K> {}

impl<K> Default for TextMap<K> {
    fn default() -> Self {
        Self::new()
    }
}

/// Maps are equal when they give the same answer to every query. Order does not matter.
impl<K: StoredKey> PartialEq for TextMap<K> {
    fn eq(&self, other: &Self) -> bool {
        self.keys == other.keys && self.entries().all(|(key, text)| other.get(&key) == Some(text))
    }
}

impl<K: StoredKey> Eq for TextMap<K> {}

impl<K: StoredKey + fmt::Debug> fmt::Debug for TextMap<K> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_map().entries(self).finish()
    }
}

impl<'a, K: StoredKey> IntoIterator for &'a TextMap<K> {
    type Item = (K, &'static str);
    type IntoIter = TextEntries<'a, K>;

    fn into_iter(self) -> TextEntries<'a, K> {
        self.entries()
    }
}

#[cfg(feature = "serde")]
impl<K: StoredKey + serde::Serialize> serde::Serialize for TextMap<K> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self)
    }
}

by_position! {
    /// The keys and texts of a [`TextMap`], in source order.
    TextEntries<K>, TextMap<K>, index -> (K, &'static str)
}

by_position! {
    /// The texts of a [`TextMap`], in source order.
    Texts<K>, TextMap<K>, text_at -> &'static str
}
