//! Where a table keeps its image.

#![allow(unsafe_code)]

/// The hidden side of [`Storage`].
///
/// # Safety
/// `bytes` returns the same unchanging slice every time, from a value and from its clones, wherever
/// they are moved. It stays valid while any of them lives.
pub unsafe trait StableBytes {
    /// What `to_bytes` gives.
    type Bytes: AsRef<[u8]>;

    /// The image.
    fn bytes(&self) -> &[u8];

    /// The image, free of any borrow of the table.
    fn to_bytes(&self) -> Self::Bytes;
}

// SAFETY: a shared slice neither moves nor changes.
unsafe impl<'a> StableBytes for &'a [u8] {
    type Bytes = &'a [u8];

    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self
    }

    fn to_bytes(&self) -> &'a [u8] {
        self
    }
}

/// Says that a storage, borrowed for `'s`, can lend its bytes for `'b`. A slice lends them for as long as it has
/// them, and an owner for as long as it is borrowed.
pub trait Lends<'s, 'b> {
    /// The image.
    fn lend(&'s self) -> &'b [u8]
    where
        Self: 'b;
}

impl<'s, 'b> Lends<'s, 'b> for &[u8] {
    #[inline(always)]
    fn lend(&'s self) -> &'b [u8]
    where
        Self: 'b,
    {
        self
    }
}

/// Where a table keeps its bytes: a `&[u8]`, or the builder's `OwnedBytes`. This trait is sealed.
pub trait Storage: StableBytes + for<'s> Lends<'s, 's> {}
impl<S: StableBytes + for<'s> Lends<'s, 's>> Storage for S {}
