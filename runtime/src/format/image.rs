//! A table's bytes, with its header read and checked.

use crate::bytes::{low_bits, part, u8_at, u64_at, u128_at};
use crate::format::error::OpenError;
use crate::format::found::Found;
use crate::format::hash::{Seeds, remix};
use crate::format::header::{Header, Layout, MAGIC, PADDING, Placement, VERSION};
use crate::format::retired;
use crate::format::sections::{Sections, is_legal};
use crate::format::words::Words;

/// Only [`Image::open`] makes one, so it proves that its header is legal and that its sections lie within
/// its bytes, before the padding. What the sections hold is not checked.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Image<'a> {
    pub(crate) bytes: &'a [u8],
    pub(crate) header: Header,
    pub(crate) at: Sections,
    /// The header's seed, expanded.
    pub(crate) seeds: Seeds,
    /// The first byte of the list, which says what it is.
    pub(crate) list_form: u8,
    /// Whether the placement is two-level, with one shard and a byte for each bucket.
    pub(crate) has_plain_pilots: bool,
}

impl<'a> Image<'a> {
    /// Checks an image of any version, in constant time. Bytes that follow it are left out.
    pub const fn open(bytes: &'a [u8]) -> Result<Self, OpenError> {
        let mut at = 0;
        while at < MAGIC.len() && at < bytes.len() {
            if bytes[at] != MAGIC[at] {
                return Err(OpenError::Foreign);
            }
            at += 1;
        }
        let header = match (u8_at(bytes, MAGIC.len()), bytes.first_chunk(), bytes.first_chunk()) {
            (VERSION, Some(header), _) => Header::parse(header),
            (..VERSION, _, Some(header)) => retired::header::parse(header, bytes),
            (..=VERSION, ..) => return Err(OpenError::Truncated),
            (newer, ..) => return Err(OpenError::NewerVersion(newer)),
        };
        let Some(header) = header else { return Err(OpenError::Damaged) };
        let Some(bytes) = part(bytes, 0, header.image_len as u64) else {
            return Err(OpenError::Truncated);
        };
        let (true, Some(at)) = (is_legal(&header), Sections::of(&header)) else {
            return Err(OpenError::Damaged);
        };
        if at.list as u64 + PADDING as u64 > header.image_len as u64
            || (header.version == 1 && !retired::header::ends_as_version_1(bytes, &header, &at))
        {
            return Err(OpenError::Damaged);
        }
        // A bitmap's lookup counts its slots in 64 bits.
        let slots = if matches!(header.layout, Layout::Progression) { 0 } else { header.slots };
        if (slots | header.len) as u64 > usize::MAX as u64 {
            return Err(OpenError::TooLarge);
        }
        if header.is_keyed && !cfg!(feature = "crypto") {
            return Err(OpenError::NeedsCrypto);
        }
        let (seeds, list_form) = (Seeds::new(header.seed), u8_at(bytes, at.list as usize));
        let has_plain_pilots = matches!(
            (header.placement, header.shards, header.entry_bits),
            (Placement::TwoLevel, 1, 8)
        );
        Ok(Image { bytes, header, at, seeds, list_form, has_plain_pilots })
    }

    /// The header's fields.
    #[inline(always)]
    pub const fn header(&self) -> &Header {
        &self.header
    }

    /// The keys that are not denied, which are all that an exact layout holds.
    #[inline(always)]
    pub(crate) const fn held(&self) -> u32 {
        self.header.len - self.header.denied
    }

    /// Applies the hash's second round, if this table has one.
    #[inline(always)]
    pub(crate) const fn finish(&self, hash: u64) -> u64 {
        if self.header.has_second_round { remix(hash) } else { hash }
    }

    /// The hash of an integer, a short text or a digest.
    #[inline(always)]
    pub(crate) const fn hash(&self, words: Words) -> u64 {
        self.finish(self.seeds.words(words))
    }

    /// The 8 bytes that lie `offset` past `start`.
    #[inline(always)]
    pub(crate) const fn word(&self, start: u32, offset: usize) -> u64 {
        u64_at(self.bytes, (start as usize).wrapping_add(offset))
    }

    /// Entry `index` of the packed array at `start`. An entry spans at most 8 bytes.
    #[inline(always)]
    pub(crate) const fn packed(&self, start: u32, index: usize, bits: u32) -> u64 {
        let bit = (index as u32 as u64).wrapping_mul(bits as u64);
        self.word(start, (bit / 8) as usize) >> (bit % 8) & low_bits(bits)
    }

    /// A slot's cell, of up to 8 bytes.
    #[inline(always)]
    pub(crate) const fn cell(&self, slot: usize) -> u64 {
        self.packed(self.at.cells, slot, self.header.cell_bits as u32)
    }

    /// The result of a comparison with a slot's cell.
    #[inline(always)]
    pub(crate) const fn found(&self, hit: bool, slot: usize) -> Found {
        let number = match self.header.number_bytes {
            0 => 0,
            bytes => self.packed(self.at.numbers, slot, 8 * bytes as u32) as u32,
        };
        Found::new(hit, number)
    }

    /// The least integer.
    #[inline(always)]
    pub(crate) const fn base(&self) -> u128 {
        u128_at(self.bytes, self.at.base as usize)
    }

    /// The tags of a tuple's fields, two bytes each. Version 1 has none.
    pub(crate) const fn field_tags(&self) -> &'a [u8] {
        let end = self.bytes.len() - PADDING - 1;
        match end.checked_sub(2 * self.bytes[end] as usize) {
            Some(start) if self.header.version > 1 && self.header.tag.is_tuple() => {
                self.bytes.split_at(end).0.split_at(start).1
            }
            _ => &[],
        }
    }
}
