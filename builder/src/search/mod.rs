//! The searches. Each finds a placement for the keys, within a bounded number of attempts.

pub(crate) mod graph;
pub(crate) mod lossy;
mod pilots;
pub(crate) mod progression;
pub(crate) mod ribbon;
pub(crate) mod single_seed;
pub(crate) mod two_level;

use phf_filter_runtime::internal::{Header, Placement, flag, scale};

/// What a search found.
pub(crate) struct Solution {
    /// The fields that describe the placement. The others are as in an empty table.
    pub(crate) header: Header,
    /// The placement section, followed by the shards' section.
    pub(crate) placement: Vec<u8>,
    /// Each key's finished hash, if cells are to be filled from them. In any order for fingerprints.
    pub(crate) hashes: Vec<u64>,
    /// The cells, if the search itself determines them.
    pub(crate) cells: Option<Vec<u8>>,
}

impl Solution {
    fn new(placement: Placement, slots: usize, seed: u64, second_round: bool) -> Self {
        let flags = if second_round { flag::REMIX } else { 0 };
        let header = Header { placement, slots: slots as u32, seed, flags, ..Header::EMPTY };
        Solution { header, placement: Vec::new(), hashes: Vec::new(), cells: None }
    }
}

/// Values in groups.
struct Grouped {
    values: Vec<u64>,
    /// Where each group starts, then the number of values.
    starts: Vec<u32>,
}

impl Grouped {
    /// A counting sort. `split` gives a hash's group and the value to keep for it.
    #[inline(always)]
    fn new(hashes: &[u64], groups: usize, split: impl Fn(u64) -> (usize, u64)) -> Self {
        let (mut starts, mut values) = (vec![0u32; groups + 1], vec![0; hashes.len()]);
        let (cursors, sorted) = (&mut starts[..], &mut values[..]);
        let mut index = 0;
        while index < hashes.len() {
            cursors[split(hashes[index]).0] += 1;
            index += 1;
        }
        let mut group = 0;
        while group < groups {
            cursors[group + 1] += cursors[group];
            group += 1;
        }
        while index > 0 {
            index -= 1;
            let (group, value) = split(hashes[index]);
            cursors[group] -= 1;
            sorted[cursors[group] as usize] = value;
        }
        Grouped { values, starts }
    }

    /// Hashes, grouped by the shard that their high bits pick.
    fn shards(hashes: &[u64], shards: usize) -> Self {
        Self::new(hashes, shards, |hash| (scale(hash, shards as u32).index, hash))
    }

    fn count(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline(always)]
    fn group(&self, group: usize) -> &[u64] {
        let starts: &[u32] = &self.starts;
        &self.values[starts[group] as usize..starts[group + 1] as usize]
    }
}
