//! The result of a lookup.

use crate::portable::select;

/// A key's number, or something larger if the table does not claim the key.
///
/// So one comparison tells a map both that it has the key and that the number is within its values.
#[derive(Clone, Copy, Debug)]
pub struct Found(u64);

impl Found {
    pub(crate) const MISS: Self = Found(1 << 32);

    #[inline(always)]
    pub(crate) const fn new(is_hit: bool, number: u32) -> Self {
        Found(number as u64 | (!is_hit as u64) << 32)
    }

    /// The same, with a hint that a hit cannot be predicted. A const function cannot give that.
    #[inline(always)]
    pub(crate) fn without_branch(self) -> Self {
        select(self.is_hit(), Found(self.0 as u32 as u64), Found::MISS)
    }

    /// Whether the table claims the key.
    #[inline(always)]
    pub const fn is_hit(self) -> bool {
        self.0 < Found::MISS.0
    }

    /// The slot, in a table without keys that has slots. Otherwise the key's position or match arm, if the table has those; in a
    /// damaged table, that may be past the last. For a miss, it is above `u32::MAX`.
    #[inline(always)]
    pub const fn number(self) -> u64 {
        self.0
    }

    /// A perfect hash's slot, or zero if it has none.
    #[inline(always)]
    pub(crate) const fn slot(self) -> usize {
        self.0 as u32 as usize
    }

    /// The number as an index. For a miss, it is past the end of any table.
    #[inline(always)]
    pub(crate) const fn index(self) -> usize {
        if self.0 > usize::MAX as u64 { usize::MAX } else { self.0 as usize }
    }
}
