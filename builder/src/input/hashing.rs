//! Hashes a whole list, with the runtime's own functions.

use crate::input::keys::{Form, KeyList};
use crate::options::Options;
use crate::workers::Workers;
use phf_filter_runtime::internal::{Seeds, Words, remix};

/// Keys, ready to be hashed under any seed.
pub(crate) struct Hashable<'a> {
    pub(crate) keys: &'a KeyList,
    pub(crate) ignore_case: bool,
    pub(crate) workers: &'a Workers,
    /// The BLAKE3 key and each key's digest, for a keyed table.
    keyed: Option<([u8; 32], Vec<Words>)>,
}

impl<'a> Hashable<'a> {
    /// Ignores any secret.
    pub(crate) fn unkeyed(keys: &'a KeyList, options: &'a Options) -> Self {
        Hashable { keys, ignore_case: options.ignore_case, workers: &options.workers, keyed: None }
    }

    pub(crate) fn new(keys: &'a KeyList, options: &'a Options) -> Self {
        #[cfg(feature = "crypto")]
        if let Some(secret) = &options.secret {
            use phf_filter_runtime::internal::{derive_key, digest};
            let key = derive_key(secret);
            let mut digests = vec![Words(0, 0); keys.len()];
            options.workers.map_chunks(&mut digests, &|first, chunk| {
                for (index, words) in (first..).zip(chunk) {
                    *words =
                        keys.with_probe(index, |probe| digest(&key, probe, options.ignore_case));
                }
            });
            return Hashable { keyed: Some((key, digests)), ..Self::unkeyed(keys, options) };
        }
        Self::unkeyed(keys, options)
    }

    pub(crate) fn len(&self) -> usize {
        self.keys.len()
    }

    pub(crate) fn blake3_key(&self) -> Option<&[u8; 32]> {
        self.keyed.as_ref().map(|(key, _)| key)
    }

    #[inline(always)]
    pub(crate) fn hash(&self, index: usize, seeds: Seeds, second_round: bool) -> u64 {
        let hash = match (&self.keyed, self.keys.form) {
            (Some((_, digests)), _) => seeds.words(digests[index]),
            (None, Form::Text) => seeds.text(self.keys.bytes(index), self.ignore_case),
            (None, Form::Integer) => {
                seeds.words(Words::of_integer(self.keys.integer(index, false)))
            }
            _ => self.keys.with_probe(index, |probe| seeds.probe(probe, self.ignore_case)),
        };
        if second_round { remix(hash) } else { hash }
    }

    /// Hashes the keys from `first` on.
    pub(crate) fn hash_into(
        &self,
        seed: u64,
        second_round: bool,
        first: usize,
        hashes: &mut [u64],
    ) {
        let seeds = Seeds::new(seed);
        let mut offset = 0;
        while offset < hashes.len() {
            hashes[offset] = self.hash(first + offset, seeds, second_round);
            offset += 1;
        }
    }

    /// Every key's hash, with both rounds.
    pub(crate) fn hash_all(&self, seed: u64) -> Vec<u64> {
        let mut hashes = vec![0; self.len()];
        self.workers
            .map_chunks(&mut hashes, &|first, chunk| self.hash_into(seed, true, first, chunk));
        hashes
    }
}
