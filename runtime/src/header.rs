//! The header of a table's image, and where it puts each section. See `docs/format.md`.

use crate::bytes::{packed_len, read, write};
use crate::hash::{Seeds, remix};
use crate::kind::KeyTag;
use crate::open_error::OpenError;
use crate::slots::{RIBBON_WIDTH, SHARD_BUCKETS};

const MAGIC: u64 = u32::from_le_bytes(*b"PHF\xf1") as u64;
const VERSION: u8 = 2;
const CHECKSUM_AT: usize = 8;
/// The header's length. Cells follow it at once.
pub const HEADER_LEN: usize = 48;
/// The zero bytes that end an image, so that an 8-byte load may start at any other byte.
pub const PADDING: usize = 8;
/// The second word of a text cell whose key is in the pool. No short key has this length byte.
pub const POOLED: u64 = u64::MAX;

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
    /// The pool starts with every key, in source order.
    pub const LISTED: u8 = 16;
    /// Some text cell points into the pool.
    pub const LONG_KEYS: u8 = 32;
    /// Many keys lie on each side of 4 bytes. A hint for speed only.
    pub const TINY_KEYS: u8 = 64;
    /// The keys are texts of at most 8 bytes, so cells and hashes leave out the middle bytes.
    pub const ENDS_ONLY: u8 = 128;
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
    /// The number of buckets in all, or of a graph's vertices, or of a ribbon's shards.
    pub buckets: u32,
    /// The number of two-level shards.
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

/// Where each section starts. Cells start at [`HEADER_LEN`].
#[derive(Clone, Copy, Debug)]
pub struct Sections {
    /// Pilots, vertex values, a ribbon's directory or a progression's step.
    pub placement: u32,
    /// The first slot and the number of slots of each two-level shard. Absent for one shard.
    pub shards: u32,
    /// The integer that offsets count from.
    pub base: u32,
    /// The BLAKE3 key.
    pub secret: u32,
    /// Each slot's number.
    pub numbers: u32,
    /// Where each listed key ends in the pool.
    pub ends: u32,
    /// Key bytes, up to the padding.
    pub pool: u32,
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

    /// The width of one cell.
    pub const fn cell_bits(&self) -> u32 {
        match self.cell {
            Cell::Nothing => 0,
            Cell::Fingerprint | Cell::Offset | Cell::Presence => self.bits as u32,
            Cell::Parts => 32,
            Cell::Text | Cell::WideInteger => 128,
        }
    }

    /// Whether the fields agree with each other. Lookups rely on each of these conditions.
    const fn is_consistent(&self) -> bool {
        let cell_fits = match self.cell {
            Cell::Fingerprint => matches!(self.bits, 1..=32),
            Cell::Offset => matches!(self.bits, 8..=64) && self.bits.is_multiple_of(8),
            Cell::Presence => {
                matches!(self.placement, Placement::Progression) && matches!(self.bits, 0 | 1 | 8)
            }
            _ => true,
        };
        let placement_fits = match self.placement {
            Placement::Empty => self.slots == 0 && self.len == 0,
            _ if self.slots == 0 => false,
            Placement::SingleSeed => true,
            Placement::TwoLevel => {
                self.buckets != 0
                    && (self.shards == 1 || self.shards == self.buckets.div_ceil(SHARD_BUCKETS))
            }
            Placement::Skewed => self.buckets != 0 && self.buckets.is_multiple_of(self.shards),
            Placement::Graph => self.buckets != 0,
            Placement::Ribbon => {
                matches!(self.cell, Cell::Fingerprint)
                    && self.buckets != 0
                    && self.slots.is_multiple_of(RIBBON_WIDTH)
            }
            Placement::Progression => matches!(self.cell, Cell::Presence),
        };
        let flags_fit = !self.has(flag::ENDS_ONLY) || matches!(self.cell, Cell::Text);
        cell_fits
            && placement_fits
            && flags_fit
            && self.vertex_bits <= 32
            && self.denied <= self.len
    }

    /// Lays the sections out. The error is their length, if it passes what a header can record.
    pub const fn sections(&self) -> Result<Sections, u64> {
        let (slots, buckets) = (self.slots as u64, self.buckets as u64);
        let placement = HEADER_LEN as u64 + packed_len(slots, self.cell_bits());
        let shards = placement
            + match self.placement {
                Placement::Empty | Placement::SingleSeed => 0,
                Placement::TwoLevel | Placement::Skewed => buckets,
                Placement::Graph => packed_len(buckets, self.vertex_bits as u32),
                Placement::Ribbon => 4 * (buckets + 1),
                Placement::Progression => 9,
            };
        let base = shards + if self.shards > 1 { 8 * self.shards as u64 } else { 0 };
        let secret = base + if matches!(self.cell, Cell::Offset | Cell::Presence) { 16 } else { 0 };
        let numbers = secret + if self.has(flag::KEYED) { 32 } else { 0 };
        let ends = numbers + if self.has(flag::NUMBERED) { 4 * slots } else { 0 };
        let pool = ends + if self.has(flag::LISTED) { 4 * self.len as u64 } else { 0 };
        if pool > (u32::MAX as usize - PADDING) as u64 {
            return Err(pool);
        }
        Ok(Sections {
            placement: placement as u32,
            shards: shards as u32,
            base: base as u32,
            secret: secret as u32,
            numbers: numbers as u32,
            ends: ends as u32,
            pool: pool as u32,
        })
    }

