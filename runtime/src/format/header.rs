//! The header of a table's image: its fields, and their bytes in the current version.

use crate::bytes::{u16_at, u32_at, u64_at, write};
use crate::key::kind::KeyTag;

pub(crate) const MAGIC: [u8; 4] = *b"PHF\xf1";
pub(crate) const VERSION: u8 = 3;
pub(crate) const CHECKSUM_AT: usize = 8;
/// The header's length. Cells follow it at once.
pub const HEADER_LEN: usize = 64;
/// The zero bytes that end an image, so that an 8-byte load may start at any other byte.
pub const PADDING: usize = 8;

/// Declares an enum whose codes are stored. Those after `retired` stand for what only earlier versions have.
macro_rules! stored_enum {
    ($(#[$doc:meta])* $name:ident { $($(#[$own_doc:meta])* $variant:ident = $code:literal,)* }
        $(retired { $($(#[$retired_doc:meta])* $retired:ident,)* })?) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $name {
            $($(#[$own_doc])* $variant = $code,)*
            $($($(#[$retired_doc])* $retired,)*)?
        }

        impl $name {
            const fn from_code(code: u8) -> Option<Self> {
                match code { $($code => Some(Self::$variant),)* _ => None }
            }
        }
    };
}

stored_enum! {
    /// What the cells hold, and so which reader a table has.
    Layout {
        /// Nothing: there are no keys.
        Empty = 0,
        /// Nothing: a bare perfect hash.
        Bare = 1,
        /// Some bits of the key's hash.
        Fingerprints = 2,
        /// Rows whose XOR is a fingerprint.
        Ribbon = 3,
        /// One or two words of a short text.
        Keywords = 4,
        /// A text and its length, in source order.
        Rows = 5,
        /// A text's position in the list, XORed with its fingerprint.
        ListedTexts = 6,
        /// A text's fingerprint. The list is in the order of the slots.
        SlotTexts = 7,
        /// An integer's distance from the base.
        Offsets = 8,
        /// Whether a step of an arithmetic progression is a key.
        Progression = 9,
        /// A 128-bit integer.
        WideIntegers = 10,
        /// An integer's position in the list.
        ListedIntegers = 11,
        /// The place of a tuple's encoding in the image.
        Tuples = 12,
        /// An integer's distance from the base, in source order.
        IntegerRows = 13,
    } retired {
        /// Two words of a short text, or the place of a long one.
        TextCells,
        /// Rows with a hash that version 3 lacks.
        EarlierRows,
    }
}

stored_enum! {
    /// How a key finds its cell.
    Placement {
        /// There are no cells.
        Empty = 0,
        /// The hash is scaled to a slot.
        SingleSeed = 1,
        /// The hash picks a bucket, whose pilot picks the slot.
        TwoLevel = 2,
        /// A pilot picks the slot within a short slice, or leaves its keys to a second hash.
        Slices = 3,
        /// The slot is the sum of two vertices' values.
        Graph = 4,
        /// The hash picks a shard, and rows within it.
        Ribbon = 5,
        /// No hash: the slot is an integer's position in an arithmetic progression.
        Progression = 6,
        /// The position is the XOR of two entries.
        Retrieval = 7,
        /// Bits of an integer's product with the seed pick one entry, or two whose XOR is the position.
        Product = 8,
    }
    retired {
        /// As `TwoLevel`, with fewer buckets of uneven size.
        Skewed,
    }
}

stored_enum! {
    /// What is hashed of a text.
    Hashed {
        /// Every byte.
        Whole = 0,
        /// A keyword's words.
        Words = 1,
        /// A keyword's length and a few of its bytes.
        Sample = 2,
        /// The length, and the first, middle and last 4 bytes.
        ThreeQuads = 3,
        /// The length, and the first, middle and last 8 bytes.
        ThreeWords = 4,
    } retired {
        /// Every byte, by the hash that version 2 had for exact tables.
        Spans,
        /// The first and last 8 bytes, without the length.
        RowEnds,
        /// The first and last 4 bytes of a short text.
        QuadEnds,
        /// The first and last 8 bytes of a short text.
        WordEnds,
    }
}

impl Hashed {
    /// The width of the pieces in which a row is read.
    #[inline(always)]
    pub const fn piece_width(self) -> usize {
        if matches!(self, Hashed::ThreeQuads) { 4 } else { 8 }
    }
}

/// The fields of the header. An earlier version's are translated to these.
#[derive(Clone, Copy, Debug)]
pub struct Header {
    /// The version of the format.
    pub version: u8,
    /// What the keys are.
    pub tag: KeyTag,
    /// The length of the whole image.
    pub image_len: u32,
    /// Selects the hash function.
    pub seed: u64,
    /// The number of keys, denied ones included.
    pub len: u32,
    /// How many of the keys the table denies.
    pub denied: u32,
    /// No text is shorter.
    pub shortest: u32,
    /// No text is longer.
    pub longest: u32,

    /// What the cells hold.
    pub layout: Layout,
    /// The number of cells.
    pub slots: u32,
    /// The width of a cell.
    pub cell_bits: u16,
    /// The width of each cell's number: its key's position or match arm. Zero if there is no such section.
    pub number_bytes: u8,

    /// How a key finds its cell.
    pub placement: Placement,
    /// The number of entries that the hash is scaled to: pilots, vertices, or the left side's.
    pub entries: u32,
    /// The width of an entry.
    pub entry_bits: u8,
    /// The base-2 logarithm of the entries on the right side of a table of rows, or of the slots in a slice.
    pub right_bits: u8,
    /// The number of parts that were searched apart, or with slices, of keys that were: the bumped ones.
    pub shards: u32,

    /// The base-2 logarithm of the words in the index of prefixes. Zero if there is none.
    pub prefix_bits: u8,
    /// What is hashed of a text.
    pub hashed: Hashed,
    /// ASCII letters are lowered before hashing and comparing.
    pub ignores_case: bool,
    /// The hash takes a second round.
    pub has_second_round: bool,
    /// Keys pass through BLAKE3 first.
    pub is_keyed: bool,
    /// The keys can be read back, in source order.
    pub is_listed: bool,
    /// A query outside the keys' range is refused before all else.
    pub is_ranged: bool,
    /// Some row is found by a second hash.
    pub has_twins: bool,
    /// Many keys lie on each side of 4 bytes. A hint for speed only.
    pub has_mixed_lengths: bool,

    /// A block of values follows the image.
    pub has_values: bool,
    /// The bytes after the cells that no lookup reads. Not stored: only version 2 has any.
    pub unread: u32,
}

impl Header {
    /// The header of a table with no keys.
    pub const EMPTY: Self = Header {
        version: VERSION,
        tag: KeyTag::ANY,
        image_len: (HEADER_LEN + PADDING) as u32,
        seed: 0,
        len: 0,
        denied: 0,
        shortest: 0,
        longest: 0,
        layout: Layout::Empty,
        slots: 0,
        cell_bits: 0,
        number_bytes: 0,
        placement: Placement::Empty,
        entries: 0,
        entry_bits: 0,
        right_bits: 0,
        shards: 0,
        prefix_bits: 0,
        hashed: Hashed::Whole,
        ignores_case: false,
        has_second_round: false,
        is_keyed: false,
        is_listed: false,
        is_ranged: false,
        has_twins: false,
        has_mixed_lengths: false,
        has_values: false,
        unread: 0,
    };

    /// The fewest whole bytes that hold every number below `keys`.
    #[inline]
    pub const fn number_bytes_for(keys: u32) -> u8 {
        1 + (keys > 1 << 8) as u8 + (keys > 1 << 16) as u8 + (keys > 1 << 24) as u8
    }

    /// Whether the range is tested first, and no key has this length.
    #[inline(always)]
    pub(crate) const fn refuses_length(&self, len: usize) -> bool {
        let span = self.longest.wrapping_sub(self.shortest);
        self.is_ranged && (len as u64).wrapping_sub(self.shortest as u64) > span as u64
    }

    /// The fields that lie at the same place in every version.
    pub(crate) const fn common(bytes: &[u8]) -> Self {
        Header {
            version: bytes[4],
            tag: KeyTag { class: bytes[5], detail: bytes[6] },
            image_len: u32_at(bytes, 12),
            seed: u64_at(bytes, 16),
            len: u32_at(bytes, 24),
            slots: u32_at(bytes, 28),
            entries: u32_at(bytes, 32),
            shards: u32_at(bytes, 36),
            denied: u32_at(bytes, 40),
            ..Header::EMPTY
        }
    }

    /// `None` if a code is unknown, or the check byte is wrong.
    pub const fn parse(bytes: &[u8; HEADER_LEN]) -> Option<Self> {
        let (Some(layout), Some(placement), Some(hashed), true) = (
            Layout::from_code(bytes[52]),
            Placement::from_code(bytes[53]),
            Hashed::from_code(bytes[54]),
            bytes[HEADER_LEN - 1] == check_byte(bytes, HEADER_LEN),
        ) else {
            return None;
        };
        let flags = bytes[7];
        Some(Header {
            shortest: u32_at(bytes, 44),
            longest: u32_at(bytes, 48),
            layout,
            placement,
            hashed,
            number_bytes: bytes[55],
            cell_bits: u16_at(bytes, 56),
            entry_bits: bytes[58],
            right_bits: bytes[59],
            prefix_bits: bytes[60],
            ignores_case: flags & 1 != 0,
            has_second_round: flags & 2 != 0,
            is_keyed: flags & 4 != 0,
            has_twins: flags & 8 != 0,
            is_listed: flags & 16 != 0,
            is_ranged: flags & 32 != 0,
            has_mixed_lengths: flags & 64 != 0,
            has_values: flags & 128 != 0,
            ..Header::common(bytes)
        })
    }

    /// Writes every field but the checksum to the start of `image`, in the current version.
    #[inline]
    pub const fn write(&self, image: &mut [u8]) {
        write(image, 0, 4, u32::from_le_bytes(MAGIC) as u64);
        (image[4], image[5], image[6]) = (VERSION, self.tag.class, self.tag.detail);
        image[7] = self.ignores_case as u8
            | (self.has_second_round as u8) << 1
            | (self.is_keyed as u8) << 2
            | (self.has_twins as u8) << 3
            | (self.is_listed as u8) << 4
            | (self.is_ranged as u8) << 5
            | (self.has_mixed_lengths as u8) << 6
            | (self.has_values as u8) << 7;
        write(image, 12, 4, self.image_len as u64);
        write(image, 16, 8, self.seed);
        write(image, 24, 4, self.len as u64);
        write(image, 28, 4, self.slots as u64);
        write(image, 32, 4, self.entries as u64);
        write(image, 36, 4, self.shards as u64);
        write(image, 40, 4, self.denied as u64);
        write(image, 44, 4, self.shortest as u64);
        write(image, 48, 4, self.longest as u64);
        (image[52], image[53]) = (self.layout as u8, self.placement as u8);
        (image[54], image[55]) = (self.hashed as u8, self.number_bytes);
        write(image, 56, 2, self.cell_bits as u64);
        (image[58], image[59], image[60]) = (self.entry_bits, self.right_bits, self.prefix_bits);
        image[HEADER_LEN - 1] = check_byte(image, HEADER_LEN);
    }
}

/// The last byte of a header of `len` bytes, which any change to one other field's byte would alter.
#[inline(never)]
pub(crate) const fn check_byte(header: &[u8], len: usize) -> u8 {
    let (mut check, mut at) = (0, MAGIC.len());
    while at < len - 1 {
        check = (check * 3 + header[at] as u32) & 0xff;
        at += if at == CHECKSUM_AT - 1 { 5 } else { 1 };
    }
    check as u8
}
