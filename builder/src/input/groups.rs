//! Sorts hashes into buckets and shards.

use crate::workers::Workers;

/// Values in groups.
pub(crate) struct Grouped {
    pub(crate) values: Vec<u64>,
    /// Where each group starts, then the number of values.
    pub(crate) starts: Vec<u32>,
}

impl Grouped {
    /// A counting sort. `split` gives a hash's group and the value to keep for it.
    #[inline(always)]
    pub(crate) fn new(hashes: &[u64], groups: usize, split: impl Fn(u64) -> (usize, u64)) -> Self {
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

    pub(crate) fn count(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline(always)]
    pub(crate) fn group(&self, group: usize) -> &[u64] {
        let starts: &[u32] = &self.starts;
        &self.values[starts[group] as usize..starts[group + 1] as usize]
    }
}

/// Hashes in shards. Blocks of keys are sorted apart, in parallel and within a core's cache.
pub(crate) struct Sharded {
    blocks: Vec<Grouped>,
}

impl Sharded {
    /// `hash_into` hashes the keys from an index on, and `shard_of` gives a hash's shard.
    pub(crate) fn new(
        keys: usize,
        shards: usize,
        workers: &Workers,
        hash_into: impl Fn(usize, &mut [u64]) + Sync,
        shard_of: impl Fn(u64) -> usize + Sync,
    ) -> Self {
        let block_len = (16 * shards).max(1 << 16);
        let blocks = workers.map(keys.div_ceil(block_len), &|block| {
            let first = block * block_len;
            let mut values = vec![0; block_len.min(keys - first)];
            hash_into(first, &mut values);
            match shards {
                1 => Grouped { starts: vec![0, values.len() as u32], values },
                _ => Grouped::new(&values, shards, |hash| (shard_of(hash), hash)),
            }
        });
        Sharded { blocks }
    }

    /// How many hashes the shards before this one have.
    pub(crate) fn keys_before(&self, shard: usize) -> u64 {
        self.blocks.iter().map(|block| block.starts[shard] as u64).sum()
    }

    pub(crate) fn shard(&self, shard: usize) -> Vec<u64> {
        self.blocks.iter().map(|block| block.group(shard)).collect::<Vec<_>>().concat()
    }
}
