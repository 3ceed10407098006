//! PHast, from the `ph` crate, with its default parameters and a hash as quick as ours.

use ph::phast::{
    DefaultCompressedArray, Function, Params, SeedOnly, bits_per_seed_to_100_bucket_size,
};
use ph::seeds::Bits8;
use std::hash::BuildHasher;

#[derive(Clone, Copy, Default)]
pub struct Foldhash;

impl ph::BuildSeededHasher for Foldhash {
    type Hasher = foldhash::fast::FoldHasher<'static>;

    #[inline(always)]
    fn build_hasher(&self, seed: u64) -> Self::Hasher {
        foldhash::fast::FixedState::with_seed(seed).build_hasher()
    }
}

/// Uses every core, as we do.
pub fn build(keys: &[u64]) -> Function<Bits8, SeedOnly, DefaultCompressedArray, Foldhash> {
    let threads = std::thread::available_parallelism().map_or(1, usize::from);
    let parameters = Params::new(Bits8, bits_per_seed_to_100_bucket_size(8));
    Function::with_slice_p_threads_hash_sc(keys, &parameters, threads, Foldhash, SeedOnly)
}
