//! Storage for tables built at run time.

use phf_filter_runtime::internal::{Lends, StableBytes};
use std::fmt;
use std::sync::Arc;

/// The bytes of a table that the [`Builder`](crate::Builder) made, on the heap. Clones share them.
#[derive(Clone)]
pub struct OwnedBytes(pub(crate) Arc<Vec<u8>>);

#[allow(unsafe_code)]
// SAFETY: the vector is never changed, and clones share it.
unsafe impl StableBytes for OwnedBytes {
    type Bytes = Vec<u8>;

    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        &self.0
    }

    fn to_bytes(&self) -> Vec<u8> {
        self.0.to_vec()
    }
}

impl<'s> Lends<'s, 's> for OwnedBytes {
    #[inline(always)]
    fn lend(&'s self) -> &'s [u8] {
        &self.0
    }
}

impl fmt::Debug for OwnedBytes {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "OwnedBytes({} bytes)", self.0.len())
    }
}
