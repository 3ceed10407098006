//! A text map's values: one pool, and each key's place in it.

use crate::bytes::{low_bits, read_packed};

/// Texts by position. Equal ones have one place.
#[derive(Debug)]
pub struct TextValues {
    /// For each position, a start of `start_bits` bits below a length of `len_bits`.
    places: &'static [u8],
    start_bits: u32,
    len_bits: u32,
    pool: &'static str,
}

impl TextValues {
    /// The most bits in a place, which one load covers at any offset.
    pub const MOST_BITS: u32 = 57;

    /// # Panics
    /// If a place has more than [`Self::MOST_BITS`].
    pub const fn new(
        places: &'static [u8],
        start_bits: u8,
        len_bits: u8,
        pool: &'static str,
    ) -> Self {
        let (start_bits, len_bits) = (start_bits as u32, len_bits as u32);
        assert!(start_bits + len_bits <= Self::MOST_BITS);
        TextValues { places, start_bits, len_bits, pool }
    }

    #[inline(always)]
    const fn start_and_len(&self, index: usize) -> (usize, usize) {
        let place = read_packed(self.places, index, self.start_bits + self.len_bits);
        ((place & low_bits(self.start_bits)) as usize, (place >> self.start_bits) as usize)
    }

    /// A place that the builder did not write gives some text, never a panic.
    #[inline]
    pub(crate) fn get(&self, index: usize) -> &'static str {
        let (start, len) = self.start_and_len(index);
        self.pool.get(start..start.wrapping_add(len)).unwrap_or_default()
    }

    /// [`get`](Self::get), for constants.
    #[inline]
    pub(crate) const fn const_get(&self, index: usize) -> &'static str {
        let (start, len) = self.start_and_len(index);
        let Some((_, rest)) = self.pool.as_bytes().split_at_checked(start) else { return "" };
        let Some((bytes, _)) = rest.split_at_checked(len) else { return "" };
        if let Ok(text) = core::str::from_utf8(bytes) { text } else { "" }
    }

    pub(crate) const fn size_in_bytes(&self) -> usize {
        self.places.len() + self.pool.len()
    }
}
