//! Finds entries on two sides, such that the XOR of each key's two is its position.
//!
//! Each key is an edge between its entries. If the graph has no cycle, stripping leaves orders the
//! edges so that each has an entry free to take what it needs (Czech, Havas and Majewski, 1992).

use crate::hash::slots::row_entries;

/// While stripping: an entry's degree, and the XOR of its edges' other ends and of their positions.
/// Once solved, the first is the entry.
pub type Vertex = [u32; 3];

/// How many entries each side has.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sides {
    pub(crate) left: usize,
    /// A power of two.
    pub(crate) right: usize,
}

impl Sides {
    /// The most steps that [`Sides::new`] is asked for.
    pub(crate) const STEPS: usize = 12;

    /// A graph can be free of cycles if the product of its sides passes the square of its edges. A
    /// slightly longer side gives another graph, and needs no new hashes.
    #[inline]
    pub(crate) const fn new(keys: usize, step: usize) -> Self {
        let right = (keys + keys * 2 / 5 + 2).next_power_of_two() / 2;
        let left = Self::product(keys).div_ceil(right as u64) as usize;
        Sides { left: left + step * (left / 128 + 1), right }
    }

    /// The least powers of two that will do, since those take no multiply. With a third more entries than
    /// other sides have, they lose as much in the cache.
    #[inline]
    pub(crate) const fn by_ends(keys: usize) -> Self {
        let (bits, others) =
            (Self::product(keys).next_power_of_two().ilog2(), Self::new(keys, Self::STEPS));
        let powers = Sides { left: 1 << bits.div_ceil(2), right: 1 << (bits / 2) };
        if 3 * powers.len() > 4 * others.len() { others } else { powers }
    }

    /// Two in five large graphs will do. A small one is sparser, or another text would too often find
    /// both its entries in one tree, and so be led to a row.
    #[inline]
    const fn product(keys: usize) -> u64 {
        keys as u64 * (keys + keys / 6 + 96) as u64
    }

    #[inline]
    pub(crate) const fn len(self) -> usize {
        self.left + self.right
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
    assert!(len <= vertices.len());
    // SAFETY: just checked. A loop takes the evaluator much longer, and `fill` is not const.
    unsafe { vertices.as_mut_ptr().write_bytes(0, len) };
    while index < hashes.len() {
        let (left, right) = row_entries(hashes[index], sides.left as u32, sides.right as u32 - 1);
        let left = sides.right + left;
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
