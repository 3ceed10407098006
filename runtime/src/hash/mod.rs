//! From a key to words, from words to a hash, and from a hash to a place.

#[cfg(feature = "crypto")]
pub(crate) mod blake;
pub(crate) mod ends;
pub(crate) mod keywords;
#[cfg(all(target_arch = "x86_64", target_feature = "avx512bw", target_feature = "avx512vl"))]
pub(crate) mod masked;
#[cfg(all(target_arch = "x86_64", target_feature = "avx512bw", target_feature = "avx512vl"))]
pub(crate) mod masked_span;
pub(crate) mod padded;
pub(crate) mod parity;
pub(crate) mod pieces;
pub(crate) mod quickest;
pub(crate) mod sample;
pub(crate) mod seeds;
pub(crate) mod slots;
pub(crate) mod spans;
pub(crate) mod vector;
pub(crate) mod words;
