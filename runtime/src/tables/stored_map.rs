//! A map that is built at run time, or opened from bytes.

use crate::format::checksum::is_sealed;
use crate::format::error::OpenError;
use crate::format::find::key_at;
use crate::format::image::Image;
use crate::format::values::{StoredValue, block_len};
use crate::key::decode::StoredKey;
use crate::key::query::{Key, Query, TextKey};
use crate::portable::const_try;
use crate::tables::longest_matches::longest_matches;
use crate::tables::storage::{Lends, Storage};
use crate::tables::stored_iter::Stored;
use crate::tables::stored_set::StoredSet;
use crate::tables::table::Table;
use core::fmt;
use core::marker::PhantomData;

/// Keys and their values, in the order given. Made by the builder or [`from_bytes`](Self::from_bytes).
///
/// Values come by value. Strings and bytes, as keys or values, borrow from the map's bytes.
///
/// ```
/// use phf_filter::StoredMap;
/// use phf_filter::builder::Builder;
///
/// let bytes = Builder::<&str>::new().build_map([("ssh", 22u16)])?.to_bytes();
/// assert_eq!(StoredMap::<&str, u16>::from_bytes(&bytes)?.get("ssh"), Some(22));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct StoredMap<K, V, S = &'static [u8]> {
    /// Its storage has the values too, after the image.
    keys: StoredSet<K, S>,
    size_in_bytes: usize,
    value: PhantomData<fn() -> V>,
}

impl<K: Key, V: StoredValue> StoredMap<K, V> {
    /// Opens a stored map without copying it, in constant time. The bytes need no alignment, and any that follow
    /// the map are ignored.
    ///
    /// Only what lookups rely on is checked: see [`verify`](Self::verify). A damaged map may give wrong answers,
    /// but never panics, reads out of bounds or gives an invalid value.
    ///
    /// # Errors
    /// If the bytes are truncated, foreign or of a newer format, or hold another structure, key type or value type.
    pub const fn from_bytes(bytes: &[u8]) -> Result<StoredMap<K, V, &[u8]>, OpenError> {
        let table = const_try!(Table::open_listed(bytes));
        if !table.header().has_values {
            return Err(OpenError::WrongStructure);
        }
        let image_len = table.size_in_bytes();
        let more = const_try!(block_len(bytes.split_at(image_len).1, table.header().len, V::CODE));
        let keys = StoredSet { table: table.with_more(bytes, more) };
        Ok(StoredMap { keys, size_in_bytes: image_len + more, value: PhantomData })
    }
}

impl<K, V, S> StoredMap<K, V, S> {
    /// The number of keys.
    pub const fn len(&self) -> usize {
        self.keys.len()
    }

    /// Whether there are no keys.
    pub const fn is_empty(&self) -> bool {
        self.keys.is_empty()
    }

    /// The length of the stored form.
    pub const fn size_in_bytes(&self) -> usize {
        self.size_in_bytes
    }
}

