//! The header of a table's image. What its fields must satisfy is each layout's own check.

use crate::bytes::{low_bits, read, write};
use crate::image::error::OpenError;
use crate::key::kind::KeyTag;

const MAGIC: u64 = u32::from_le_bytes(*b"PHF\xf1") as u64;
const VERSION: u8 = 2;
pub(crate) const CHECKSUM_AT: usize = 8;
/// The header's length. Cells follow it at once.
pub const HEADER_LEN: usize = 48;
/// The zero bytes that end an image, so that an 8-byte load may start at any other byte.
pub const PADDING: usize = 8;

/// Where the fields that lookups read lie.
pub(crate) mod at {
    pub(crate) const VERSION: usize = 4;
    pub(crate) const KEY_CLASS: usize = 5;
    pub(crate) const KEY_DETAIL: usize = 6;
    pub(crate) const IMAGE_LEN: usize = 12;
    pub(crate) const SEED: usize = 16;
    pub(crate) const LEN: usize = 24;
    pub(crate) const SLOTS: usize = 28;
    pub(crate) const BUCKETS: usize = 32;
    pub(crate) const SHARDS: usize = 36;
    pub(crate) const DENIED: usize = 40;
    pub(crate) const VERTEX_BITS: usize = 46;
}

macro_rules! stored_enum {
    ($(#[$doc:meta])* $name:ident { $($(#[$variant_doc:meta])* $variant:ident = $code:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $name { $($(#[$variant_doc])* $variant = $code,)* }

        impl $name {
            const fn from_code(code: u8) -> Option<Self> {
                match code { $($code => Some(Self::$variant),)* _ => None }
            }
        }
    };
}

stored_enum! {
    /// How a key finds its slot.
    Placement {
        /// There are no slots.
        Empty = 0,
        /// The hash is scaled to a slot.
        SingleSeed = 1,
        /// The hash picks a bucket, whose pilot picks the slot.
        TwoLevel = 2,
        /// As `TwoLevel`, with fewer buckets of uneven size.
        Skewed = 3,
        /// The slot is the sum of two vertices' values.
        Graph = 4,
        /// No slot: the fingerprint is the XOR of several rows.
        Ribbon = 5,
        /// No hash: the slot is an integer's position in an arithmetic progression. The last slot
        /// is empty, and stands for every position from there on.
        Progression = 6,
        /// No slot: the XOR of two entries is the position of the key's row.
        Retrieval = 7,
        /// As `TwoLevel`, with bits beside each pilot that turn most other keys away.
        Gated = 8,
        /// As `TwoLevel`, with a byte of the hash for each slot, which turns most other keys away.
        Tagged = 9,
    }
}

stored_enum! {
    /// What a slot holds, to tell its key from others.
    Cell {
        /// Nothing: a bare perfect hash.
        Nothing = 0,
        /// A fingerprint of `bits` bits.
        Fingerprint = 1,
        /// The two words of a short text, or the place of a long one in the pool.
        Text = 2,
        /// An integer's distance from the base, in `bits` bits.
        Offset = 3,
        /// A 128-bit integer.
        WideInteger = 4,
        /// The place of a tuple's encoding in the pool.
        Parts = 5,
        /// Whether the slot has a key, in `bits` bits. With none, every slot but the last has one.
        Presence = 6,
        /// One or two words of a text of up to 16 bytes.
        Keyword = 7,
        /// A text's length and its bytes, or their place in the pool, in source order.
        Row = 8,
        /// `bits` bits of a text's hash. In a listed table they are XORed with its position.
        ListedText = 10,
        /// An integer's position in the list, in `bits` bits.
        ListedInteger = 11,
    }
}

/// The bits of [`Header::flags`].
pub mod flag {
    /// ASCII letters are lowered before hashing and comparing.
    pub const IGNORE_CASE: u8 = 1;
    /// The hash takes a second round.
    pub const REMIX: u8 = 2;
    /// Keys pass through BLAKE3 first.
    pub const KEYED: u8 = 4;
    /// Each slot has a number: its key's position, or its match arm.
    pub const NUMBERED: u8 = 8;
    /// The keys can be read back, in source order.
    pub const LISTED: u8 = 16;
    /// Some text cell points into the pool.
    pub const LONG_KEYS: u8 = 32;
    /// For cells other than text: a query outside the keys' range is refused before all else.
    pub const RANGED: u8 = LONG_KEYS;
    /// Many keys lie on each side of 4 bytes. A hint for speed only.
    pub const TINY_KEYS: u8 = 64;
    /// For listed texts: the short keys are too few to be worth quick code of their own.
    pub const LITTLE_CODE: u8 = TINY_KEYS;
    /// The keys are texts of at most 8 bytes, so cells and hashes leave out the middle bytes.
    pub const ENDS_ONLY: u8 = 128;
    /// For listed texts: none is over 16 bytes.
    pub const SHORT_ONLY: u8 = ENDS_ONLY;
    /// For keywords: the hash takes only a few of a text's bytes.
    pub const SAMPLED: u8 = ENDS_ONLY;
    /// For rows: some key is found by a second hash.
    pub const TWINS: u8 = REMIX;
    /// For rows: the hash takes pieces of 8 bytes, and not of 4.
    pub const WIDE_PIECES: u8 = TINY_KEYS;
    /// For rows: the hash takes every byte. With [`WIDE_PIECES`] too, it takes only the ends.
    pub const WHOLE_KEYS: u8 = ENDS_ONLY;
}

/// The fields of the header.
#[derive(Clone, Copy, Debug)]
pub struct Header {
    /// The version of the format.
    pub version: u8,
    /// What the keys are.
    pub tag: KeyTag,
    /// See [`flag`].
    pub flags: u8,
    /// The length of the whole image.
    pub image_len: u32,
    /// Selects the hash function.
    pub seed: u64,
    /// The number of keys, denied ones included.
    pub len: u32,
    /// The number of slots, or of a ribbon's rows.
    pub slots: u32,
    /// The number of buckets in all, of a graph's vertices, of a ribbon's shards, or of the entries on
    /// the left side of a table of rows.
    pub buckets: u32,
    /// The number of two-level shards, or the last entry on the right side of a table of rows.
    pub shards: u32,
    /// How many of the keys the table denies.
    pub denied: u32,
    /// How a key finds its slot.
    pub placement: Placement,
    /// What a slot holds.
    pub cell: Cell,
    /// The width of a fingerprint, an offset or a presence cell.
    pub bits: u8,
    /// The width of a vertex value.
    pub vertex_bits: u8,
}

impl Header {
    /// The header of a table with no keys.
    pub const EMPTY: Self = Header {
        version: VERSION,
        tag: KeyTag::ANY,
        flags: 0,
        image_len: (HEADER_LEN + PADDING) as u32,
        seed: 0,
        len: 0,
        slots: 0,
        buckets: 0,
        denied: 0,
        shards: 0,
        placement: Placement::Empty,
        cell: Cell::Nothing,
        bits: 0,
        vertex_bits: 0,
    };

    /// Whether any of these [`flag`]s is set.
    #[inline(always)]
    pub const fn has(&self, flags: u8) -> bool {
        self.flags & flags != 0
    }

    /// The bytes of each slot's number.
    #[inline]
    pub const fn number_width(&self) -> u32 {
        match self.len {
            _ if !self.has(flag::NUMBERED) => 0,
            _ if self.version == 1 => 4,
            ..=0x100 => 1,
            0x101..=0x1_0000 => 2,
            0x1_0001..=0x100_0000 => 3,
            _ => 4,
        }
    }

    /// Reads a header, and checks that `image` is as long as it says.
    #[inline]
    pub const fn parse(image: &[u8]) -> Result<Self, OpenError> {
        let known = if image.len() < 4 { image.len() } else { 4 };
        if read(image, 0, known) != MAGIC & low_bits(8 * known as u32) {
            return Err(OpenError::Foreign);
        }
        if image.len() > 4 && image[4] > VERSION {
            return Err(OpenError::NewerVersion(image[4]));
        }
        if image.len() < HEADER_LEN {
            return Err(OpenError::Truncated);
        }
        let (Some(placement), Some(cell)) =
            (Placement::from_code(image[44] & 15), Cell::from_code(image[44] >> 4))
        else {
            return Err(OpenError::Damaged);
        };
        let header = Header {
            version: image[4],
            tag: KeyTag { class: image[at::KEY_CLASS], detail: image[at::KEY_DETAIL] },
            flags: image[7],
            image_len: read(image, at::IMAGE_LEN, 4) as u32,
            seed: read(image, at::SEED, 8),
            len: read(image, at::LEN, 4) as u32,
            slots: read(image, at::SLOTS, 4) as u32,
            buckets: read(image, at::BUCKETS, 4) as u32,
            shards: read(image, at::SHARDS, 4) as u32,
            denied: read(image, at::DENIED, 4) as u32,
            placement,
            cell,
            bits: image[45],
            vertex_bits: image[at::VERTEX_BITS],
        };
        if image[4] == 0
            || image[47] != check_byte(image)
            || header.denied > header.len
            || header.image_len < Header::EMPTY.image_len
        {
            return Err(OpenError::Damaged);
        }
        if header.image_len as u64 > image.len() as u64 {
            return Err(OpenError::Truncated);
        }
        Ok(header)
    }

    /// Writes every field but the checksum to the start of `image`.
    #[inline]
    pub const fn write(&self, image: &mut [u8]) {
        write(image, 0, 4, MAGIC);
        image[4] = self.version;
        image[at::KEY_CLASS] = self.tag.class;
        image[at::KEY_DETAIL] = self.tag.detail;
        image[7] = self.flags;
        write(image, at::IMAGE_LEN, 4, self.image_len as u64);
        write(image, at::SEED, 8, self.seed);
        write(image, at::LEN, 4, self.len as u64);
        write(image, at::SLOTS, 4, self.slots as u64);
        write(image, at::BUCKETS, 4, self.buckets as u64);
        write(image, at::SHARDS, 4, self.shards as u64);
        write(image, at::DENIED, 4, self.denied as u64);
        image[44] = self.placement as u8 | (self.cell as u8) << 4;
        image[45] = self.bits;
        image[at::VERTEX_BITS] = self.vertex_bits;
        image[47] = check_byte(image);
    }

    /// The tags of a tuple's fields, two bytes each. Version 1 has none.
    #[inline]
    pub(crate) const fn field_tags<'a>(&self, image: &'a [u8]) -> &'a [u8] {
        let end = self.image_len as usize - PADDING - 1;
        match end.checked_sub(2 * image[end] as usize) {
            Some(start) if self.version > 1 && self.tag.is_tuple() => {
                image.split_at(end).0.split_at(start).1
            }
            _ => &[],
        }
    }
}

/// The header's last byte, which any change to one other field's byte would alter.
#[inline]
const fn check_byte(image: &[u8]) -> u8 {
    let (mut check, mut at) = (0, if image[4] > 1 { 4 } else { HEADER_LEN });
    while at < HEADER_LEN - 1 {
        // Operators, since each call in a constant costs a user's build.
        check = (check * 3 + image[at] as u32) & 0xff;
        at += if at == CHECKSUM_AT - 1 { 5 } else { 1 };
    }
    check as u8
}
