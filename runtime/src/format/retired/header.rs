//! Translates the header of versions 1 and 2, in which a flag's meaning depends on the cell.

use crate::bytes::{u32_at, u64_at};
use crate::format::header::{Hashed, Header, Layout, PADDING, Placement, check_byte};
use crate::format::sections::{EARLIER_HEADER_LEN, Sections};
use crate::portable::some;

/// The placements that version 3 lacks. Both are two-level, with more to turn other keys away early. The
/// comparison refuses those keys too, so no reader needs it.
const GATED: u8 = 8;
const TAGGED: u8 = 9;

/// The second word of a text cell whose key is in the pool. No short key has this length byte.
pub(crate) const POOLED_CELL: u64 = u64::MAX;

/// `None` if a code is unknown, or the check byte is wrong.
pub(crate) const fn parse(bytes: &[u8; EARLIER_HEADER_LEN], image: &[u8]) -> Option<Header> {
    let (version, flags, bits) = (bytes[4], bytes[7], bytes[45]);
    let (placement, cell) = (bytes[44] & 15, bytes[44] >> 4);
    let check = if version == 1 { 0 } else { check_byte(bytes, EARLIER_HEADER_LEN) };
    if version == 0 || bytes[47] != check {
        return None;
    }
    let (is_numbered, flag_6, flag_7) = (flags & 8 != 0, flags & 64 != 0, flags & 128 != 0);
    let mut header = Header {
        ignores_case: flags & 1 != 0,
        has_second_round: flags & 2 != 0,
        is_keyed: flags & 4 != 0,
        is_listed: flags & 16 != 0,
        is_ranged: flags & 32 != 0,
        has_mixed_lengths: flag_6,
        hashed: if flag_7 { Hashed::QuadEnds } else { Hashed::Whole },
        longest: u32::MAX,
        cell_bits: bits as u16,
        ..Header::common(bytes)
    };
    if is_numbered {
        header.number_bytes = if version == 1 { 4 } else { Header::number_bytes_for(header.len) };
    }
    (header.placement, header.entry_bits) = match (placement, cell) {
        (0, _) => (Placement::Empty, 0),
        (1, _) => (Placement::SingleSeed, 0),
        (2, _) | (TAGGED, 2 | 3) => (Placement::TwoLevel, 8),
        (GATED, 2 | 3) => (Placement::TwoLevel, 32),
        (3, _) => (Placement::Skewed, 8),
        (4, _) => (Placement::Graph, bytes[46]),
        (5, _) => (Placement::Ribbon, 0),
        (6, _) => (Placement::Progression, 0),
        (7, _) => (Placement::Retrieval, 8 * (1 + bits % 4)),
        _ => return None,
    };
    if placement == TAGGED {
        header.unread = header.slots;
    }
    match cell {
        0 if placement == 0 => header.layout = Layout::Empty,
        0 => (header.layout, header.cell_bits) = (Layout::Bare, 0),
        1 if placement == 5 => (header.layout, header.shards) = (Layout::Ribbon, header.entries),
        1 => header.layout = Layout::Fingerprints,
        2 => {
            (header.layout, header.cell_bits) = (Layout::TextCells, 128);
            // Here the flag says that some key is long.
            (header.longest, header.is_ranged) =
                (if header.is_ranged { u32::MAX } else { 15 }, false);
            if placement >= GATED && !flag_7 {
                header.hashed = Hashed::WordEnds;
            }
        }
        3 => header.layout = Layout::Offsets,
        4 => (header.layout, header.cell_bits) = (Layout::WideIntegers, 128),
        5 => (header.layout, header.cell_bits) = (Layout::Tuples, 32),
        6 => header.layout = Layout::Progression,
        7 => some!(keywords(&mut header, flag_6, flag_7)),
        8 => some!(rows(&mut header, flag_6, flag_7)),
        10 => {
            header.layout = if header.is_listed { Layout::ListedTexts } else { Layout::SlotTexts };
            header.hashed = Hashed::Spans;
        }
        11 => header.layout = Layout::ListedIntegers,
        _ => return None,
    }
    if cell == 8 || (cell == 7 && header.is_ranged) {
        read_range(image, &mut header);
    }
    Some(header)
}

/// The lengths from which version 3 derives the same way of reading.
const fn keywords(header: &mut Header, has_tiny_keys: bool, is_sampled: bool) -> Option<()> {
    let least = if has_tiny_keys { 1 } else { 4 };
    (header.shortest, header.longest, header.cell_bits) = match header.cell_bits {
        0 => (2, 8, 80),
        1 => (1, 8, 80),
        2 => (least, 16, 144),
        3 => (1, 3, 80),
        4 => (least, 64, 160),
        _ => return None,
    };
    (header.layout, header.number_bytes) = (Layout::Keywords, 0);
    header.hashed = if is_sampled { Hashed::Sample } else { Hashed::Words };
    Some(())
}

const fn rows(header: &mut Header, is_wide: bool, is_whole: bool) -> Option<()> {
    if header.shards.leading_zeros() + header.shards.trailing_ones() != 32 {
        return None;
    }
    (header.right_bits, header.shards) = (header.shards.trailing_ones() as u8, 0);
    (header.has_twins, header.has_second_round) = (header.has_second_round, false);
    header.cell_bits = 8 * (header.cell_bits / 4 + 1);
    header.hashed = match (is_wide, is_whole) {
        (false, false) => Hashed::ThreeQuads,
        (true, false) => Hashed::ThreeWords,
        (false, true) => Hashed::Spans,
        (true, true) => Hashed::RowEnds,
    };
    header.layout = if is_whole || header.has_twins { Layout::EarlierRows } else { Layout::Rows };
    Some(())
}

/// The least length and the distance to the greatest follow the cells.
const fn read_range(bytes: &[u8], header: &mut Header) {
    let at =
        (EARLIER_HEADER_LEN as u64 + header.slots as u64 * (header.cell_bits / 8) as u64) as usize;
    let range = u64_at(bytes, at);
    let (shortest, span) = (range as u32, (range >> 32) as u32);
    (header.shortest, header.longest, header.unread) = (shortest, shortest.saturating_add(span), 8);
}

/// Version 1 has no check byte, but a flipped flag moves where its sections end.
#[inline]
pub(crate) const fn ends_as_version_1(bytes: &[u8], header: &Header, at: &Sections) -> bool {
    let pool = at.list as u64 + if header.is_listed { 4 * header.len as u64 } else { 0 };
    let end = (bytes.len() - PADDING) as u64;
    let has_long_keys = matches!(header.layout, Layout::TextCells) && header.longest == u32::MAX;
    if has_long_keys && header.is_keyed {
        // The secret would then have taken the place of the first keys in the pool.
        let mut cell = at.cells as usize;
        while cell < at.placement as usize {
            if u64_at(bytes, cell + 8) == POOLED_CELL && (u32_at(bytes, cell) as u64) < pool {
                return false;
            }
            cell += 16;
        }
    }
    pool == end
        || pool < end
            && (header.is_listed || has_long_keys || matches!(header.layout, Layout::Tuples))
}
