//! A ribbon filter (Dillinger and Walzer, 2021).
//!
//! A key selects some of 64 consecutive rows, whose XOR is its fingerprint. Rows are stored in
//! blocks of 64, one word for each fingerprint bit, so a bit is the parity of two masked words.

use crate::bytes::{part, u64_at};
use crate::format::found::Found;
use crate::format::image::Image;
use crate::format::slots::{RIBBON_SEED_BITS, RIBBON_WIDTH, fresh_spot, ribbon_equation, scale};
use crate::portable::some;

/// The rows that a hash selects: the two blocks that they span, which are equally long, and a mask for each.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Selected<'a> {
    pub(crate) blocks: [&'a [u8]; 2],
    pub(crate) masks: [u64; 2],
}

/// `None` if the directory is damaged.
#[inline(always)]
pub(crate) const fn select<'a>(image: &Image<'a>, hash: u64) -> Option<Selected<'a>> {
    // Each shard has its first row and its seed, and the next shard's first row is its end.
    let entries = image.word(image.at.placement, 4 * scale(hash, image.header.shards).index);
    let (entry, next) = (entries as u32, (entries >> 32) as u32);
    let first_row = entry >> RIBBON_SEED_BITS;
    let rows = (next >> RIBBON_SEED_BITS).wrapping_sub(first_row);
    let (row, selected) = ribbon_equation(hash, entry % (1 << RIBBON_SEED_BITS), rows);
    let (row, block_len) = (first_row as u64 + row as u64, 8 * image.header.cell_bits as u64);
    if row + RIBBON_WIDTH as u64 > image.header.slots as u64 {
        return None;
    }
    let (cells, masks) = (image.at.cells as u64, (selected as u128) << (row % 64));
    Some(Selected {
        blocks: [
            some!(part(image.bytes, cells + row / 64 * block_len, block_len)),
            some!(part(image.bytes, cells + row.div_ceil(64) * block_len, block_len)),
        ],
        masks: [masks as u64, (masks >> 64) as u64],
    })
}

/// The XOR of the rows: a bit for each word of a block, the first highest.
#[inline]
pub(crate) const fn sum(Selected { blocks, masks }: Selected<'_>) -> u64 {
    let (mut sum, mut at) = (0, 0);
    while at < blocks[0].len() {
        let word = (u64_at(blocks[0], at) & masks[0]) ^ (u64_at(blocks[1], at) & masks[1]);
        sum = sum << 1 | (word.count_ones() & 1) as u64;
        at += 8;
    }
    sum
}

#[inline(always)]
pub(crate) const fn check(image: &Image<'_>, hash: u64, sum: u64) -> Found {
    Found::new(sum == fresh_spot(0, hash).fingerprint(image.header.cell_bits), 0)
}

#[inline]
pub(crate) const fn find(image: &Image<'_>, hash: u64) -> Found {
    match select(image, hash) {
        Some(rows) => check(image, hash, sum(rows)),
        None => Found::MISS,
    }
}
