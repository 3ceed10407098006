//! What a search hands to a layout.

use phf_filter_runtime::internal::{Header, Placement, flag};

/// How the cells get their contents.
pub(crate) enum Filling {
    /// Each key goes to the slot that its hash leads to.
    Hashed,
    /// Likewise, and these are the finished hashes.
    WithHashes(Vec<u64>),
    /// Each key goes to the slot listed for it.
    InSlots(Vec<u64>),
}

/// What a search found.
pub(crate) struct Solution {
    /// The fields that describe the placement. The others are as in an empty table.
    pub(crate) header: Header,
    /// The placement section, followed by the shards' section.
    pub(crate) placement: Vec<u8>,
    pub(crate) filling: Filling,
}

impl Solution {
    pub(crate) fn new(placement: Placement, slots: usize, seed: u64, second_round: bool) -> Self {
        let flags = if second_round { flag::REMIX } else { 0 };
        let header = Header { placement, slots: slots as u32, seed, flags, ..Header::EMPTY };
        Solution { header, placement: Vec::new(), filling: Filling::Hashed }
    }
}
