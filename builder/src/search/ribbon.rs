//! Builds a ribbon filter (Dillinger and Walzer, 2021): solves one XOR equation for each key.
//!
//! One system over all keys would need more spare rows the larger it is. So the keys are cut into
//! shards, and each gets as few rows as let one of its 16 seeds succeed.

use crate::error::Error;
use crate::input::groups::Sharded;
use crate::input::hashing::Hashable;
use crate::search::solution::Solution;
use phf_filter_runtime::internal::{
    Placement, RIBBON_SEED_BITS, RIBBON_WIDTH, fresh_spot, ribbon_equation, scale,
};

const GROWTH_STEPS: usize = 64;

/// The directory, and the blocks of rows.
pub(crate) fn search(
    keys: &Hashable<'_>,
    bits: u32,
    seed: u64,
) -> Result<(Solution, Vec<u8>), Error> {
    // Larger shards need more spare rows but fewer directory entries, which narrow rows feel more.
    let shard_keys = if bits < 4 { 2048 } else { 1024 };
    let count = keys.len().div_ceil(shard_keys);
    let hash_into = |first, hashes: &mut [u64]| keys.hash_into(seed, true, first, hashes);
    let shards = Sharded::new(keys.len(), count, keys.workers, hash_into, |hash| {
        scale(hash, count as u32).index
    });
    let placed = keys.workers.counter(keys.len());
    let solved = keys.workers.map(count, &|shard| {
        let hashes = shards.shard(shard);
        solve_shard(&hashes, bits).inspect(|_| placed(hashes.len()))
    });
    let solved: Vec<_> = solved
        .into_iter()
        .collect::<Option<_>>()
        .ok_or_else(|| Error::out_of_attempts("ribbon"))?;

    let mut directory = Vec::new();
    let mut rows = Vec::new();
    for (seed, shard_rows) in solved.into_iter().chain([(0, Vec::new())]) {
        directory.extend(((rows.len() as u32) << RIBBON_SEED_BITS | seed).to_le_bytes());
        rows.extend(shard_rows);
    }
    let slots = rows.len().next_multiple_of(RIBBON_WIDTH as usize);
    let mut solution = Solution::new(Placement::Ribbon, slots, seed, true);
    solution.header.shards = count as u32;
    solution.placement = directory;
    Ok((solution, interleave(&rows, bits)))
}

/// A shard's seed and the values of its rows.
fn solve_shard(hashes: &[u64], bits: u32) -> Option<(u32, Vec<u32>)> {
    // Wide rows can afford the few more that spare most of the retries.
    let first_step = if bits < 4 { 1 } else { 3 };
    (first_step..=GROWTH_STEPS).find_map(|step| {
        let rows = hashes.len().max(RIBBON_WIDTH as usize) + step * (hashes.len() / 160 + 1);
        (0..1 << RIBBON_SEED_BITS).find_map(|seed| Some((seed, solve(hashes, bits, seed, rows)?)))
    })
}

/// Gaussian elimination, which stays within the band, then substitution from the last row.
fn solve(hashes: &[u64], bits: u32, seed: u32, rows: usize) -> Option<Vec<u32>> {
    let mut values = vec![0u32; rows];
    let (equations, sums) = (&mut vec![0u64; rows][..], &mut values[..]);
    let mut index = 0;
    while index < hashes.len() {
        let (mut row, mut selected) = ribbon_equation(hashes[index], seed, rows as u32);
        let mut sum = fresh_spot(0, hashes[index]).fingerprint(bits as u16) as u32;
        while selected != 0 && equations[row] != 0 {
            selected ^= equations[row];
            sum ^= sums[row];
            let skipped = selected.trailing_zeros() % 64;
            selected >>= skipped;
            row += skipped as usize;
        }
        if selected != 0 {
            (equations[row], sums[row]) = (selected, sum);
        } else if sum != 0 {
            return None;
        }
        index += 1;
    }
    // For each fingerprint bit, its value in the rows that follow.
    let mut following = [0u64; 32];
    let mut row = rows;
    while row > 0 {
        row -= 1;
        let mut bit = 0;
        while bit < bits as usize {
            following[bit] <<= 1;
            sums[row] ^= ((following[bit] & equations[row]).count_ones() & 1) << bit;
            following[bit] |= (sums[row] >> bit & 1) as u64;
            bit += 1;
        }
    }
    Some(values)
}

/// Each block of 64 rows as one word for each bit, the highest first.
fn interleave(rows: &[u32], bits: u32) -> Vec<u8> {
    let mut cells = Vec::new();
    for block in rows.chunks(RIBBON_WIDTH as usize) {
        for bit in (0..bits).rev() {
            let mut word = 0;
            let mut row = 0;
            while row < block.len() {
                word |= ((block[row] >> bit & 1) as u64) << row;
                row += 1;
            }
            cells.extend_from_slice(&word.to_le_bytes());
        }
    }
    cells
}
