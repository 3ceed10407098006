//! An image whose header has been checked.

use crate::bytes::{read, u8_at, u32_at, u64_at};
use crate::hash::seeds::Seeds;
use crate::image::error::OpenError;
use crate::image::header::{HEADER_LEN, Header, PADDING, at};
use crate::image::sections::Sections;
use crate::image::shape::{Known, Pattern, RowConstants, Shape};
use crate::key::kind::KeyTag;
use crate::portable::const_try;
use core::marker::PhantomData;

/// Points to a header, and to as many bytes as that says. Two words, so it travels in registers.
#[derive(Clone, Copy, Debug)]
pub struct Image<'a> {
    start: *const u8,
    /// A copy of the header's, which the compiler can see when it cannot see the bytes.
    pub(crate) shape: Shape,
    bytes: PhantomData<&'a [u8]>,
}

// SAFETY: this is a `&'a [u8]` without its length.
unsafe impl Send for Image<'_> {}
// SAFETY: likewise.
unsafe impl Sync for Image<'_> {}

macro_rules! header_fields {
    ($($name:ident: $type:ty = $read:ident($at:ident);)*) => {$(
        #[inline(always)]
        pub(crate) const fn $name(self) -> $type {
            // SAFETY: `parse` saw the whole header.
            unsafe { $read(self.start, at::$at) }
        }
    )*};
}

impl<'a> Image<'a> {
    /// Checks the header, and that `bytes` has the whole image.
    #[inline]
    pub const fn parse(bytes: &'a [u8]) -> Result<(Self, Header), OpenError> {
        let header = const_try!(Header::parse(bytes));
        Ok((Image { start: bytes.as_ptr(), shape: Shape::of(&header), bytes: PhantomData }, header))
    }

    header_fields! {
        version: u8 = u8_at(VERSION);
        key_class: u8 = u8_at(KEY_CLASS);
        key_detail: u8 = u8_at(KEY_DETAIL);
        byte_len: u32 = u32_at(IMAGE_LEN);
        seed: u64 = u64_at(SEED);
        len: u32 = u32_at(LEN);
        slots: u32 = u32_at(SLOTS);
        buckets: u32 = u32_at(BUCKETS);
        shards: u32 = u32_at(SHARDS);
        denied: u32 = u32_at(DENIED);
        vertex_bits: u8 = u8_at(VERTEX_BITS);
    }

    /// The keys that are not denied, which are all that an exact layout holds.
    #[inline(always)]
    pub(crate) const fn held(self) -> u32 {
        self.len().wrapping_sub(self.denied())
    }

    #[inline(always)]
    pub(crate) const fn bytes(self) -> &'a [u8] {
        // SAFETY: `parse` saw this many bytes.
        unsafe { core::slice::from_raw_parts(self.start, self.byte_len() as usize) }
    }

    /// All that lies between the header and the padding.
    #[inline(always)]
    pub const fn sections(self) -> Sections<'a> {
        let end = self.byte_len().wrapping_sub(PADDING as u32);
        // SAFETY: `parse` saw that the image has a header and padding.
        unsafe { Sections::new(self.start, HEADER_LEN as u32, end) }
    }

    /// Whether it has the shape, and any sizes, length and constants of rows, that `S` knows.
    #[inline(always)]
    pub(crate) const fn fits<S: Known>(self) -> bool {
        self.shape.fits(S::PATTERN)
            && self.has_sizes_of::<S>()
            && self.has_length_of::<S>()
            && self.has_rows_of::<S>()
    }

    #[inline(always)]
    const fn has_length_of<S: Known>(self) -> bool {
        let Some(known) = S::LENGTH else { return true };
        let tag = KeyTag { class: self.key_class(), detail: self.key_detail() };
        matches!(tag.one_length(), Some(own) if own == known)
    }

    #[inline(always)]
    const fn has_rows_of<S: Known>(self) -> bool {
        let Some(RowConstants { seeds, range_at, range }) = S::ROWS else { return true };
        let (own, bytes) = (Seeds::new(self.seed()), self.bytes());
        own.0 == seeds.0
            && own.1 == seeds.1
            && range_at <= bytes.len() - 8
            && read(bytes, range_at, 8) == range[0] as u64 | (range[1] as u64) << 32
    }

    #[inline(always)]
    pub(crate) const fn has_sizes_of<S: Known>(self) -> bool {
        let Some([slots, buckets, shards]) = S::SIZES else { return true };
        (self.slots() == slots) & (self.buckets() == buckets) & (self.shards() == shards)
    }

    /// See [`Shape::assuming`].
    #[inline(always)]
    pub(crate) const fn assuming(self, pattern: Pattern) -> Self {
        Image { shape: self.shape.assuming(pattern), ..self }
    }

    /// # Safety
    /// The result is used only while the bytes live.
    #[inline(always)]
    pub(crate) const unsafe fn with_any_lifetime<'b>(self) -> Image<'b> {
        Image { start: self.start, shape: self.shape, bytes: PhantomData }
    }
}
