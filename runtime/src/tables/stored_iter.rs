//! The iterator of the stored tables.

use crate::format::image::Image;
use core::fmt;
use core::ops::Range;

/// The keys, values or entries of a [`StoredSet`](crate::StoredSet) or a [`StoredMap`](crate::StoredMap), in
/// the order in which they were given.
pub struct Stored<'b, T> {
    pub(crate) image: Image<'b>,
    pub(crate) values: &'b [u8],
    pub(crate) positions: Range<usize>,
    pub(crate) at: fn(&Image<'b>, &'b [u8], usize) -> T,
}

impl<T> Iterator for Stored<'_, T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        self.nth(0)
    }

    fn nth(&mut self, skipped: usize) -> Option<T> {
        Some((self.at)(&self.image, self.values, self.positions.nth(skipped)?))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.positions.size_hint()
    }
}

impl<T> DoubleEndedIterator for Stored<'_, T> {
    fn next_back(&mut self) -> Option<T> {
        Some((self.at)(&self.image, self.values, self.positions.next_back()?))
    }
}

impl<T> ExactSizeIterator for Stored<'_, T> {}
impl<T> core::iter::FusedIterator for Stored<'_, T> {}

impl<T> Clone for Stored<'_, T> {
    fn clone(&self) -> Self {
        Stored { positions: self.positions.clone(), ..*self }
    }
}

impl<T: fmt::Debug> fmt::Debug for Stored<'_, T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_list().entries(self.clone()).finish()
    }
}
