//! Little-endian reads and writes. The host's byte order is known to this file alone.
//!
//! The unchecked reads go through a packed struct, not `read_unaligned`, because the macros run
//! them unoptimised, where that function is a call.

#[repr(C, packed)]
struct Unaligned<T>(T);

macro_rules! unchecked_read {
    ($name:ident, $int:ty) => {
        /// # Safety
        /// The integer at `start + at` lies within one live allocation.
        #[inline(always)]
        pub(crate) const unsafe fn $name(start: *const u8, at: usize) -> $int {
            // SAFETY: in bounds by the contract; `Unaligned` needs no alignment.
            let value = unsafe { (*(start.add(at) as *const Unaligned<$int>)).0 };
            if cfg!(target_endian = "big") { value.swap_bytes() } else { value }
        }
    };
}
unchecked_read!(u8_at, u8);
unchecked_read!(u16_at, u16);
unchecked_read!(u32_at, u32);
unchecked_read!(u64_at, u64);

/// The integer of `width` bytes (at most 8) at `at`. Bytes past the end read as zero.
#[inline]
pub const fn read(bytes: &[u8], at: usize, width: usize) -> u64 {
    if at < bytes.len() && bytes.len() - at >= 8 {
        // SAFETY: just checked.
        return unsafe { u64_at(bytes.as_ptr(), at) } & low_bits(8 * width as u32);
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
