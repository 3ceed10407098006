//! A fixed universe of keys with a counter for each.
//!
//! The counter sits at the key's perfect index. Counters on the two vertices of the key's edge, as
//! in a counting Bloom filter, would not do: other keys can share both.

use crate::key::decode::StoredKey;
use crate::key::query::Query;
use crate::tables::map::Map;
use core::fmt;
use core::ops::Range;
use core::sync::atomic::AtomicU16;
use core::sync::atomic::Ordering::{AcqRel, Acquire, Release};

/// An exact, lock-free multiset over a universe fixed at compile time. Made by
/// `phf_perfect_bloom!`, on targets with atomic read-modify-write.
///
/// It starts empty. The counters are a hidden `static`, one for each place the macro is written,
/// so declare it as a `static`: in a `let` or a `const`, every evaluation shares them.
///
/// ```
/// use phf_filter::{PerfectBloom, phf_perfect_bloom};
///
/// static SEEN: PerfectBloom<&str, u8> = phf_perfect_bloom! { "AL" => 0, "AK" => 1 };
///
/// assert_eq!(SEEN.get("AK"), None);
/// SEEN.insert("AK")?;
/// assert_eq!(SEEN.get("AK"), Some(&1));
/// assert!(SEEN.insert("XX").is_err());
/// # Ok::<(), phf_filter::NotInUniverse>(())
/// ```
pub struct PerfectBloom<K, V: 'static = ()> {
    pub(crate) universe: Map<K, V>,
    /// One for each key.
    pub(crate) counters: &'static [AtomicU16],
}

/// The key is not among those that the [`PerfectBloom`] was declared with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NotInUniverse;

const SATURATED: u16 = u16::MAX;

impl<K, V> PerfectBloom<K, V> {
    /// The count at which a counter saturates. The true count is then lost, so the key stays in
    /// the set until [`clear`](Self::clear).
    pub const MAX_COUNT: usize = SATURATED as usize;

    #[inline]
    fn counter<Q: Query<K> + ?Sized>(&self, key: &Q) -> Option<&AtomicU16> {
        self.counters.get(self.universe.get_index(key)?)
    }

    /// Counts the key once more. Returns `true` if it was absent.
    ///
    /// # Errors
    /// If the key is outside the universe.
    pub fn insert<Q: Query<K> + ?Sized>(&self, key: &Q) -> Result<bool, NotInUniverse> {
        let counter = self.counter(key).ok_or(NotInUniverse)?;
        Ok(counter.fetch_update(AcqRel, Acquire, |count| count.checked_add(1)) == Ok(0))
    }

    /// Counts the key once less. Returns `true` if it was present.
    pub fn remove<Q: Query<K> + ?Sized>(&self, key: &Q) -> bool {
        let one_less = |count: u16| count.checked_sub(u16::from(count != SATURATED));
        self.counter(key)
            .is_some_and(|counter| counter.fetch_update(AcqRel, Acquire, one_less).is_ok())
    }

    /// The key's insertions less its removals, up to [`MAX_COUNT`](Self::MAX_COUNT).
    #[inline]
    pub fn count<Q: Query<K> + ?Sized>(&self, key: &Q) -> usize {
        self.counter(key).map_or(0, |counter| counter.load(Acquire).into())
    }

    /// Whether the key is present. Both answers are certain.
    #[inline]
    pub fn contains<Q: Query<K> + ?Sized>(&self, key: &Q) -> bool {
        self.count(key) != 0
    }

    /// The value of a key that is present.
    #[inline]
    pub fn get<Q: Query<K> + ?Sized>(&self, key: &Q) -> Option<&'static V> {
        let index = self.universe.get_index(key)?;
        self.universe.value_slice().get(index).filter(|_| self.is_present(index))
    }

    /// Sets every counter to zero, one after another.
    pub fn clear(&self) {
        self.counters.iter().for_each(|counter| counter.store(0, Release));
    }

    fn is_present(&self, position: usize) -> bool {
        self.counters.get(position).is_some_and(|counter| counter.load(Acquire) != 0)
    }

    /// The number of distinct keys present. It reads every counter.
    pub fn len(&self) -> usize {
        (0..self.counters.len()).filter(|&position| self.is_present(position)).count()
    }

    /// Whether no key is present.
    pub fn is_empty(&self) -> bool {
        !(0..self.counters.len()).any(|position| self.is_present(position))
    }

    /// The keys that are present and their values, in source order. Each counter is read when the
    /// iterator reaches it.
    pub fn iter(&self) -> Present<'_, K, V>
    where
        K: StoredKey,
    {
        Present { set: self, positions: 0..self.counters.len() }
    }

    /// Every key that may be inserted, with its value.
    pub const fn universe(&self) -> &Map<K, V> {
        &self.universe
    }

    /// The bytes of the universe and the counters.
    pub const fn size_in_bytes(&self) -> usize {
        self.universe.size_in_bytes() + size_of_val(self.counters)
    }
}

/// The entries that are present in a [`PerfectBloom`], in source order.
pub struct Present<'a, K, V: 'static> {
    set: &'a PerfectBloom<K, V>,
    positions: Range<usize>,
}

impl<K: StoredKey, V> Iterator for Present<'_, K, V> {
    type Item = (K, &'static V);

    fn next(&mut self) -> Option<Self::Item> {
        self.set.universe.index(self.positions.find(|&position| self.set.is_present(position))?)
    }
}

impl<K, V> Clone for Present<'_, K, V> {
    fn clone(&self) -> Self {
        Present { set: self.set, positions: self.positions.clone() }
    }
}

impl<K: StoredKey + fmt::Debug, V: fmt::Debug> fmt::Debug for Present<'_, K, V> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_list().entries(self.clone()).finish()
    }
}

impl<'a, K: StoredKey, V> IntoIterator for &'a PerfectBloom<K, V> {
    type Item = (K, &'static V);
    type IntoIter = Present<'a, K, V>;

    fn into_iter(self) -> Present<'a, K, V> {
        self.iter()
    }
}

impl<K: StoredKey + fmt::Debug, V: fmt::Debug> fmt::Debug for PerfectBloom<K, V> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_map().entries(self).finish()
    }
}

impl fmt::Display for NotInUniverse {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("the key is not in the universe that was declared")
    }
}

impl core::error::Error for NotInUniverse {}
