//! The table under sets and maps: from a key to its position in the source, and back.

use crate::image::sections::Sections;
use crate::key::decode::StoredKey;
use crate::lookup::foldings::declared_key;
use crate::lookup::layouts::rows::Rows;
use crate::lookup::lists::{IntegerList, TextList};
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

    /// The key at a position.
    #[inline]
    pub(crate) fn key(&self, index: usize) -> Option<K>
    where
        K: StoredKey,
    {
        if index >= self.table.len() {
            return None;
        }
        let source = self.table.static_source();
        let (image, mut list) = (source.image, source.image.sections());
        let declared = if image.shape.is_folded() { declared_key(image, index) } else { None };
        let stored = if declared.is_some() {
            declared
        } else if let Some(rows) = Rows::open(source, &mut image.sections()) {
            rows.key(index as u32)
        } else {
            list.take((self.list_at - list.position()) as u64)?;
            if image.version() == 1 {
                version_1_key(list, image.len(), index)
            } else if let Some(integers) = IntegerList::open(image.len(), &mut { list }) {
                return Some(K::from_integer(integers.get(index)));
            } else {
                TextList::open(image.len(), &mut list).and_then(|texts| texts.get(index))
            }
        };
        Some(K::from_stored(stored.unwrap_or_default()))
    }
}

/// That version has 4 bytes for where each key ends, then the keys.
#[inline]
fn version_1_key(mut list: Sections<'_>, count: u32, index: usize) -> Option<&[u8]> {
    let ends = list.take(4 * count as u64)?;
    let end_of = |index: usize| ends.word(4 * index) as u32 as usize;
    list.take_rest().bytes().get(index.checked_sub(1).map_or(0, end_of)..end_of(index))
}
