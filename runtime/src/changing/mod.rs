//! The structures that take and give up keys at run time.

pub(crate) mod bloom;
pub(crate) mod cuckoo;
#[cfg(target_has_atomic = "16")]
pub(crate) mod perfect_bloom;
