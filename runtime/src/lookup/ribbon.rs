//! The lookup of a ribbon filter (Dillinger and Walzer, 2021).
//!
//! A key selects some of 64 consecutive rows, whose XOR is its fingerprint. Rows are stored in
//! blocks of 64, one word for each fingerprint bit, so a bit is the parity of two masked words.

use super::View;
use crate::bytes::{read, u64_at};
use crate::header::{HEADER_LEN, Placement};
use crate::slots::{RIBBON_SEED_BITS, Spot, fresh_bits, ribbon_equation, scale};

/// By multiplying, since default x86-64 has no instruction that counts bits.
#[inline(always)]
const fn parity(word: u64) -> u64 {
    const EACH_NIBBLE: u64 = u64::MAX / 0xf;
    let pairs = word ^ word >> 1;
    ((pairs ^ pairs >> 2) & EACH_NIBBLE).wrapping_mul(EACH_NIBBLE << 3) >> 63
}

impl View<'_> {
    pub(super) const fn ribbon_holds(self, hash: u64) -> bool {
        let header = self.header();
        if !matches!(header.placement, Placement::Ribbon) {
            return false;
        }
        let shard = scale(hash, header.buckets).index;
        let entries = read(self.section(self.layout.sections.placement), 4 * shard, 8);
        let (entry, next) = (entries as u32, (entries >> 32) as u32);
        let first_row = entry >> RIBBON_SEED_BITS;
        let rows = (next >> RIBBON_SEED_BITS).saturating_sub(first_row);
        let (row, selected) = ribbon_equation(hash, entry % (1 << RIBBON_SEED_BITS), rows);
        let row = first_row as u64 + row as u64;

        let masks = (selected as u128) << (row % 64);
        let block_len = 8 * header.bits as usize;
        let mut low = HEADER_LEN + self.clamp(row) / 64 * block_len;
        let mut high = HEADER_LEN + self.clamp(row + 63) / 64 * block_len;
        let end = low + block_len;
        let mut fingerprint = 0;
        while low < end {
            // SAFETY: a ribbon's rows are whole blocks, and both rows were clamped to them.
            let (near, far) = unsafe { (u64_at(self.start, low), u64_at(self.start, high)) };
            let selected = (near & masks as u64) ^ (far & (masks >> 64) as u64);
            fingerprint = fingerprint << 1 | parity(selected);
            low += 8;
            high += 8;
        }
        fingerprint == Spot { index: 0, rest: fresh_bits(hash) }.fingerprint(header.bits)
    }
}
