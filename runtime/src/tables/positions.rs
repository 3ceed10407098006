//! The table under sets and maps: from a key to its position in the source, and back.

use crate::bytes::read;
use crate::key::decode::StoredKey;
use crate::key::query::Query;
use crate::tables::table::Table;

/// A static table that lists its keys. If it has none, it finds none.
#[derive(Debug)]
pub(crate) struct Positions<K> {
    pub(crate) table: Table<K, ()>,
    /// Where the list starts in the image.
    pub(crate) list_at: u32,
}

impl<K> Clone for Positions<K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K> Copy for Positions<K> {}

impl<K> Positions<K> {
    pub(crate) const EMPTY: Self = Positions { table: Table::EMPTY.without_storage(), list_at: 0 };

    /// Whether the key is found, and a position that is zero or below the number of keys.
    #[inline(always)]
    pub(crate) fn find<Q: Query<K> + ?Sized>(&self, key: &Q) -> (bool, usize) {
        let found = self.table.find(key);
        (found.hit(), found.number.min(self.table.image().len().saturating_sub(1)) as usize)
    }

    /// The key at a position.
    #[inline]
    pub(crate) fn key(&self, index: usize) -> Option<K>
    where
        K: StoredKey,
    {
        if index >= self.table.len() {
            return None;
        }
        let list = self.table.static_bytes().get(self.list_at as usize..)?;
        let (ends, pool) = list.split_at_checked(self.table.len().checked_mul(4)?)?;
        let end_of = |index: usize| read(ends, 4 * index, 4) as usize;
        let start = index.checked_sub(1).map_or(0, end_of);
        Some(K::from_stored(pool.get(start..end_of(index)).unwrap_or_default()))
    }
}
