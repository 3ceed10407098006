//! The cells of hashed integers: their distances from the least, or if they span over 64 bits, the whole keys.
//! The caller finds each key's slot.

use crate::job::Job;
use crate::plan::{offset_bits, range_pays};
use crate::writing::{sections, write_wide};
use phf_filter_runtime::internal::{Header, Layout, write};

/// All but the placement, for `Layout::Offsets` or `Layout::WideIntegers`.
#[inline]
pub const fn header(job: &Job<'_>, layout: Layout) -> Header {
    let (cell_bits, is_ranged) = match layout {
        Layout::Offsets => (offset_bits(job) as u16, range_pays(job)),
        _ => (128, false),
    };
    Header { layout, cell_bits, is_ranged, number_bytes: job.number_bytes(), ..job.header }
}

/// Writes the base, and makes each slot stand for the least key, which is looked for only in its own.
#[inline]
pub const fn prepare(job: &Job<'_>, header: &Header, zeros: &mut [u8]) {
    let (at, (least, span)) = (sections(header), job.extent);
    if let Layout::Offsets = header.layout {
        write_wide(zeros, at.base as usize, least);
        write(zeros, at.base as usize + 16, if header.is_ranged { 8 } else { 0 }, span as u64);
        return;
    }
    let mut cell = at.cells as usize;
    while cell < at.placement as usize {
        write_wide(zeros, cell, least);
        cell += 16;
    }
}

/// Puts the key at `index` in a slot.
#[inline(always)]
pub const fn write_cell(
    job: &Job<'_>,
    header: &Header,
    cells: &mut [u8],
    index: usize,
    slot: usize,
) {
    match header.cell_bits as usize / 8 {
        16 => write_wide(cells, 16 * slot, job.integers.get(index, false)),
        width => write(cells, width * slot, width, job.offset(index)),
    }
}
