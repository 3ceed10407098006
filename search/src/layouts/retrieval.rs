//! Finds entries on two sides, such that the XOR of each key's two is its position.
//!
//! Each key is an edge between its entries. If the graph has no cycle, stripping leaves orders the
//! edges so that each has an entry free to take what it needs (Czech, Havas and Majewski, 1992).

use phf_filter_runtime::internal::row_entries;

/// While stripping: an entry's degree, and the XOR of its edges' other ends and of their positions.
/// Once solved, the first is the entry.
pub type Vertex = [u32; 3];

/// How many entries each side has.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sides {
    pub(crate) left: u32,
    /// The right side has a power of two.
    pub(crate) right_bits: u8,
}

impl Sides {
    /// The most steps that [`Sides::new`] is asked for.
    pub(crate) const STEPS: u32 = 6;

    /// A graph can be free of cycles if the product of its sides passes the square of its edges. A
    /// slightly longer side gives another graph, and needs no new hashes.
    #[inline]
    pub(crate) const fn new(keys: u32, step: u32) -> Self {
        let right_bits = (keys + keys * 2 / 5 + 2).next_power_of_two().ilog2() - 1;
        // Two in five large graphs will do. A small one is sparser, or another text would too often find
        // both its entries in one tree, and so be led to a row.
        let product = keys as u64 * (keys + keys / 6 + 96) as u64;
        let left = product.div_ceil(1 << right_bits) as u32;
        Sides { left: left + step * (left / 128 + 1), right_bits: right_bits as u8 }
    }

    #[inline]
    pub(crate) const fn len(self) -> usize {
        self.left as usize + (1 << self.right_bits)
    }
}

/// Zeroes the first `len`. `fill` is not const.
#[inline]
pub(crate) const fn clear(vertices: &mut [Vertex], mut len: usize) {
    while len > 0 {
        len -= 1;
        vertices[len] = [0, 0, 0];
    }
}

/// Leaves the right side's entries in `vertices`, then the left's. `false` if the graph has a cycle.
/// `order` has room for each key.
#[inline]
pub(crate) const fn solve(
    hashes: &[u64],
    sides: Sides,
    vertices: &mut [Vertex],
    order: &mut [u32],
) -> bool {
    let (len, mut index) = (sides.len(), 0);
    clear(vertices, len);
    while index < hashes.len() {
        let (left, right) = row_entries(hashes[index], sides.left, sides.right_bits);
        let left = (1 << sides.right_bits) + left;
        let vertex = &mut vertices[left];
        *vertex = [vertex[0] + 1, vertex[1] ^ right as u32, vertex[2] ^ index as u32];
        let vertex = &mut vertices[right];
        *vertex = [vertex[0] + 1, vertex[1] ^ left as u32, vertex[2] ^ index as u32];
        index += 1;
    }
    let (mut count, mut start) = (0, 0);
    while start < len {
        let mut leaf = start;
        while let [1, other, position] = vertices[leaf] {
            (vertices[leaf][0], order[count], count) = (0, leaf as u32, count + 1);
            let vertex = &mut vertices[other as usize];
            *vertex = [vertex[0] - 1, vertex[1] ^ leaf as u32, vertex[2] ^ position];
            leaf = other as usize;
        }
        start += 1;
    }
    if count < hashes.len() {
        return false;
    }
    // Each tree's root is arbitrary, so the entries of two trees XOR to no value in particular.
    let mut random = hashes[0] as u128;
    while start > 0 {
        random = (random as u64 as u128) * 0x5851_f42d_4c95_7f2d + 1;
        (vertices[start - 1][0], start) = ((random >> 32) as u32, start - 1);
    }
    while count > 0 {
        let leaf = order[count - 1] as usize;
        let [_, other, position] = vertices[leaf];
        (vertices[leaf][0], count) = (vertices[other as usize][0] ^ position, count - 1);
    }
    true
}