impl<K, V: StoredValue, S> StoredMap<K, V, S> {
    #[inline(always)]
    fn block<'s, 'b>(&'s self) -> &'b [u8]
    where
        S: Lends<'s, 'b> + 'b,
    {
        self.keys.table.storage().lend().get(self.keys.size_in_bytes()..).unwrap_or_default()
    }

    /// The key's value.
    #[inline]
    pub fn get<'s, 'b, Q: Query<K> + ?Sized>(&'s self, key: &Q) -> Option<V::Read<'b>>
    where
        S: Lends<'s, 'b> + 'b,
    {
        Some(V::read(self.block(), self.get_index(key)?))
    }

    /// Whether the key has a value.
    #[inline]
    pub fn contains_key<Q: Query<K> + ?Sized>(&self, key: &Q) -> bool {
        self.keys.contains(key)
    }

    /// The key's position among those that were given.
    #[inline]
    pub fn get_index<Q: Query<K> + ?Sized>(&self, key: &Q) -> Option<usize> {
        self.keys.get_index(key)
    }

    /// The values, in the order given.
    pub fn values<'s, 'b>(&'s self) -> Stored<'b, V::Read<'b>>
    where
        S: Lends<'s, 'b> + 'b,
    {
        self.each(|_, values, index| V::read(values, index))
    }

    fn each<'s, 'b, T>(&'s self, at: fn(&Image<'b>, &'b [u8], usize) -> T) -> Stored<'b, T>
    where
        S: Lends<'s, 'b> + 'b,
    {
        Stored {
            image: self.keys.table.lent_image(),
            values: self.block(),
            positions: 0..self.len(),
            at,
        }
    }
}

impl<K, V: StoredValue, S: Storage> StoredMap<K, V, S> {
    /// Takes over the bytes that the builder made.
    #[doc(hidden)]
    pub fn __adopt(storage: S) -> Result<Self, OpenError>
    where
        K: Key,
    {
        let size_in_bytes = StoredMap::<K, V>::from_bytes(storage.bytes())?.size_in_bytes;
        Ok(StoredMap {
            keys: StoredSet { table: Table::adopt(storage, true)? },
            size_in_bytes,
            value: PhantomData,
        })
    }

    /// The stored form, which [`from_bytes`](Self::from_bytes) opens on any target.
    pub fn as_bytes(&self) -> &[u8] {
        self.keys.as_bytes()
    }

    /// The stored form, free to outlive `self`: a `Vec<u8>` from a map that the builder made, and the original
    /// `&[u8]` from any other.
    pub fn to_bytes(&self) -> S::Bytes {
        self.keys.to_bytes()
    }

    /// Reads the whole map and compares it with its checksums.
    ///
    /// # Errors
    /// If the bytes were damaged. The checksums do not detect deliberate changes.
    pub fn verify(&self) -> Result<(), OpenError> {
        if is_sealed(self.block()) { self.keys.verify() } else { Err(OpenError::BadChecksum) }
    }
}

impl<K: StoredKey, V: StoredValue, S> StoredMap<K, V, S> {
    /// The key as it was given, which under `ignore_case` may differ from the query.
    #[inline]
    pub fn get_key<'s, 'b, Q: Query<K> + ?Sized>(&'s self, key: &Q) -> Option<K::Borrowed<'b>>
    where
        S: Lends<'s, 'b> + 'b,
    {
        self.keys.get_key(key)
    }

    /// The key as it was given, and its value.
    #[inline]
    pub fn get_entry<'s, 'b, Q: Query<K> + ?Sized>(
        &'s self,
        key: &Q,
    ) -> Option<(K::Borrowed<'b>, V::Read<'b>)>
    where
        S: Lends<'s, 'b> + 'b,
    {
        self.index(self.get_index(key)?)
    }

    /// The entry at a position: the inverse of [`get_index`](Self::get_index).
    #[inline]
    pub fn index<'s, 'b>(&'s self, index: usize) -> Option<(K::Borrowed<'b>, V::Read<'b>)>
    where
        S: Lends<'s, 'b> + 'b,
    {
        Some((self.keys.index(index)?, V::read(self.block(), index)))
    }

    /// The keys and their values, in the order given.
    pub fn entries<'s, 'b>(&'s self) -> Stored<'b, (K::Borrowed<'b>, V::Read<'b>)>
    where
        S: Lends<'s, 'b> + 'b,
    {
        self.each(|image, values, index| (key_at(image, index), V::read(values, index)))
    }

    /// The keys, in the order given.
    pub fn keys<'s, 'b>(&'s self) -> Stored<'b, K::Borrowed<'b>>
    where
        S: Lends<'s, 'b> + 'b,
    {
        self.keys.iter()
    }
}

impl<K: TextKey, V: StoredValue, S> StoredMap<K, V, S> {
    longest_matches! {
        <'s, 'b> where [S: Lends<'s, 'b> + 'b] |self| self.keys.table, |len, found| -> (usize, V::Read<'b>) {
            Some((len, V::read(self.block(), found.index())))
        }
    }
}

impl<K, V, S: Clone> Clone for StoredMap<K, V, S> {
    fn clone(&self) -> Self {
        StoredMap { keys: self.keys.clone(), ..*self }
    }
}

impl<K, V, S: Copy> Copy for StoredMap<K, V, S> {}

/// Maps are equal when they give the same answer to every query. Order does not matter.
impl<K: StoredKey, V: StoredValue, S: Storage, T: Storage> PartialEq<StoredMap<K, V, T>>
    for StoredMap<K, V, S>
{
    fn eq(&self, other: &StoredMap<K, V, T>) -> bool {
        self.keys == other.keys && self.entries().all(|(key, value)| other.get(&key) == Some(value))
    }
}

impl<K: StoredKey, V: StoredValue, S: Storage> fmt::Debug for StoredMap<K, V, S>
where
    for<'b> K::Borrowed<'b>: fmt::Debug,
{
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_map().entries(self).finish()
    }
}

impl<'s, K: StoredKey, V: StoredValue, S: Storage> IntoIterator for &'s StoredMap<K, V, S> {
    type Item = (K::Borrowed<'s>, V::Read<'s>);
    type IntoIter = Stored<'s, Self::Item>;

    fn into_iter(self) -> Self::IntoIter {
        self.entries()
    }
}

#[cfg(feature = "serde")]
impl<K: StoredKey, V: StoredValue, S: Storage> serde::Serialize for StoredMap<K, V, S>
where
    for<'b> K::Borrowed<'b>: serde::Serialize,
    for<'b> V::Read<'b>: serde::Serialize,
{
    fn serialize<T: serde::Serializer>(&self, serializer: T) -> Result<T::Ok, T::Error> {
        serializer.collect_map(self)
    }
}
