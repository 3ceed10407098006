//! How a map's handle holds its values.
//!
//! When the compiler checks a constant it follows each reference, but none in a union and no raw pointer. Going
//! through those lets maps refer to each other and to themselves.

#![allow(unsafe_code)]

use crate::portable::select;
use core::ptr::NonNull;

/// A map's values, as an expansion writes them.
#[allow(missing_debug_implementations)]
pub union Values<V: 'static> {
    /// One for each key.
    pub all: &'static [V],
}

/// A `&'static [V]`.
pub(crate) struct ValueSlice<V: 'static>(*const [V]);

// SAFETY: the pointer stands for a `&'static [V]`.
unsafe impl<V: Sync> Send for ValueSlice<V> {}
// SAFETY: likewise.
unsafe impl<V: Sync> Sync for ValueSlice<V> {}

impl<V> ValueSlice<V> {
    pub(crate) const fn new(values: Values<V>) -> Self {
        // SAFETY: the union has no other field, so this is the one that was written.
        ValueSlice(unsafe { values.all })
    }

    #[inline(always)]
    pub(crate) const fn get(self) -> &'static [V] {
        // SAFETY: `new` made the pointer from such a reference.
        unsafe { &*self.0 }
    }

    /// The slice's `get`, which leaves a caller with a default for `None` no branch to mispredict.
    #[inline(always)]
    pub(crate) fn at(self, index: usize) -> Option<&'static V> {
        let is_inside = index < self.0.len();
        // SAFETY: the offset is zero or within the slice, and becomes a reference only in the latter case.
        unsafe {
            let value = NonNull::from(self.get()).cast::<V>().add(select(is_inside, index, 0));
            select(is_inside, Some(value), None).map(|value| value.as_ref())
        }
    }
}

impl<V> Clone for ValueSlice<V> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<V> Copy for ValueSlice<V> {}
