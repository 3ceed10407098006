//! The table under sets, maps and matches.

use crate::header::flag;
use crate::key::{Probe, Query};
use crate::table::Table;

/// A table whose slots each have a number: a key's position, or its match arm.
#[derive(Debug)]
pub struct NumberedTable<K>(Table<K>);

impl<K> Clone for NumberedTable<K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K> Copy for NumberedTable<K> {}

impl<K> NumberedTable<K> {
    pub(crate) const EMPTY: Self = NumberedTable(Table::EMPTY);

    /// `None` unless the table has numbers, or no slots.
    pub(crate) const fn new(table: Table<K>) -> Option<Self> {
        let header = table.header();
        if header.has(flag::NUMBERED) || header.slots == 0 {
            Some(NumberedTable(table))
        } else {
            None
        }
    }

    #[inline(always)]
    pub(crate) const fn table(&self) -> &Table<K> {
        &self.0
    }

    /// The key's number, or one above `u32::MAX`.
    #[inline(always)]
    pub fn number<Q: Query<K> + ?Sized>(&self, key: &Q) -> u64 {
        Q::inlined_if_optimised(Self::number_inlined::<K, Q>)(self, key)
    }

    /// [`number`](Self::number) for a string's bytes.
    #[inline(always)]
    pub fn number_of_text<Q: Query<&'static [u8]> + ?Sized>(&self, text: &Q) -> u64 {
        Q::inlined_if_optimised(Self::number_inlined::<&[u8], Q>)(self, text)
    }

    #[inline(always)]
    fn number_inlined<T, Q: Query<T> + ?Sized>(&self, key: &Q) -> u64 {
        key.with_probe(
            #[inline(always)]
            |probe| self.number_of(probe),
        )
    }

    #[inline(always)]
    fn number_of(&self, probe: Probe<'_>) -> u64 {
        let view = self.0.view();
        let found = view.find(probe);
        // SAFETY: `new` saw that the table is numbered or has no slots.
        unsafe { view.number(found) }
    }

    /// The key's position in the source.
    #[inline(always)]
    pub(crate) fn position<Q: Query<K> + ?Sized>(&self, key: &Q) -> Option<usize> {
        let number = self.number(key);
        (number < self.0.header().len as u64).then_some(number as usize)
    }
}
