//! Iterators. Those of [`Set`] and [`Map`] are exact-size, double-ended and cloneable.

use crate::decode::StoredKey;
use crate::map::Map;
use crate::set::Set;
use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

#[cfg(target_has_atomic = "16")]
pub use crate::perfect_bloom::Present;

/// The values of a [`Map`], in source order.
pub type Values<'a, V> = core::slice::Iter<'a, V>;

/// An iterator that calls `index` on a table for each position.
macro_rules! by_position {
    ($(#[$doc:meta])* $name:ident<K $(, $value:ident)?>, $table:ty, $item:ty) => {
        $(#[$doc])*
        pub struct $name<'a, K $(, $value: 'static)?> {
            table: &'a $table,
            positions: Range<usize>,
        }

        impl<'a, K $(, $value)?> $name<'a, K $(, $value)?> {
            pub(crate) fn new(table: &'a $table) -> Self {
                $name { table, positions: 0..table.len() }
            }
        }

        impl<K: StoredKey $(, $value)?> Iterator for $name<'_, K $(, $value)?> {
            type Item = $item;

            fn next(&mut self) -> Option<$item> {
                self.table.index(self.positions.next()?)
            }

            fn nth(&mut self, skipped: usize) -> Option<$item> {
                self.table.index(self.positions.nth(skipped)?)
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                self.positions.size_hint()
            }
        }

        impl<K: StoredKey $(, $value)?> DoubleEndedIterator for $name<'_, K $(, $value)?> {
            fn next_back(&mut self) -> Option<$item> {
                self.table.index(self.positions.next_back()?)
            }
        }

        impl<K: StoredKey $(, $value)?> ExactSizeIterator for $name<'_, K $(, $value)?> {}

        impl<K: StoredKey $(, $value)?> FusedIterator for $name<'_, K $(, $value)?> {}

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

by_position! {
    /// The keys of a [`Set`] or a [`Map`], in source order.
    Keys<K>, Set<K>, K
}

by_position! {
    /// The keys and values of a [`Map`], in source order.
    Entries<K, V>, Map<K, V>, (K, &'static V)
}
