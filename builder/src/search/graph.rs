//! The order-preserving search of Czech, Havas and Majewski (1992): hash each key to an edge, and
//! try seeds until the graph has no cycle.

use crate::error::Error;
use crate::input::hashing::Hashable;
use crate::search::peeling::vertex_values;
use crate::search::solution::Solution;
use phf_filter_runtime::internal::{Placement, edge, packed_len, remix, scale, write_packed};

/// About one attempt in three succeeds.
const ATTEMPTS: u64 = 256;

pub(crate) fn search(keys: &Hashable<'_>, slots: usize, salt: u64) -> Result<Solution, Error> {
    // A random graph stays free of cycles only with over twice as many vertices as edges.
    let vertices = 2 * keys.len() + keys.len() / 11 + 2;
    for seed in (0..ATTEMPTS).map(|attempt| salt.wrapping_add(attempt)) {
        let hashes = keys.hash_all(seed);
        // Zeros in the free vertices would send most non-members to slot 0.
        let free_value = |vertex| scale(remix(remix(seed ^ vertex as u64)), slots as u32).index;
        let Some(values) = vertex_values(vertices, &edges(&hashes, vertices), slots, free_value)
        else {
            continue;
        };
        let bits = slots.next_power_of_two().ilog2();
        let mut solution = Solution::new(Placement::Graph, slots, seed, true);
        solution.header.entries = vertices as u32;
        solution.header.entry_bits = bits as u8;
        solution.placement = vec![0; packed_len(vertices as u64, bits) as usize];
        for (vertex, &value) in values.iter().enumerate() {
            write_packed(&mut solution.placement, vertex, bits, value as u64);
        }
        return Ok(solution);
    }
    Err(Error::out_of_attempts("graph"))
}

pub(crate) fn edges(hashes: &[u64], vertices: usize) -> Vec<(usize, usize)> {
    hashes.iter().map(|&hash| edge(hash, vertices as u32)).collect()
}
