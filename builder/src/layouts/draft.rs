//! Lays out the image of a layout with a cell for each hashed key, and fills the cells.

use crate::error::{Error, bug};
use crate::input::hashing::Hashable;
use crate::layouts::task::blank_image;
use crate::search::solution::Solution;
use phf_filter_runtime::internal::{Header, Image, Sections, locate};
use phf_filter_search::job::Job;
use phf_filter_search::{image_len, sections};

/// An image whose cells and numbers are still zero.
pub(crate) struct Draft<'a> {
    keys: &'a Hashable<'a>,
    pub(crate) header: Header,
    pub(crate) at: Sections,
    pub(crate) image: Vec<u8>,
}

impl<'a> Draft<'a> {
    /// `header` has all but the placement. `tail` is the list.
    pub(crate) fn new(
        keys: &'a Hashable<'a>,
        header: Header,
        solution: Solution,
        tail: &[u8],
    ) -> Result<Self, Error> {
        let header = solution.placing(header);
        let mut image = blank_image(&header, image_len(&header, tail.len() as u64))?;
        let (at, secret) = (sections(&header), keys.blake3_key().map_or(&[][..], |key| key));
        for (start, section) in
            [(at.placement, &solution.placement[..]), (at.secret, secret), (at.list, tail)]
        {
            image[start as usize..][..section.len()].copy_from_slice(section);
        }
        Ok(Draft { keys, header, at, image })
    }

    pub(crate) fn cells(&mut self) -> &mut [u8] {
        &mut self.image[self.at.cells as usize..self.at.placement as usize]
    }

    /// Calls `write_cell` with the cells and each key's index, slot and fingerprint, and writes its number.
    #[inline(always)]
    pub(crate) fn fill(
        self,
        job: &Job<'_>,
        mut write_cell: impl FnMut(&mut [u8], usize, usize, u64),
    ) -> Result<Vec<u8>, Error> {
        let Draft { header, at, .. } = self;
        let mut fill = |image: &mut [u8], first: usize, spots: &[u64]| {
            let (cells, numbers) =
                image[at.cells as usize..].split_at_mut((at.numbers - at.cells) as usize);
            let mut offset = 0;
            while offset < spots.len() {
                let (index, slot) = (first + offset, spots[offset] as u32 as usize);
                write_cell(cells, index, slot, spots[offset] >> 32);
                if header.number_bytes != 0 {
                    job.write_number(&header, numbers, index, slot);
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
        let Draft { keys, header, mut image, .. } = self;
        Image::open(&image).map_err(bug)?;
        // Each word gets a slot in its low half, and a fingerprint in its high one.
        let find_spots = |image: &[u8], first, spots: &mut [u64]| {
            let Ok(image) = Image::open(image) else { return };
            keys.hash_into(header.seed, header.has_second_round, first, spots);
            let mut index = 0;
            while index < spots.len() {
                let spot = locate(&image, spots[index]);
                spots[index] = spot.fingerprint(header.cell_bits) << 32 | spot.index as u64;
                index += 1;
            }
        };
        keys.workers.stream(keys.len(), &mut image, &find_spots, fill);
        Ok(image)
    }
}
