//! A perfect hash function with no keys.

use crate::format::error::OpenError;
use crate::format::found::Found;
use crate::key::query::{Key, Query};
use crate::quick::integers::SLOT;
use crate::tables::shared_methods::stored_table_methods;
use crate::tables::storage::Storage;
use crate::tables::table::Table;
use core::fmt;

/// Gives each member its own index, and stores no keys. Made by `phf_hash!`, the builder or
/// [`from_bytes`](Self::from_bytes).
///
/// ```
/// use phf_filter::{PerfectHash, phf_hash};
///
/// static STATES: PerfectHash<&str> = phf_hash!["AL", "AK", "AZ"];
/// let mut visits = [0; STATES.slots()];
/// visits[STATES.index("AK")] += 1;
/// assert_eq!(visits[STATES.index("AZ")], 0);
/// ```
pub struct PerfectHash<K, S = &'static [u8]> {
    table: Table<K, S>,
}

stored_table_methods!(PerfectHash, |bytes| Table::open(bytes, false));

impl<K, S> PerfectHash<K, S> {
    /// The bound on every index.
    pub const fn slots(&self) -> usize {
        self.table.header().slots as usize
    }

    /// The seed of the hash. With `algorithm = single_seed` it is the first of 0, 1, 2, ... that
    /// places every key.
    pub const fn seed(&self) -> u64 {
        self.table.header().seed
    }
}

impl<K, S: Storage> PerfectHash<K, S> {
    /// A member's own index, or some index for any other key. It is below [`slots`](Self::slots),
    /// except that an empty function has no slots and gives 0.
    #[inline]
    pub fn index<Q: Query<K> + ?Sized>(&self, key: &Q) -> usize {
        self.table.find_inline::<SLOT, Q, _>(key, Found::slot)
    }
}

impl<K, S> fmt::Debug for PerfectHash<K, S> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("PerfectHash")
            .field("len", &self.len())
            .field("slots", &self.slots())
            .field("size_in_bytes", &self.size_in_bytes())
            .finish()
    }
}