    /// Reads a header, and checks that every section and the padding lie within `image`.
    pub const fn parse(image: &[u8]) -> Result<(Self, Sections), OpenError> {
        let known = if image.len() < 4 { image.len() } else { 4 };
        if read(image, 0, known) != MAGIC & crate::bytes::low_bits(8 * known as u32) {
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
            tag: KeyTag { class: image[5], detail: image[6] },
            flags: image[7],
            image_len: read(image, 12, 4) as u32,
            seed: read(image, 16, 8),
            len: read(image, 24, 4) as u32,
            slots: read(image, 28, 4) as u32,
            buckets: read(image, 32, 4) as u32,
            shards: read(image, 36, 4) as u32,
            denied: read(image, 40, 4) as u32,
            placement,
            cell,
            bits: image[45],
            vertex_bits: image[46],
        };
        if image[4] == 0 || image[47] != check_byte(image) || !header.is_consistent() {
            return Err(OpenError::Damaged);
        }
        match header.sections() {
            Ok(sections) if sections.pool + PADDING as u32 <= header.image_len => {
                if header.image_len as u64 > image.len() as u64 {
                    return Err(OpenError::Truncated);
                }
                // Version 1 has no check byte, but a flipped flag moves where its sections end.
                let has_pool = header.has(flag::LISTED | flag::LONG_KEYS)
                    || header.tag.is_tuple()
                    || matches!(cell, Cell::Parts);
                if !has_pool && sections.pool + (PADDING as u32) < header.image_len {
                    return Err(OpenError::Damaged);
                }
                Ok((header, sections))
            }
            _ => Err(OpenError::Damaged),
        }
    }

    /// Writes every field but the checksum to the start of `image`.
    pub const fn write(&self, image: &mut [u8]) {
        write(image, 0, 4, MAGIC);
        image[4] = self.version;
        image[5] = self.tag.class;
        image[6] = self.tag.detail;
        image[7] = self.flags;
        write(image, 12, 4, self.image_len as u64);
        write(image, 16, 8, self.seed);
        write(image, 24, 4, self.len as u64);
        write(image, 28, 4, self.slots as u64);
        write(image, 32, 4, self.buckets as u64);
        write(image, 36, 4, self.shards as u64);
        write(image, 40, 4, self.denied as u64);
        image[44] = self.placement as u8 | (self.cell as u8) << 4;
        image[45] = self.bits;
        image[46] = self.vertex_bits;
        image[47] = check_byte(image);
    }

    /// The tags of a tuple's fields, two bytes each. Version 1 has none.
    pub(crate) const fn field_tags<'a>(&self, image: &'a [u8]) -> &'a [u8] {
        let end = self.image_len as usize - PADDING - 1;
        match end.checked_sub(2 * image[end] as usize) {
            Some(start) if self.version > 1 && self.tag.is_tuple() => {
                image.split_at(end).0.split_at(start).1
            }
            _ => &[],
        }
    }

    /// Whether a version 1 image has gained the keyed flag, which would lay the secret over keys
    /// that cells point to. It reads every cell, but only of a table that has that flag.
    pub(crate) const fn is_keyed_by_damage(&self, sections: &Sections, image: &[u8]) -> bool {
        let is_in_doubt = self.version == 1 && self.has(flag::KEYED) && self.has(flag::LONG_KEYS);
        let mut at = HEADER_LEN;
        while is_in_doubt && at < sections.placement as usize {
            if read(image, at + 8, 8) == POOLED && read(image, at, 4) < sections.pool as u64 {
                return true;
            }
            at += 16;
        }
        false
    }
}

/// The header's last byte, which any change to one other field's byte would alter.
pub const fn check_byte(image: &[u8]) -> u8 {
    let (mut check, mut at) = (0u8, 4);
    while at < HEADER_LEN - 1 && image[4] > 1 {
        check = check.wrapping_mul(3).wrapping_add(image[at]);
        at += if at + 1 == CHECKSUM_AT { 5 } else { 1 };
    }
    check
}

/// The hash of everything after the checksum, seeded with everything before it.
const fn checksum(image: &[u8]) -> u64 {
    let body = image.split_at(CHECKSUM_AT + 4).1;
    remix(Seeds::new(read(image, 0, CHECKSUM_AT)).text(body, false)) >> 32
}

/// Stores the checksum of a finished image.
pub const fn seal(image: &mut [u8]) {
    let sum = checksum(image);
    write(image, CHECKSUM_AT, 4, sum);
}

/// Whether a parsed image still matches its checksum.
pub(crate) const fn is_sealed(image: &[u8]) -> bool {
    read(image, CHECKSUM_AT, 4) == checksum(image)
}
