//! Appends sections to an image.

use crate::bytes::{low_bits, packed_len, write, write_packed};
use crate::constant::keys::ConstantKey;
use crate::lookup::lists::{INTEGER_LIST, text_block_bits};

pub(crate) struct Writer<'a> {
    /// Zeros past `len`.
    pub(crate) bytes: &'a mut [u8],
    pub(crate) len: usize,
}

impl Writer<'_> {
    #[inline]
    pub(crate) const fn push(&mut self, width: usize, value: u64) {
        write(self.bytes, self.len, width, value);
        self.len += width;
    }

    #[inline]
    pub(crate) const fn push_wide(&mut self, value: u128) {
        self.push(8, value as u64);
        self.push(8, (value >> 64) as u64);
    }

    #[inline]
    pub(crate) const fn push_text(&mut self, text: &[u8], lowered: bool) {
        let (start, len) = (self.len, text.len());
        self.len += len;
        assert!(self.len <= self.bytes.len());
        // SAFETY: the room was just checked. A loop takes the evaluator a tenth of a table's time,
        // and `copy_from_slice` is not const in Rust 1.85.
        unsafe { text.as_ptr().copy_to_nonoverlapping(self.bytes.as_mut_ptr().add(start), len) };
        if lowered {
            self.bytes.split_at_mut(start).1.split_at_mut(len).0.make_ascii_lowercase();
        }
    }

    /// The least length of a text, and the distance to the greatest.
    #[inline]
    pub(crate) const fn push_lengths(&mut self, (shortest, longest): (usize, usize)) {
        self.push(4, shortest as u64);
        self.push(4, (longest - shortest) as u64);
    }

    /// A section of zeros, to fill.
    #[inline]
    pub(crate) const fn section(&mut self, len: usize) -> &mut [u8] {
        self.len += len;
        self.bytes.split_at_mut(self.len - len).1
    }

    /// The list of texts, or of integers too far apart for a list of their own kind.
    #[inline]
    pub(crate) const fn push_list(&mut self, keys: &[ConstantKey<'_>]) {
        /// A tag and 16 bytes, as in a tuple's encoding.
        const ENCODED: usize = 17;
        const WIDTH: usize = 4;
        self.push(1, WIDTH as u64);
        let mut bases_at = self.len + WIDTH * (keys.len() + 1);
        let (mut index, mut start) = (0, 0);
        while index < keys.len() {
            if index % (1 << text_block_bits(WIDTH)) == 0 {
                write(self.bytes, bases_at, 4, start);
                bases_at += 4;
            }
            self.push(WIDTH, start);
            start += if keys[index].is_text() { keys[index].text.len() } else { ENCODED } as u64;
            index += 1;
        }
        self.push(WIDTH, start);
        self.len = bases_at;
        let mut rest = keys;
        while let [key, others @ ..] = rest {
            if key.is_text() {
                self.push_text(key.text, false);
            } else {
                self.push(1, if key.negative { 32 + 16 } else { 16 });
                self.push_wide(if key.negative { !key.value } else { key.value });
            }
            rest = others;
        }
    }

    /// The list of integers that lie from `base` to `span` above it.
    #[inline]
    pub(crate) const fn push_integers(&mut self, keys: &[ConstantKey<'_>], base: u128, span: u64) {
        let bits = if span >> 57 == 0 { 64 - span.leading_zeros() } else { 64 };
        self.push(2, INTEGER_LIST[0] as u64 | (bits as u64) << 8);
        self.push(4, keys.len() as u64);
        self.push_wide(base);
        let (entries, mut index) = (self.section(packed_len(keys.len() as u64, bits) as usize), 0);
        while index < keys.len() {
            let entry = (keys[index].value.wrapping_sub(base) as u64).wrapping_sub(index as u64);
            write_packed(entries, index, bits, entry & low_bits(bits));
            index += 1;
        }
    }
}
