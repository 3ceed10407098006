//! Integers that lie close together, or on a common step, need no hash: a bitmap holds them.

use crate::job::Job;
use crate::list::List;
use crate::plan::{most_steps, presence_bits};
use crate::writing::{from, image_len, sections, write_wide};
use phf_filter_runtime::internal::{
    Header, Layout, Placement, progression_index, write, write_packed,
};

/// A progression that holds the keys.
#[derive(Clone, Copy, Debug)]
pub struct Design {
    /// All of it but the length of the image.
    pub header: Header,
    /// That length.
    pub len: u64,
    step: u64,
    list: List,
}

/// `None` if the keys are too sparse.
#[inline]
pub const fn design(job: &Job<'_>) -> Option<Design> {
    let (span, most_steps) = (job.extent.1 as u64, most_steps(job));
    let (mut step, mut index) = (if span == 0 { 1 } else { span }, 0);
    while index < job.count() {
        (step, index) = (common_step(step, job.offset(index)), index + 1);
        if span / step >= most_steps {
            return None;
        }
    }
    let header = Header {
        layout: Layout::Progression,
        placement: Placement::Progression,
        slots: (span / step) as u32 + 2,
        cell_bits: presence_bits(job, span / step + 1),
        number_bytes: job.number_bytes(),
        seed: 0,
        ..job.header
    };
    let list = List::if_listed(job);
    Some(Design { header, len: image_len(&header, list.len), step, list })
}

impl Design {
    /// Writes the sections.
    #[inline]
    pub const fn write(&self, job: &Job<'_>, zeros: &mut [u8]) {
        let (header, at, rotation) =
            (&self.header, sections(&self.header), self.step.trailing_zeros() as u8);
        let (inverse, mut index) = (odd_inverse(self.step >> rotation), 0);
        write(zeros, at.placement as usize, 8, inverse);
        zeros[at.placement as usize + 8] = rotation;
        write_wide(zeros, at.base as usize, job.extent.0);
        self.list.write(job, from(zeros, at.list));
        let (cells, numbers) = from(zeros, at.cells).split_at_mut((at.numbers - at.cells) as usize);
        while index < job.count() {
            let slot = progression_index(job.offset(index), inverse, rotation) as usize;
            write_packed(cells, slot, header.cell_bits as u32, 1);
            job.write_number(header, numbers, index, slot);
            index += 1;
        }
    }
}

/// The greatest step that reaches both offsets.
#[inline(always)]
const fn common_step(mut one: u64, mut other: u64) -> u64 {
    while one != 0 {
        (one, other) = (other % one, one);
    }
    other
}

/// The inverse modulo 2^64. An odd number is its own to 3 bits, and each Newton step doubles that.
#[inline]
const fn odd_inverse(odd: u64) -> u64 {
    let mut inverse = odd;
    while odd.wrapping_mul(inverse) != 1 {
        inverse = inverse.wrapping_mul(2u64.wrapping_sub(odd.wrapping_mul(inverse)));
    }
    inverse
}
