//! Which headers are legal, and where each section then starts. The writers take their places from here too.

use crate::bytes::packed_len;
use crate::format::header::{HEADER_LEN, Header, Layout, Placement};
use crate::format::slots::{Holes, MOST_SLICE_BITS, RIBBON_WIDTH, SHARD_BUCKETS};

/// The header's length before version 3.
pub(crate) const EARLIER_HEADER_LEN: usize = 48;

/// Where each section starts in the image. One that is absent starts where the next does.
#[derive(Clone, Copy, Debug)]
pub struct Sections {
    /// One for each slot.
    pub cells: u32,
    /// Pilots, vertices, entries, a ribbon's directory or a progression's step.
    pub placement: u32,
    /// Each shard's first slot and number of slots, or what leads bumped keys to theirs.
    pub shards: u32,
    /// The least integer, and in a ranged table the greatest distance from it.
    pub base: u32,
    /// The BLAKE3 key.
    pub secret: u32,
    /// One for each slot. Any index of prefixes ends here.
    pub numbers: u32,
    /// The list of keys, or the pool.
    pub list: u32,
}

impl Sections {
    /// `None` if they pass 4 GiB.
    #[inline]
    pub const fn of(header: &Header) -> Option<Self> {
        let Header { entries, shards, slots, .. } = *header;
        let entry_bits = header.entry_bits as u32;
        let (placement_len, shards_len) = match header.placement {
            Placement::Empty | Placement::SingleSeed => (0, 0),
            Placement::TwoLevel | Placement::Skewed => (
                packed_len(entries as u64, entry_bits),
                if shards > 1 { 8 * shards as u64 } else { 0 },
            ),
            Placement::Slices => (entries as u64, Holes::of(shards, slots).len),
            Placement::Graph => (packed_len(entries as u64, entry_bits), 0),
            Placement::Ribbon => (4 * (shards as u64 + 1), 0),
            Placement::Progression => (9, 0),
            Placement::Product if header.right_bits == 0 => {
                (packed_len(entries as u64, entry_bits), 0)
            }
            Placement::Retrieval | Placement::Product => {
                (packed_len(entries as u64 + (1 << (header.right_bits % 32)), entry_bits), 0)
            }
        };
        let base_len = match header.layout {
            Layout::Offsets | Layout::IntegerRows if header.is_ranged => 24,
            Layout::Offsets | Layout::IntegerRows | Layout::Progression => 16,
            _ => 0,
        };
        let cells = if header.version < 3 { EARLIER_HEADER_LEN } else { HEADER_LEN } as u64;
        let placement =
            cells + packed_len(slots as u64, header.cell_bits as u32) + header.unread as u64;
        let base = placement + placement_len + shards_len;
        let prefixes = if header.prefix_bits == 0 { 0 } else { 4 << (header.prefix_bits % 32) };
        let numbers = base + base_len + if header.is_keyed { 32 } else { 0 } + prefixes;
        let list = numbers + slots as u64 * header.number_bytes as u64;
        if list > u32::MAX as u64 {
            return None;
        }
        Some(Sections {
            cells: cells as u32,
            placement: placement as u32,
            shards: (placement + placement_len) as u32,
            base: base as u32,
            secret: (base + base_len) as u32,
            numbers: numbers as u32,
            list: list as u32,
        })
    }
}

/// Whether the fields fit together. The unchecked reads in `quick` rely on this.
#[inline]
pub(crate) const fn is_legal(header: &Header) -> bool {
    let Header { slots, entries, shards, cell_bits, entry_bits, placement, .. } = *header;
    if header.prefix_bits >= 30 {
        return false;
    }
    let has_slots = match placement {
        Placement::SingleSeed => true,
        Placement::TwoLevel => {
            entries != 0 && (shards == 1 || shards == entries.div_ceil(SHARD_BUCKETS))
        }
        Placement::Skewed => entries != 0 && shards != 0 && entries % shards == 0,
        Placement::Graph => entries != 0 && entry_bits <= 32,
        _ => false,
    };
    let suits_layout = match header.layout {
        Layout::Empty => return matches!(placement, Placement::Empty) && slots | header.len == 0,
        Layout::Bare => {
            let has_slices = matches!(
                (placement, entries, header.right_bits),
                (Placement::Slices, 1.., ..=MOST_SLICE_BITS)
            );
            (has_slots || has_slices) && cell_bits == 0
        }
        Layout::Fingerprints | Layout::ListedTexts | Layout::SlotTexts => {
            has_slots && matches!(cell_bits, 1..=32)
        }
        Layout::ListedIntegers => has_slots && cell_bits <= 32,
        Layout::Offsets => has_slots && matches!(cell_bits, 8..=64) && cell_bits % 8 == 0,
        Layout::IntegerRows => {
            let has_sides = matches!((entry_bits, header.right_bits), (8 | 16, ..=16));
            matches!((placement, cell_bits, entries), (Placement::Product, 8 | 16 | 32 | 64, 2..))
                && entries.is_power_of_two()
                && (has_sides || (entry_bits == 0 && header.right_bits == 0 && entries == slots))
        }
        Layout::WideIntegers | Layout::TextCells => has_slots && cell_bits == 128,
        Layout::Tuples => has_slots && cell_bits == 32,
        Layout::Ribbon => {
            matches!((placement, cell_bits, shards), (Placement::Ribbon, 1..=32, 1..))
                && slots % RIBBON_WIDTH == 0
        }
        Layout::Progression => {
            matches!((placement, cell_bits), (Placement::Progression, 0 | 1 | 8))
        }
        Layout::Keywords => {
            matches!((placement, cell_bits), (Placement::SingleSeed, 80 | 144 | 160))
        }
        Layout::Rows | Layout::EarlierRows => {
            // Five pieces cover the room, which a byte follows.
            let most_bits = 8 * (5 * header.hashed.piece_width() as u16 + 1);
            matches!((placement, entry_bits), (Placement::Retrieval, 8 | 16 | 24 | 32))
                && (cell_bits != 0 && cell_bits <= most_bits && cell_bits % 8 == 0)
                && (entries != 0 && header.right_bits < 32 && slots <= header.len)
        }
    };
    suits_layout && slots != 0 && header.number_bytes <= 4 && header.denied <= header.len
}
