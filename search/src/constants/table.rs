//! Follows the plan for `N` keys, in arrays where the builder would allocate.

use crate::constants::placing::{MOST_BY_ONE_SEED, OUT_OF_ATTEMPTS, Placed};
use crate::job::Job;
use crate::layouts::{integer_rows, integers, keywords, progression, rows};
use crate::list::List;
use crate::plan::Plan;
use crate::prefixes;
use crate::writing::{copy, from, image_len, sections};
use phf_filter_runtime::internal::{Header, Layout, write_packed};

/// For a table that one multiply finds its keys in.
const MEAN_TRIES: u32 = 100;

/// Writes the image, and gives its length. `VERTICES` is what rows need.
#[inline]
pub(crate) const fn write<const N: usize, const VERTICES: usize>(
    job: &Job<'_>,
    zeros: &mut [u8],
) -> usize {
    let mut layouts = Plan::of(job).layouts;
    while let [layout, others @ ..] = layouts {
        if let Some((header, len)) = write_as::<N, VERTICES>(*layout, job, zeros) {
            Header { image_len: len as u32, ..header }.write(zeros);
            let mut texts = if header.prefix_bits == 0 { &[] } else { job.texts };
            while let [text, others @ ..] = texts {
                prefixes::add(&header, from(zeros, prefixes::start(&header)), text);
                texts = others;
            }
            return len as usize;
        }
        layouts = others;
    }
    panic!("{}", OUT_OF_ATTEMPTS)
}

#[inline]
const fn write_as<const N: usize, const VERTICES: usize>(
    layout: Layout,
    job: &Job<'_>,
    zeros: &mut [u8],
) -> Option<(Header, u64)> {
    match layout {
        Layout::Keywords => {
            let Some(design) = keywords::design(job, MEAN_TRIES) else { return None };
            design.write(job, zeros);
            Some((design.header, design.len))
        }
        Layout::Rows | Layout::IntegerRows => {
            let memory = &mut rows::Memory {
                hashes: &mut [0; N],
                order: &mut [0; N],
                vertices: &mut [0; VERTICES],
            };
            if let Layout::IntegerRows = layout {
                let Some(design) = integer_rows::design(job, MEAN_TRIES, memory) else {
                    return None;
                };
                design.write(job, memory.vertices, zeros);
                return Some((design.header, design.len));
            }
            let Some(design) = rows::design(job, memory) else { return None };
            design.write(job, memory, zeros);
            Some((design.header, design.len))
        }
        Layout::Progression => {
            let Some(design) = progression::design(job) else { return None };
            design.write(job, zeros);
            Some((design.header, design.len))
        }
        Layout::Offsets | Layout::WideIntegers | Layout::Fingerprints => {
            Some(write_slots::<N>(layout, job, zeros))
        }
        _ => None,
    }
}

#[inline]
const fn write_slots<const N: usize>(
    layout: Layout,
    job: &Job<'_>,
    zeros: &mut [u8],
) -> (Header, u64) {
    // An empty slot costs an approximate filter more than it gains by one seed, and its rate needs both rounds.
    let (mut header, few, buckets) = match job.fingerprint_bits {
        Some(bits) => (
            Header { layout, cell_bits: bits as u16, has_second_round: true, ..job.header },
            16,
            N * 2 / 5 + 1,
        ),
        None => {
            (integers::header(job, layout), MOST_BY_ONE_SEED, N.div_ceil(2).next_power_of_two())
        }
    };
    let placed = match N <= few {
        true => Placed::<N>::by_one_seed(job, &mut header),
        false => Placed::<N>::in_two_levels(job, &mut header, buckets),
    };
    let (at, list, mut index) = (sections(&header), List::if_listed(job), 0);
    copy(zeros, at.placement as usize, placed.pilots.split_at(header.entries as usize).0);
    list.write(job, from(zeros, at.list));
    if job.fingerprint_bits.is_none() {
        integers::prepare(job, &header, zeros);
    }
    let (cells, numbers) = from(zeros, at.cells).split_at_mut((at.numbers - at.cells) as usize);
    while index < N {
        let spot = placed.spots[index];
        match job.fingerprint_bits {
            Some(bits) => write_packed(cells, spot.index, bits, spot.fingerprint(header.cell_bits)),
            None => integers::write_cell(job, &header, cells, index, spot.index),
        }
        job.write_number(&header, numbers, index, spot.index);
        index += 1;
    }
    (header, image_len(&header, list.len))
}
