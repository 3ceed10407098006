//! Finds entries on two sides, such that the XOR of each key's two is its position.
//!
//! Each key is an edge between its entries. If the graph has no cycle, stripping leaves orders the
//! edges so that each has an entry free to take what it needs (Czech, Havas and Majewski, 1992).

use phf_filter_runtime::internal::row_entries;

/// While stripping, from the lowest bits: the XOR of its edges' positions (24 bits) and of their other ends (26),
/// and its degree. Once solved, the low half is the entry.
pub type Vertex = u64;

const END_AT: u32 = 24;
const DEGREE_AT: u32 = 50;
const ONE_EDGE: u64 = 1 << DEGREE_AT;
/// The degree of a leaf whose edge was stripped.
const STRIPPED: u64 = u64::MAX << DEGREE_AT;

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
        vertices[len] = 0;
    }
}

/// Leaves the right side's entries in `vertices`, then the left's. `false` if the graph has a cycle, or
/// thousands of edges meet. `order` has room for each key, of which there are at most 2^24.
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
        let (one, other) = (vertices[left], vertices[right]);
        // The degree must not reach that of a stripped leaf.
        if one | other >= 1 << 63 {
            return false;
        }
        vertices[left] = (one + ONE_EDGE) ^ (right as u64) << END_AT ^ index as u64;
        vertices[right] = (other + ONE_EDGE) ^ (left as u64) << END_AT ^ index as u64;
        index += 1;
    }
    // First each vertex in turn, and then the other end of each stripped edge. No step then waits for the memory
    // that the one before it needs, as it would in following a path.
    let (mut count, mut step) = (0, 0);
    while step < len + count {
        let leaf = if step < len { step } else { other_end(vertices[order[step - len] as usize]) };
        let own = vertices[leaf];
        if own >> DEGREE_AT == 1 {
            let (other, position) = (other_end(own), own % (1 << END_AT));
            vertices[other] = (vertices[other] - ONE_EDGE) ^ (leaf as u64) << END_AT ^ position;
            (vertices[leaf], order[count], count) = (own | STRIPPED, leaf as u32, count + 1);
        }
        step += 1;
    }
    if count < hashes.len() {
        return false;
    }
    // Each tree's root is arbitrary, so the entries of two trees XOR to no value in particular.
    let (mut random, mut vertex) = (hashes[0] as u128, 0);
    while vertex < len {
        random = (random as u64 as u128) * 0x5851_f42d_4c95_7f2d + 1;
        let own = vertices[vertex];
        (vertices[vertex], vertex) =
            (if own == 0 { (random >> 32) as u64 } else { own }, vertex + 1);
    }
    while count > 0 {
        let (leaf, own) = (order[count - 1] as usize, vertices[order[count - 1] as usize]);
        (vertices[leaf], count) = (vertices[other_end(own)] ^ (own % (1 << END_AT)), count - 1);
    }
    true
}

#[inline(always)]
const fn other_end(vertex: Vertex) -> usize {
    (vertex % ONE_EDGE / (1 << END_AT)) as usize
}
