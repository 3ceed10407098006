//! A set's keys as they were declared, in source order.

use crate::input::keys::Form;
use crate::layouts::job::Job;
use crate::options::Structure;
use phf_filter_runtime::internal::encode;

/// The last sections of an image: where each listed key ends, then the pool.
#[derive(Default)]
pub(crate) struct List {
    pub(crate) bytes: Vec<u8>,
    /// Where each listed key starts in `bytes`.
    starts: Vec<u32>,
}

impl List {
    /// Empty unless the job is a set.
    pub(crate) fn of(job: &Job<'_>) -> Self {
        let Structure::Set = job.structure else { return List::default() };
        let (keys, ends_len) = (job.keys, 4 * job.keys.len());
        let mut list = List { bytes: vec![0; ends_len], starts: Vec::new() };
        for index in 0..keys.len() {
            list.starts.push(list.bytes.len() as u32);
            match keys.form {
                Form::Text | Form::Parts => list.bytes.extend_from_slice(keys.bytes(index)),
                _ => keys.with_probe(index, |key| {
                    encode(key, &mut |piece, _| list.bytes.extend_from_slice(piece))
                }),
            }
            let end = (list.bytes.len() - ends_len) as u32;
            list.bytes[4 * index..4 * index + 4].copy_from_slice(&end.to_le_bytes());
        }
        list
    }

    /// Where the bytes of the key at `index` start, lowered if asked. The listed copy is shared
    /// where it will do, and another is added where it will not.
    pub(crate) fn pool(&mut self, index: usize, key: &[u8], lowered: bool) -> u32 {
        match self.starts.get(index) {
            Some(&start) if !(lowered && key.iter().any(u8::is_ascii_uppercase)) => start,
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
