//! Cuts an image into its sections, each proven to lie within it.

use crate::bytes::{low_bits, u64_at};
use crate::portable::some;
use core::marker::PhantomData;

/// The part of an image that no section has taken yet, up to the padding.
#[derive(Clone, Copy, Debug)]
pub struct Sections<'a> {
    image: *const u8,
    at: u32,
    end: u32,
    /// Whether every check is known to pass. A constant, so that those checks compile to nothing.
    is_proven: bool,
    bytes: PhantomData<&'a [u8]>,
}

impl<'a> Sections<'a> {
    /// # Safety
    /// `at <= end`, and `end` bytes at `image` and 8 more are readable for `'a`.
    #[inline(always)]
    pub(super) const unsafe fn new(image: *const u8, at: u32, end: u32) -> Self {
        Sections { image, at, end, is_proven: false, bytes: PhantomData }
    }

    /// # Safety
    /// The calls that follow have all succeeded on this image before.
    #[inline(always)]
    pub(crate) const unsafe fn proven(self) -> Self {
        Sections { is_proven: true, ..self }
    }

    /// Whether a costly check may be left out.
    #[inline(always)]
    pub(crate) const fn is_proven(&self) -> bool {
        self.is_proven
    }

    /// `None` unless a condition that a layout relies on holds.
    #[inline(always)]
    pub(crate) const fn require(&self, condition: bool) -> Option<()> {
        if self.is_proven || condition { Some(()) } else { None }
    }

    /// The next `len` bytes, if there are as many.
    #[inline(always)]
    pub const fn take(&mut self, len: u64) -> Option<Section<'a>> {
        some!(self.require(len <= self.len() as u64));
        let start = self.image.wrapping_add(self.at as usize);
        self.at = self.at.wrapping_add(len as u32);
        Some(Section { start, len: len as usize, bytes: PhantomData })
    }

    /// The next `len` bytes if `is_present`, and else none.
    #[inline(always)]
    pub(crate) const fn take_if(&mut self, is_present: bool, len: u64) -> Option<Section<'a>> {
        self.take(if is_present { len } else { 0 })
    }

    /// All that is left.
    #[inline(always)]
    pub(crate) const fn take_rest(&mut self) -> Section<'a> {
        let (start, len) = (self.image.wrapping_add(self.at as usize), self.len() as usize);
        self.at = self.end;
        Section { start, len, bytes: PhantomData }
    }

    /// Where the next section starts in the image.
    #[inline(always)]
    pub(crate) const fn position(&self) -> u32 {
        self.at
    }

    #[inline(always)]
    pub(crate) const fn len(&self) -> u32 {
        self.end.wrapping_sub(self.at)
    }
}

/// Bytes of an image. At least 8 more follow, so a word can be loaded from any of them.
#[derive(Clone, Copy, Debug)]
pub struct Section<'a> {
    start: *const u8,
    len: usize,
    bytes: PhantomData<&'a [u8]>,
}

// SAFETY: this is a `&'a [u8]`, with leave to read a little past it.
unsafe impl Sync for Section<'_> {}

impl<'a> Section<'a> {
    #[inline(always)]
    pub(crate) const fn start(self) -> *const u8 {
        self.start
    }

    #[inline(always)]
    pub(crate) const fn len(self) -> usize {
        self.len
    }

    #[inline(always)]
    pub(crate) const fn bytes(self) -> &'a [u8] {
        // SAFETY: `take` saw that these bytes lie in the image.
        unsafe { core::slice::from_raw_parts(self.start, self.len) }
    }

    /// `len` bytes from `at`, if they lie within the section.
    #[inline(always)]
    pub(crate) const fn part(self, at: u64, len: u64) -> Option<&'a [u8]> {
        if at.saturating_add(len) > self.len as u64 {
            return None;
        }
        // SAFETY: just checked.
        Some(unsafe { core::slice::from_raw_parts(self.start.add(at as usize), len as usize) })
    }

    /// The word at `at`, or zero if that is past the section.
    #[inline(always)]
    pub(crate) const fn word(self, at: usize) -> u64 {
        // SAFETY: the padding follows the last section.
        if at <= self.len { unsafe { u64_at(self.start, at) } } else { 0 }
    }

    /// Entry `index` of an array of integers of `bits` bits, which span at most 8 bytes each.
    ///
    /// # Safety
    /// The section has room for that entry.
    #[inline(always)]
    pub(crate) const unsafe fn packed(self, index: usize, bits: u32) -> u64 {
        let bit = (index as u64).wrapping_mul(bits as u64);
        // SAFETY: the entry starts within the section, or at its end if `bits` is zero.
        let word = unsafe { u64_at(self.start, (bit >> 3) as usize) };
        word >> (bit & 7) & low_bits(bits)
    }

    /// Entry `index` of an array of integers of `width` bytes, at most 8.
    ///
    /// # Safety
    /// The section has room for that entry.
    #[inline(always)]
    pub(crate) const unsafe fn entry(self, index: usize, width: usize) -> u64 {
        // SAFETY: the entry starts within the section, or at its end if `width` is zero.
        let word = unsafe { u64_at(self.start, index.wrapping_mul(width)) };
        word & low_bits((width as u32) << 3)
    }
}
