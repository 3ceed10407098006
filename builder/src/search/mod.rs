//! The searches. Each finds a placement for the keys, within a bounded number of attempts.

pub(crate) mod graph;
pub(crate) mod lossy;
mod pilots;
pub(crate) mod progression;
pub(crate) mod ribbon;
pub(crate) mod single_seed;
pub(crate) mod two_level;

use phf_filter_runtime::internal::{Header, Placement, flag};

/// How the cells get their contents.
pub(crate) enum Filling {
    /// Each key goes to the slot that its hash leads to.
    ByHash,
    /// Likewise, but keys may collide.
    ByHashWithLosses,
    /// Each key goes to the slot listed for it.
    BySlot(Vec<u64>),
    /// The search has determined the cells.
    Done(Vec<u8>),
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
    fn new(placement: Placement, slots: usize, seed: u64, second_round: bool) -> Self {
        let flags = if second_round { flag::REMIX } else { 0 };
        let header = Header { placement, slots: slots as u32, seed, flags, ..Header::EMPTY };
        Solution { header, placement: Vec::new(), filling: Filling::ByHash }
    }
}
