//! Little-endian reads and writes. A read past the end gives zeros, so no offset in a table can cause a panic.

macro_rules! whole_read {
    ($name:ident, $int:ty) => {
        /// The integer at `at`, or zero unless all its bytes are there.
        #[inline(always)]
        pub const fn $name(bytes: &[u8], at: usize) -> $int {
            let Some((_, rest)) = bytes.split_at_checked(at) else { return 0 };
            let Some(own) = rest.first_chunk() else { return 0 };
            <$int>::from_le_bytes(*own)
        }
    };
}
whole_read!(u16_at, u16);
whole_read!(u32_at, u32);
whole_read!(u64_at, u64);
whole_read!(u128_at, u128);

/// The byte at `at`, or zero.
#[inline(always)]
pub const fn u8_at(bytes: &[u8], at: usize) -> u8 {
    if at < bytes.len() { bytes[at] } else { 0 }
}

/// `len` bytes from `at`, if they are all there.
#[inline(always)]
pub const fn part(bytes: &[u8], at: u64, len: u64) -> Option<&[u8]> {
    if at > bytes.len() as u64 || len > bytes.len() as u64 - at {
        return None;
    }
    Some(bytes.split_at(at as usize).1.split_at(len as usize).0)
}

/// The integer of `width` bytes (at most 8) at `at`. Each byte past the end reads as zero.
#[inline]
pub const fn read(bytes: &[u8], at: usize, width: usize) -> u64 {
    if at < bytes.len() && bytes.len() - at >= 8 {
        return u64_at(bytes, at) & low_bits(8 * width as u32);
    }
    let mut value = 0;
    let mut offset = 0;
    while offset < width && at < bytes.len() && offset < bytes.len() - at {
        value |= (bytes[at + offset] as u64) << (8 * offset);
        offset += 1;
    }
    value
}

/// Stores the low `width` bytes of `value` at `at`.
#[inline(always)]
pub const fn write(bytes: &mut [u8], at: usize, width: usize, value: u64) {
    let mut offset = 0;
    while offset < width {
        bytes[at + offset] = (value >> (8 * offset)) as u8;
        offset += 1;
    }
}

/// A word whose low `count` bits are set.
#[inline(always)]
pub const fn low_bits(count: u32) -> u64 {
    if count >= 64 { u64::MAX } else { (1 << count) - 1 }
}

/// Entry `index` of an array of `bits`-bit integers. An entry spans at most 8 bytes.
#[inline]
pub const fn read_packed(bytes: &[u8], index: usize, bits: u32) -> u64 {
    let bit = index as u64 * bits as u64;
    (read(bytes, (bit / 8) as usize, 8) >> (bit % 8)) & low_bits(bits)
}

/// Replaces the entry that [`read_packed`] reads.
#[inline(always)]
pub const fn write_packed(bytes: &mut [u8], index: usize, bits: u32, value: u64) {
    let bit = index as u64 * bits as u64;
    let mut at = (bit / 8) as usize;
    let mut mask = low_bits(bits) << (bit % 8);
    let mut value = value << (bit % 8);
    while mask != 0 {
        bytes[at] = (bytes[at] & !(mask as u8)) | (value & mask) as u8;
        at += 1;
        mask >>= 8;
        value >>= 8;
    }
}

/// The bytes that `count` packed entries take.
pub const fn packed_len(count: u64, bits: u32) -> u64 {
    (count * bits as u64).div_ceil(8)
}
