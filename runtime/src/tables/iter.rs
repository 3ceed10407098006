//! The iterator that the tables with positions share.

/// An iterator that calls a method of a table for each position.
macro_rules! by_position {
    ($(#[$doc:meta])* $name:ident<K $(, $value:ident)?>, $table:ty, $at:ident -> $item:ty) => {
        $(#[$doc])*
        pub struct $name<'a, K $(, $value: 'static)?> {
            table: &'a $table,
            positions: core::ops::Range<usize>,
        }

        impl<'a, K $(, $value)?> $name<'a, K $(, $value)?> {
            fn new(table: &'a $table) -> Self {
                $name { table, positions: 0..table.len() }
            }
        }

        impl<K: StoredKey $(, $value)?> Iterator for $name<'_, K $(, $value)?> {
            type Item = $item;

            fn next(&mut self) -> Option<$item> {
                self.table.$at(self.positions.next()?)
            }

            fn nth(&mut self, skipped: usize) -> Option<$item> {
                self.table.$at(self.positions.nth(skipped)?)
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                self.positions.size_hint()
            }
        }

        impl<K: StoredKey $(, $value)?> DoubleEndedIterator for $name<'_, K $(, $value)?> {
            fn next_back(&mut self) -> Option<$item> {
                self.table.$at(self.positions.next_back()?)
            }
        }

        impl<K: StoredKey $(, $value)?> ExactSizeIterator for $name<'_, K $(, $value)?> {}

        impl<K: StoredKey $(, $value)?> core::iter::FusedIterator for $name<'_, K $(, $value)?> {}

        impl<K $(, $value)?> Clone for $name<'_, K $(, $value)?> {
            fn clone(&self) -> Self {
                $name { table: self.table, positions: self.positions.clone() }
            }
        }

        impl<K: StoredKey + fmt::Debug $(, $value: fmt::Debug)?> fmt::Debug for $name<'_, K $(, $value)?> {
            fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                formatter.debug_list().entries(self.clone()).finish()
            }
        }
    };
}
pub(crate) use by_position;
