//! Keys by position: a set's keys as they were declared, in source order.

use crate::input::keys::{Form, KeyList};
use crate::layouts::job::Job;
use crate::options::Structure;
use phf_filter_runtime::internal::{
    INTEGER_LIST, encode, packed_len, text_block_bits, write, write_packed,
};

/// The last sections of an image: any list, then the pool.
#[derive(Default)]
pub(crate) struct List {
    pub(crate) bytes: Vec<u8>,
    /// Where the pool starts in `bytes`, and each listed text in the pool.
    pool_at: u32,
    starts: Vec<u32>,
}

impl List {
    /// Empty unless the job is a set.
    pub(crate) fn of(job: &Job<'_>) -> Self {
        let (Structure::Set, keys) = (job.structure, job.keys) else { return List::default() };
        if let Form::Text | Form::Parts = keys.form {
            let (starts, pool) = keys.starts_and_pool();
            return List::of_texts(starts.to_vec(), pool);
        }
        if let Some(bytes) = integers(keys, &Vec::from_iter(0..keys.len() as u32)) {
            return List { bytes, ..List::default() };
        }
        let (mut starts, mut pool) = (vec![0], Vec::new());
        for index in 0..keys.len() {
            keys.with_probe(index, |key| {
                encode(key, &mut |piece, _| pool.extend_from_slice(piece))
            });
            starts.push(pool.len() as u32);
        }
        List::of_texts(starts, &pool)
    }

    /// `starts` ends with the pool's length.
    pub(crate) fn of_texts(starts: Vec<u32>, pool: &[u8]) -> Self {
        let count = starts.len() - 1;
        let firsts = |width| (0..count).step_by(1 << text_block_bits(width));
        let suffices = |&width: &usize| {
            let end = |first: usize| starts[count.min(first + (1 << text_block_bits(width)))];
            firsts(width).all(|first| (end(first) - starts[first]) >> (8 * width) == 0)
        };
        let width = [1, 2].into_iter().find(suffices).unwrap_or(4);
        let mut bytes = vec![width as u8; 1 + width * starts.len()];
        let (all, low_bytes, mut index) = (&starts[..], &mut bytes[1..], 0);
        while index < all.len() {
            write(low_bytes, width * index, width, all[index] as u64);
            index += 1;
        }
        firsts(width).for_each(|first| bytes.extend_from_slice(&starts[first].to_le_bytes()));
        let pool_at = bytes.len() as u32;
        bytes.extend_from_slice(pool);
        List { bytes, pool_at, starts }
    }

    /// Where the bytes of the key at `index` start, lowered if asked. The listed copy is shared
    /// where it will do, and another is added where it will not.
    pub(crate) fn pool(&mut self, index: usize, key: &[u8], lowered: bool) -> u32 {
        match self.starts.get(index) {
            Some(&start) if !(lowered && key.iter().any(u8::is_ascii_uppercase)) => {
                self.pool_at + start
            }
            _ => {
                let start = self.bytes.len();
                self.bytes.extend_from_slice(key);
                if lowered {
                    self.bytes[start..].make_ascii_lowercase();
                }
                start as u32
            }
        }
    }
}

/// The list of the integers at these indexes. `None` if they span more than 64 bits.
pub(crate) fn integers(keys: &KeyList, order: &[u32]) -> Option<Vec<u8>> {
    let (base, greatest) = keys.integer_range(false);
    let span = u64::try_from(greatest.wrapping_sub(base)).ok()?;
    // A load covers 57 bits at any offset.
    let bits = Some(64 - span.leading_zeros()).filter(|&bits| bits <= 57).unwrap_or(64);
    let mask = u64::MAX.checked_shr(64 - bits).unwrap_or(0);
    // The keys of a run all have the same distance from their position.
    let (mut each, mut of_runs, mut runs) =
        (Vec::new(), Vec::new(), vec![0u64; order.len().div_ceil(32)]);
    for (position, &index) in order.iter().enumerate() {
        let offset = keys.integer(index as usize, false).wrapping_sub(base) as u64;
        let entry = offset.wrapping_sub(position as u64) & mask;
        if position % 32 == 0 {
            runs[position / 32] = (of_runs.len() as u64) << 32;
        }
        if each.last() != Some(&entry) {
            runs[position / 32] |= 1 << (position % 32);
            of_runs.push(entry);
        }
        each.push(entry);
    }
    let size = |entries: &[u64]| packed_len(entries.len() as u64, bits) as usize;
    let has_runs = size(&of_runs) + 8 * runs.len() < size(&each);
    let entries = if has_runs { of_runs } else { each };

    let mut bytes = vec![INTEGER_LIST[usize::from(has_runs)], bits as u8];
    bytes.extend((entries.len() as u32).to_le_bytes().into_iter().chain(base.to_le_bytes()));
    bytes.extend(runs.iter().filter(|_| has_runs).flat_map(|word| word.to_le_bytes()));
    let mut packed = vec![0; size(&entries)];
    entries.iter().enumerate().for_each(|(at, &entry)| write_packed(&mut packed, at, bits, entry));
    Some([bytes, packed].concat())
}

/// The bits that a position among this many keys needs. At least 1.
pub(crate) fn position_bits(count: usize) -> u32 {
    ((count - 1) | 1).ilog2() + 1
}
