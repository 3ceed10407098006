//! Comparisons of the tables that list their keys.

use crate::format::find::key_at;
use crate::key::decode::StoredKey;
use crate::key::encoding::encode;
use crate::key::query::ToProbe;
use crate::tables::table::Table;

impl<K: StoredKey, S> Table<K, S> {
    fn keys(&self) -> impl Iterator<Item = K::Borrowed<'_>> {
        (0..self.len()).map(|index| key_at(self.image(), index))
    }

    pub(crate) fn is_subset<T>(&self, other: &Table<K, T>) -> bool {
        self.keys().all(|key| other.find(&key).is_hit())
    }

    /// Both ways, since only one of the two may ignore case.
    pub(crate) fn is_disjoint<T>(&self, other: &Table<K, T>) -> bool {
        !self.keys().any(|key| other.find(&key).is_hit())
            && !other.keys().any(|key| self.find(&key).is_hit())
    }

    /// Whether the two accept the same queries.
    pub(crate) fn has_same_keys<T>(&self, other: &Table<K, T>) -> bool {
        let has_letter = |key: K::Borrowed<'_>| {
            let mut found = false;
            ToProbe::<K>::with_probe(&key, |key| {
                encode(key, &mut |piece, is_text| {
                    found |= is_text && piece.iter().any(u8::is_ascii_alphabetic)
                })
            });
            found
        };
        let (own, theirs) = (self.header(), other.header());
        own.len == theirs.len
            && own.tag.is_folded() == theirs.tag.is_folded()
            && self.is_subset(other)
            && (own.ignores_case == theirs.ignores_case || !self.keys().any(has_letter))
    }
}
