//! A ribbon filter (Dillinger and Walzer, 2021).
//!
//! A key selects some of 64 consecutive rows, whose XOR is its fingerprint. Rows are stored in
//! blocks of 64, one word for each fingerprint bit, so a bit is the parity of two masked words.

use crate::bytes::u64_at;
use crate::hash::parity::{self, Blocks};
use crate::hash::slots::{
    RIBBON_SEED_BITS, RIBBON_WIDTH, Spot, fresh_bits, ribbon_equation, scale,
};
use crate::image::header::{Cell, Placement};
use crate::image::sections::{Section, Sections};
use crate::image::shape::{Known, Pattern};
use crate::image::view::Image;
use crate::key::probe::Probe;
use crate::lookup::hasher::Hasher;
use crate::lookup::layout::{Found, Lookup, Source, outlined};
use crate::lookup::slots::UNUSUAL;
use crate::portable::some;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Ribbon<'a> {
    image: Image<'a>,
    /// At least one whole block.
    blocks: Section<'a>,
    /// The last row that 63 more follow.
    last_start: u64,
    /// 1 to 32.
    bits: u8,
    /// Each shard's first row and seed, and then the end of the last.
    directory: Section<'a>,
    /// Not zero.
    shards: u32,
    hasher: Hasher<'a>,
}

impl<'a> Ribbon<'a> {
    #[inline(always)]
    pub(crate) const fn open(source: Source<'a>, sections: &mut Sections<'a>) -> Option<Self> {
        let (image, shape) = (source.image, source.image.shape);
        let (rows, shards, bits) = (image.slots(), image.buckets(), shape.bits());
        let is_ribbon = shape.is_placed(Placement::Ribbon) && shape.holds(Cell::Fingerprint);
        some!(sections.require(is_ribbon && matches!(bits, 1..=32) && shards != 0));
        some!(sections.require(rows != 0 && rows % RIBBON_WIDTH == 0));
        Some(Ribbon {
            image,
            blocks: some!(sections.take(rows as u64 / 8 * bits as u64)),
            last_start: rows.wrapping_sub(RIBBON_WIDTH) as u64,
            bits,
            directory: some!(sections.take(4 * (shards as u64 + 1))),
            shards,
            hasher: some!(Hasher::open(source, sections)),
        })
    }

    /// # Safety
    /// The row is one of the table's.
    #[inline(always)]
    const unsafe fn block_of(&self, row: u64) -> *const u8 {
        // SAFETY: by the contract.
        unsafe { self.blocks.start().add((row / 64) as usize * 8 * self.bits as usize) }
    }

    /// The rows that a hash selects, in the two blocks that they span. `None` if the directory is damaged.
    #[inline(always)]
    const fn rows(&self, hash: u64) -> Option<Blocks> {
        // SAFETY: the shard was scaled, and another entry follows each shard's.
        let entries = unsafe { u64_at(self.directory.start(), 4 * scale(hash, self.shards).index) };
        let (entry, next) = (entries as u32, (entries >> 32) as u32);
        let first_row = entry >> RIBBON_SEED_BITS;
        let rows = (next >> RIBBON_SEED_BITS).wrapping_sub(first_row);
        let (row, selected) = ribbon_equation(hash, entry % (1 << RIBBON_SEED_BITS), rows);
        let row = first_row as u64 + row as u64;
        if row > self.last_start {
            return None;
        }
        let masks = (selected as u128) << (row % 64);
        Some(Blocks {
            // SAFETY: 64 rows lie from this one on.
            starts: unsafe { [self.block_of(row), self.block_of(row + 63)] },
            masks: [masks as u64, (masks >> 64) as u64],
            count: self.bits as usize,
        })
    }

    #[inline(always)]
    const fn check(&self, hash: u64, sum: u64) -> Found {
        Found::new(sum == Spot { index: 0, rest: fresh_bits(hash) }.fingerprint(self.bits), 0)
    }

    #[inline(always)]
    const fn find_plainly(&self, hash: u64) -> Found {
        let Some(rows) = self.rows(hash) else { return Found::MISS };
        // SAFETY: each block has a word for each bit.
        self.check(hash, unsafe { parity::plain(rows) })
    }

    #[inline(always)]
    fn find_quickly(&self, hash: u64) -> Found {
        let Some(rows) = self.rows(hash) else { return Found::MISS };
        // SAFETY: each block has a word for each bit.
        self.check(hash, unsafe { parity::quick(rows) })
    }

    #[inline]
    pub(crate) const fn const_find(&self, probe: Probe<'_>) -> Found {
        self.find_plainly(self.hasher.const_hash(probe))
    }
}

impl<'a> Lookup<'a> for Ribbon<'a> {
    const SHARES_CODE: bool = false;
    const USUAL: &'static [Pattern] = &[Pattern::ANY.without(UNUSUAL).with_bits(8)];

    #[inline(always)]
    fn find<S: Known>(&self, probe: Probe<'_>) -> Found {
        match probe {
            // A call is a small part of this lookup, and spares LLVM optimising it again in each caller.
            // SAFETY: the source opened as this layout, whose shape fits `S`.
            Probe::Text(text) if const { S::PATTERN.is_whole() } => unsafe {
                outlined::<Self, S>(text, self.image, self.hasher.seeds)
            },
            _ => self.find_quickly(self.hasher.hash(probe)),
        }
    }

    #[inline(always)]
    fn find_rare_text<S: Known>(&self, text: &[u8]) -> Found {
        self.find_quickly(self.hasher.hash(Probe::Text(text)))
    }

    /// Unoptimised, each vector instruction is several calls.
    #[inline(always)]
    fn find_for_builder(&self, probe: Probe<'_>) -> Found {
        self.find_plainly(self.hasher.hash(probe))
    }
}
