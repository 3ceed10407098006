//! The slot is the sum of two vertices' values.

use crate::bytes::packed_len;
use crate::hash::slots::{Spot, edge, fresh_bits};
use crate::image::sections::{Section, Sections};
use crate::image::view::Image;
use crate::portable::some;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Graph<'a> {
    values: Section<'a>,
    /// Not zero.
    vertices: u32,
    bits: u32,
}

impl<'a> Graph<'a> {
    #[inline(always)]
    pub(super) const fn open(image: Image<'a>, sections: &mut Sections<'a>) -> Option<Self> {
        let (vertices, bits) = (image.buckets(), image.vertex_bits() as u32);
        some!(sections.require(vertices != 0 && bits <= 32));
        Some(Graph {
            values: some!(sections.take(packed_len(vertices as u64, bits))),
            vertices,
            bits,
        })
    }

    /// `slots` is not zero. A damaged sum is kept below it.
    #[inline(always)]
    pub(super) const fn locate(&self, hash: u64, slots: u32) -> Spot {
        let ((from, to), slots) = (edge(hash, self.vertices), slots as u64);
        // SAFETY: both ends were scaled to the vertices.
        let sum =
            unsafe { self.values.packed(from, self.bits) + self.values.packed(to, self.bits) };
        let slot = if sum >= slots { sum - slots } else { sum };
        Spot {
            index: (if slot < slots { slot } else { slots - 1 }) as usize,
            rest: fresh_bits(hash),
        }
    }
}
