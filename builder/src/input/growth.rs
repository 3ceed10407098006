//! Grows the lists that a caller's iterator fills, which may never end.

use crate::error::Error;

/// Makes room for `more` items, which leaves the list within `most`. `Vec` would double past that, and abort
/// if the system refused.
#[inline(always)]
pub(crate) fn make_room<T>(list: &mut Vec<T>, more: usize, most: usize) -> Result<(), Error> {
    if more <= list.capacity() - list.len() { Ok(()) } else { grow(list, more, most) }
}

fn grow<T>(list: &mut Vec<T>, more: usize, most: usize) -> Result<(), Error> {
    let doubled = list.capacity().saturating_mul(2).clamp(64, most);
    list.try_reserve_exact(more.max(doubled.saturating_sub(list.len()))).map_err(|_| {
        let what = "the input's size in bytes, for which the system has no more memory,";
        Error::too_large(what, list.capacity() * size_of::<T>())
    })
}
