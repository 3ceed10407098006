//! What a layout is asked to build.

use crate::error::Error;
use crate::input::hashing::Hashable;
use crate::input::keys::KeyList;
use crate::limits::{MAX_SLOTS, MAX_TABLE_BYTES};
use crate::options::{Optimize, Options, Structure};
use crate::search::choice::{self, Content};
use crate::search::solution::Solution;
use phf_filter_runtime::internal::{HEADER_LEN, Header, PADDING, flag};

/// A table of at least one key.
#[derive(Clone, Copy)]
pub(crate) struct Job<'a> {
    pub(crate) keys: &'a KeyList,
    pub(crate) options: &'a Options,
    pub(crate) structure: Structure<'a>,
    /// The first seed.
    pub(crate) salt: u64,
}

impl<'a> Job<'a> {
    pub(crate) fn hashable(&self) -> Hashable<'a> {
        Hashable::new(self.keys, self.options)
    }

    pub(crate) fn favours_size(&self) -> bool {
        self.options.optimize == Optimize::Size
    }

    /// Whether no option dictates the search or the number of slots.
    pub(crate) fn is_free(&self) -> bool {
        self.options.algorithm.is_none() && self.options.load_factor.is_none()
    }

    pub(crate) fn is_numbered(&self) -> bool {
        matches!(self.structure, Structure::Set | Structure::Numbered(_))
    }

    /// The header's fields that follow from the job alone.
    pub(crate) fn header(&self) -> Header {
        let flags = [
            (flag::IGNORE_CASE, self.options.ignore_case),
            (flag::NUMBERED, self.is_numbered()),
            (flag::LISTED, matches!(self.structure, Structure::Set)),
        ];
        let flags = flags.iter().map(|&(flag, is_set)| if is_set { flag } else { 0 }).sum();
        Header { flags, len: self.keys.len() as u32, ..Header::EMPTY }
    }

    /// A key's position, or its match arm.
    #[inline(always)]
    pub(crate) fn number(&self, index: usize) -> u32 {
        if let Structure::Numbered(given) = self.structure { given[index] } else { index as u32 }
    }

    /// Finds a slot of `cell_bits` bits for each key.
    pub(crate) fn place(
        &self,
        keys: &Hashable<'_>,
        content: Content,
        cell_bits: u32,
    ) -> Result<Solution, Error> {
        let slots = self.options.load_factor.map(|load| slots_at(keys.len(), load)).transpose()?;
        // Refuse a table that is too large before any search takes memory for it.
        let least_slots = slots.unwrap_or(keys.len());
        let slot_bits = cell_bits as u64 + 8 * self.header().number_width() as u64;
        check_size(least_slots as u64 * slot_bits / 8, least_slots)?;
        choice::search(keys, self.options, content, slots, self.salt)
    }
}

/// The image with this header and these sections.
pub(crate) fn assemble(header: Header, sections: &[&[u8]]) -> Result<Vec<u8>, Error> {
    let len = HEADER_LEN + sections.iter().map(|section| section.len()).sum::<usize>() + PADDING;
    check_size(len as u64, header.slots as usize)?;
    let mut image = [&[&[0; HEADER_LEN][..]], sections, &[&[0; PADDING]]].concat().concat();
    Header { image_len: len as u32, ..header }.write(&mut image);
    Ok(image)
}

pub(crate) fn check_size(bytes: u64, slots: usize) -> Result<(), Error> {
    if bytes > MAX_TABLE_BYTES as u64 {
        let what = format!("the size in bytes of a table with {slots} slots");
        return Err(Error::too_large(what, MAX_TABLE_BYTES));
    }
    Ok(())
}

/// The least count of slots at which the load is at most `load_factor`.
fn slots_at(keys: usize, load_factor: f64) -> Result<usize, Error> {
    let estimate = keys as f64 / load_factor;
    if estimate > MAX_SLOTS as f64 {
        let reason = format!(
            "this `load_factor` needs {estimate:.1e} slots, past the limit of {MAX_SLOTS}; raise it"
        );
        return Err(Error::option("load_factor", reason));
    }
    let slots = estimate as usize;
    Ok(if keys as f64 / slots as f64 <= load_factor { slots } else { slots + 1 })
}
