//! Lays out the image of a layout with a cell for each slot, and fills the cells.

use crate::error::{Error, bug};
use crate::input::hashing::Hashable;
use crate::layouts::job::{Job, check_size};
use crate::search::solution::{Filling, Solution};
use phf_filter_runtime::internal::{
    Cell, HEADER_LEN, Header, Image, PADDING, Placer, Unknown, WordForm, flag, packed_len, write,
};

/// A layout's own part of an image.
pub(crate) struct Cells<'a> {
    pub(crate) cell: Cell,
    /// The width of a cell, and what the header says of it.
    pub(crate) width: u32,
    pub(crate) bits: u8,
    /// The flags to set, and those to leave out of the usual ones.
    pub(crate) flags: u8,
    pub(crate) without_flags: u8,
    /// The section after the placement.
    pub(crate) own: &'a [u8],
    /// The list and the pool.
    pub(crate) tail: &'a [u8],
}

impl Cells<'_> {
    pub(crate) fn new(cell: Cell, width: u32) -> Self {
        Cells { cell, width, bits: 0, flags: 0, without_flags: 0, own: &[], tail: &[] }
    }

    /// Cells whose width the header records.
    pub(crate) fn of_bits(cell: Cell, bits: u32) -> Self {
        Cells { bits: bits as u8, ..Cells::new(cell, bits) }
    }
}

/// An image whose cells and numbers are still zero.
pub(crate) struct Draft<'a> {
    job: &'a Job<'a>,
    keys: &'a Hashable<'a>,
    header: Header,
    filling: Filling,
    pub(crate) image: Vec<u8>,
    cells_len: usize,
    numbers_at: usize,
    pub(crate) tail_at: usize,
}

impl<'a> Draft<'a> {
    pub(crate) fn new(
        job: &'a Job<'a>,
        keys: &'a Hashable<'a>,
        solution: Solution,
        cells: Cells<'_>,
    ) -> Result<Self, Error> {
        let (slots, secret) = (solution.header.slots, keys.blake3_key().map_or(&[][..], |key| key));
        let flags = job.header().flags & !cells.without_flags;
        let number_width = Header { flags, ..job.header() }.number_width();
        let cells_len = packed_len(slots as u64, cells.width);
        let middle = [&solution.placement, cells.own, secret].concat();
        let numbers_at = (HEADER_LEN + middle.len()) as u64 + cells_len;
        let tail_at = numbers_at + number_width as u64 * slots as u64;
        let image_len = tail_at + (cells.tail.len() + PADDING) as u64;
        check_size(image_len, slots as usize)?;

        let header = Header {
            flags: solution.header.flags
                | cells.flags
                | flags
                | hash_flags(keys) & !cells.without_flags,
            len: keys.len() as u32,
            image_len: image_len as u32,
            cell: cells.cell,
            bits: cells.bits,
            ..solution.header
        };
        let [cells_len, numbers_at, tail_at] =
            [cells_len, numbers_at, tail_at].map(|at| at as usize);
        let mut image = vec![0; image_len as usize];
        header.write(&mut image);
        image[numbers_at - middle.len()..numbers_at].copy_from_slice(&middle);
        image[tail_at..][..cells.tail.len()].copy_from_slice(cells.tail);
        Ok(Draft {
            job,
            keys,
            header,
            filling: solution.filling,
            image,
            cells_len,
            numbers_at,
            tail_at,
        })
    }

    pub(crate) fn cells(&mut self) -> &mut [u8] {
        &mut self.image[HEADER_LEN..][..self.cells_len]
    }

    /// [`fill`](Self::fill) for cells of `N` bytes, in which zero would stand for a key. An empty
    /// slot gets a copy of a member, which is safe as that key looks elsewhere.
    pub(crate) fn fill_whole<const N: usize>(
        mut self,
        cell_of: impl Fn(usize) -> [u8; N],
    ) -> Result<Vec<u8>, Error> {
        let (cells, mut filled) = (self.cells(), N);
        cells[..N].copy_from_slice(&cell_of(0));
        while filled < cells.len() {
            cells.copy_within(..filled.min(cells.len() - filled), filled);
            filled *= 2;
        }
        self.fill(
            #[inline(always)]
            |cells, index, slot, _| cells[N * slot..N * slot + N].copy_from_slice(&cell_of(index)),
        )
    }

    /// Calls `write_cell` with the cells and each key's index, slot and fingerprint.
    #[inline(always)]
    pub(crate) fn fill(
        self,
        mut write_cell: impl FnMut(&mut [u8], usize, usize, u64),
    ) -> Result<Vec<u8>, Error> {
        let Draft { job, header, numbers_at, .. } = self;
        let number_width = header.number_width() as usize;
        let mut fill = |image: &mut [u8], first: usize, spots: &[u64]| {
            let (cells, numbers) = image[HEADER_LEN..].split_at_mut(numbers_at - HEADER_LEN);
            let mut offset = 0;
            while offset < spots.len() {
                let (index, slot) = (first + offset, spots[offset] as u32 as usize);
                write_cell(cells, index, slot, spots[offset] >> 32);
                if number_width != 0 {
                    write(numbers, number_width * slot, number_width, job.number(index) as u64);
                }
                offset += 1;
            }
        };
        self.fill_in_waves(&mut fill)
    }

    /// Passes `fill` the image, the index of a first key, and the spots of the keys from there.
    #[allow(clippy::type_complexity)]
    fn fill_in_waves(
        self,
        fill: &mut dyn FnMut(&mut [u8], usize, &[u64]),
    ) -> Result<Vec<u8>, Error> {
        let Draft { keys, header, mut image, cells_len, .. } = self;
        if let Filling::InSlots(slots) = &self.filling {
            fill(&mut image, 0, slots);
            return Ok(image);
        }
        placer(&image, cells_len).ok_or_else(|| bug("its placement does not open"))?;
        // Each word gets a slot in its low half, and a fingerprint in its high one.
        let locate = |image: &[u8], first, spots: &mut [u64]| {
            let Some(placer) = placer(image, cells_len) else { return };
            match &self.filling {
                Filling::WithHashes(hashes) => {
                    spots.copy_from_slice(&hashes[first..][..spots.len()])
                }
                _ => keys.hash_into(header.seed, header.has(flag::REMIX), first, spots),
            }
            let mut index = 0;
            while index < spots.len() {
                let spot = placer.locate::<Unknown>(spots[index]);
                spots[index] = spot.fingerprint(header.bits) << 32 | spot.index as u64;
                index += 1;
            }
        };
        keys.workers.stream(keys.len(), &mut image, &locate, fill);
        Ok(image)
    }
}

/// The runtime's own way from a hash to a slot.
fn placer(image: &[u8], cells_len: usize) -> Option<Placer<'_>> {
    let image = Image::parse(image).ok()?.0;
    let mut sections = image.sections();
    sections.take(cells_len as u64)?;
    Placer::open::<Unknown>(image, &mut sections)
}

/// The flags that say how keys are hashed.
fn hash_flags(keys: &Hashable<'_>) -> u8 {
    let tiny = keys.keys.count_of_lengths(0..=3);
    let flags = [
        (flag::ENDS_ONLY, keys.word_form == WordForm::QuadEnds),
        (flag::KEYED, keys.blake3_key().is_some()),
        (flag::TINY_KEYS, tiny.min(keys.len() - tiny) > keys.len() / 16),
    ];
    flags.iter().map(|&(flag, is_set)| if is_set { flag } else { 0 }).sum()
}
