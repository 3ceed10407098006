//! What a search hands to a layout.

use phf_filter_runtime::internal::{Header, Placement};

/// What a search found.
pub(crate) struct Solution {
    /// The fields that describe the placement. The others are as in an empty table.
    pub(crate) header: Header,
    /// The placement section, followed by the shards' section.
    pub(crate) placement: Vec<u8>,
}

impl Solution {
    pub(crate) fn new(
        placement: Placement,
        slots: usize,
        seed: u64,
        has_second_round: bool,
    ) -> Self {
        let header =
            Header { placement, slots: slots as u32, seed, has_second_round, ..Header::EMPTY };
        Solution { header, placement: Vec::new() }
    }

    /// A layout's header, with this placement.
    pub(crate) fn placing(&self, layout: Header) -> Header {
        let Header { placement, slots, seed, has_second_round, .. } = self.header;
        let Header { entries, entry_bits, right_bits, shards, .. } = self.header;
        let layout = Header { entries, entry_bits, right_bits, shards, ..layout };
        Header { placement, slots, seed, has_second_round, ..layout }
    }
}
