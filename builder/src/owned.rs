//! Storage for tables built at run time.

use phf_filter_runtime::internal::StableBytes;
use std::fmt;

/// The bytes of a table that the [`Builder`](crate::Builder) made, on the heap.
#[derive(Clone)]
pub struct OwnedBytes(pub(crate) Box<[u8]>);

#[allow(unsafe_code)]
// SAFETY: the box is never changed after the table takes it, and a clone has the same length.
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

impl fmt::Debug for OwnedBytes {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "OwnedBytes({} bytes)", self.0.len())
    }
}
