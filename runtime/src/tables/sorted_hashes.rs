//! The plain baseline: truncated hashes in order, and a binary search.

use crate::bytes::read_packed;
use crate::format::hash::KeyHasher;
use crate::formulas::analysis::sorted_hashes_false_positive_rate;
use crate::key::query::Query;
use crate::portable::select;
use core::fmt;
use core::marker::PhantomData;

/// A sorted list of truncated hashes. Made by `sorted_hashes!`.
///
/// It is the simplest approximate set, and here for comparison: at the same rate a
/// [`Filter`](crate::Filter) of more than a few dozen keys is smaller and faster.
///
/// ```
/// use phf_filter::{SortedHashes, sorted_hashes};
///
/// static WORDS: SortedHashes<&str> = sorted_hashes! { fpr = 0.01; "a", "b" };
/// assert!(WORDS.contains("a") && WORDS.false_positive_rate() <= 0.01);
/// ```
pub struct SortedHashes<K> {
    pub(crate) hasher: KeyHasher,
    /// 1 to 56.
    pub(crate) bits: u32,
    pub(crate) len: usize,
    pub(crate) packed: &'static [u8],
    pub(crate) key: PhantomData<fn() -> K>,
}

impl<K> SortedHashes<K> {
    /// Whether the key may be a member. `false` is certain.
    pub fn contains<Q: Query<K> + ?Sized>(&self, key: &Q) -> bool {
        let wanted = key.with_probe(|probe| self.hasher.hash(probe)) >> (64 - self.bits);
        let hash_at = |index| read_packed(self.packed, index, self.bits);
        let (mut first, mut count) = (0, self.len);
        while count > 1 {
            let middle = first + count / 2;
            first = select(hash_at(middle) <= wanted, middle, first);
            count -= count / 2;
        }
        count == 1 && hash_at(first) == wanted
    }

    /// The number of keys.
    pub const fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no keys.
    pub const fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The width of each hash.
    pub const fn bits(&self) -> u32 {
        self.bits
    }

    /// The chance that a non-member is accepted: 1 - (1 - 2^-w)^n for n hashes of w bits.
    pub const fn false_positive_rate(&self) -> f64 {
        sorted_hashes_false_positive_rate(self.bits, self.len)
    }

    /// The bytes of the list.
    pub const fn size_in_bytes(&self) -> usize {
        self.packed.len()
    }
}

impl<K> Clone for SortedHashes<K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K> Copy for SortedHashes<K> {}

impl<K> fmt::Debug for SortedHashes<K> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("SortedHashes")
            .field("len", &self.len)
            .field("bits", &self.bits)
            .finish()
    }
}
