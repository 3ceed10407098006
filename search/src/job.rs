//! What a table is to be built from, and as what.

use phf_filter_runtime::internal::{Header, write};

/// What a table is built as.
#[derive(Clone, Copy, Debug)]
pub enum Structure<'a> {
    /// Membership only.
    Filter,
    /// Indexes only.
    PerfectHash,
    /// Slots, with fingerprints unless their width is zero, for a value each.
    KeylessMap,
    /// A set or a map: membership, positions and the keys themselves.
    Set,
    /// Membership, and this number for each key.
    Numbered(&'a [u32]),
}

impl Structure<'_> {
    /// Whether a lookup gives a slot, and no key is kept.
    #[inline]
    pub const fn gives_slots(self) -> bool {
        matches!(self, Structure::PerfectHash | Structure::KeylessMap)
    }
}

/// Integers or characters, sign-extended to 128 bits.
#[derive(Clone, Copy, Debug)]
pub struct Integers<'a> {
    /// The low word of each.
    pub low: &'a [u64],
    /// The high words. Those past its end are zero.
    pub high: &'a [u64],
    /// Whether the values are to be read as signed.
    pub some_negative: bool,
}

impl Integers<'_> {
    /// A value as it is hashed and compared.
    #[inline(always)]
    pub const fn get(&self, index: usize, ignore_case: bool) -> u128 {
        let low = self.low[index];
        if ignore_case && low < 0x80 {
            return (low as u8).to_ascii_lowercase() as u128;
        }
        low as u128 | if index < self.high.len() { (self.high[index] as u128) << 64 } else { 0 }
    }

    /// The least value, and the distance to the greatest. Zeros if there are none.
    #[inline]
    pub const fn extent(&self, ignore_case: bool) -> (u128, u128) {
        // Flipping the sign bit makes signed values sort as unsigned ones.
        let flip = (self.some_negative as u128) << 127;
        let (mut least, mut greatest, mut index) = (u128::MAX, 0, 0);
        while index < self.low.len() {
            let ordered = self.get(index, ignore_case) ^ flip;
            least = if ordered < least { ordered } else { least };
            greatest = if ordered > greatest { ordered } else { greatest };
            index += 1;
        }
        if index == 0 { (0, 0) } else { (least ^ flip, greatest - least) }
    }
}

/// A table of at least one key. The keys are distinct, and in source order.
#[derive(Clone, Copy, Debug)]
pub struct Job<'a> {
    /// The fields that follow from the keys and the options alone. The seed is the first to try.
    pub header: Header,
    /// Texts, or the encodings of tuples. A table without keys needs neither.
    pub texts: &'a [&'a [u8]],
    /// Empty unless the keys are integers or characters.
    pub integers: Integers<'a>,
    /// Their [`extent`](Integers::extent), as they are compared.
    pub extent: (u128, u128),
    /// What is built.
    pub structure: Structure<'a>,
    /// The width of an approximate filter's fingerprints.
    pub fingerprint_bits: Option<u32>,
    /// `optimize = size`.
    pub favours_size: bool,
    /// Whether `fnr` lets members be denied to save space.
    pub may_deny: bool,
    /// Whether an option dictates the search or the number of slots.
    pub is_forced: bool,
}

impl Job<'_> {
    /// The number of keys.
    #[inline(always)]
    pub const fn count(&self) -> usize {
        self.header.len as usize
    }

    /// Whether a lookup gives a key's position or match arm.
    #[inline]
    pub const fn is_numbered(&self) -> bool {
        matches!(self.structure, Structure::Set | Structure::Numbered(_))
    }

    /// The width of a section of those.
    #[inline]
    pub const fn number_bytes(&self) -> u8 {
        if self.is_numbered() { Header::number_bytes_for(self.header.len) } else { 0 }
    }

    /// A key's position, or its match arm.
    #[inline(always)]
    pub const fn number(&self, index: usize) -> u32 {
        if let Structure::Numbered(given) = self.structure { given[index] } else { index as u32 }
    }

    /// Gives a slot the number of the key at `index`, if the table has such a section.
    #[inline(always)]
    pub const fn write_number(
        &self,
        header: &Header,
        numbers: &mut [u8],
        index: usize,
        slot: usize,
    ) {
        let width = header.number_bytes as usize;
        write(numbers, width * slot, width, self.number(index) as u64);
    }

    /// An integer's distance from the least.
    #[inline(always)]
    pub const fn offset(&self, index: usize) -> u64 {
        self.integers.get(index, self.header.ignores_case).wrapping_sub(self.extent.0) as u64
    }
}

/// Whether so many of `count` texts lie on each side of 4 bytes that a branch there would be mispredicted.
#[inline]
pub const fn has_mixed_lengths(under_4: usize, count: usize) -> bool {
    under_4 > count / 16 && count - under_4 > count / 16
}
