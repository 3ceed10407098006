//! Finds entries on two sides, such that the XOR of each key's two is a given value.
//!
//! Each key is an edge between its entries. If the graph has no cycle, stripping leaves orders the
//! edges so that each has an entry free to take what it needs (Czech, Havas and Majewski, 1992).

use crate::input::hashing::Hashable;
use phf_filter_runtime::internal::{record_entries, remix};

const SEEDS: u64 = 4;
/// A slightly longer side gives another graph, and needs no new hashes. Two in five have no cycle.
const SIDES_A_SEED: usize = 12;

pub(crate) struct Entries {
    pub(crate) seed: u64,
    /// Left and right in turn.
    pub(crate) values: Vec<u32>,
}

/// `None` if every attempt has a cycle, as when two keys always have one hash.
pub(crate) fn search(keys: &Hashable<'_>, values: &[u32], salt: u64) -> Option<Entries> {
    let count = keys.len();
    (0..SEEDS).map(|attempt| salt.wrapping_add(attempt)).find_map(|seed| {
        let hashes = keys.hash_each(seed, false);
        (0..SIDES_A_SEED).find_map(|step| {
            let side = count + count / 12 + 2 + step * (count / 128 + 1);
            Some(Entries { seed, values: solve(&hashes, values, side, seed)? })
        })
    })
}

fn solve(hashes: &[u64], values: &[u32], side: usize, seed: u64) -> Option<Vec<u32>> {
    // For each entry, its degree, and the XOR of its edges' other ends and of their values.
    let vertices = &mut vec![[0u32; 3]; 2 * side][..];
    let mut index = 0;
    while index < hashes.len() {
        let (left, right) = record_entries(hashes[index], side as u32);
        let (left, right) = (2 * left, 2 * right + 1);
        let vertex = &mut vertices[left];
        *vertex = [vertex[0] + 1, vertex[1] ^ right as u32, vertex[2] ^ values[index]];
        let vertex = &mut vertices[right];
        *vertex = [vertex[0] + 1, vertex[1] ^ left as u32, vertex[2] ^ values[index]];
        index += 1;
    }
    let (stripped, mut count, mut start) = (&mut vec![0u32; hashes.len()][..], 0, 0);
    while start < vertices.len() {
        let mut leaf = start;
        while let [1, other, value] = vertices[leaf] {
            vertices[leaf][0] = 0;
            stripped[count] = leaf as u32;
            count += 1;
            let vertex = &mut vertices[other as usize];
            *vertex = [vertex[0] - 1, vertex[1] ^ leaf as u32, vertex[2] ^ value];
            leaf = other as usize;
        }
        start += 1;
    }
    if count < hashes.len() {
        return None;
    }
    // Each tree's root is arbitrary, so the entries of two trees XOR to no value in particular.
    let mut all = vec![0; vertices.len()];
    let (entries, mut random) = (&mut all[..], seed);
    while start > 0 {
        start -= 1;
        random = random.wrapping_add(0x9e37_79b9_7f4a_7c15);
        entries[start] = remix(random ^ random >> 29) as u32;
    }
    while count > 0 {
        count -= 1;
        let leaf = stripped[count] as usize;
        entries[leaf] = entries[vertices[leaf][1] as usize] ^ vertices[leaf][2];
    }
    Some(all)
}
