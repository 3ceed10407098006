//! What a layout is asked to build.

use crate::error::Error;
use crate::input::hashing::Hashable;
use crate::input::keys::{Form, KeyList};
use crate::limits::{MAX_SLOTS, MAX_TABLE_BYTES};
use crate::options::{Optimize, Options, Structure};
use crate::search::choice::{self, Content};
use crate::search::solution::Solution;
use phf_filter_runtime::internal::Header;
use phf_filter_search::job::{Job, has_mixed_lengths};
use phf_filter_search::list::List;
use phf_filter_search::prefixes;

/// A table of at least one key.
#[derive(Clone, Copy)]
pub(crate) struct Task<'a> {
    pub(crate) keys: &'a KeyList,
    pub(crate) options: &'a Options,
    pub(crate) structure: Structure<'a>,
    /// The width of an approximate filter's fingerprints.
    pub(crate) bits: Option<u32>,
    /// The first seed.
    pub(crate) salt: u64,
}

impl<'a> Task<'a> {
    pub(crate) fn hashable(&self) -> Hashable<'a> {
        Hashable::new(self.keys, self.options)
    }

    pub(crate) fn stores_keys(&self) -> bool {
        self.bits.is_none() && !self.structure.gives_slots()
    }

    /// Each text or tuple's bytes, if the table keeps them.
    pub(crate) fn texts(&self) -> Vec<&'a [u8]> {
        let has_bytes = self.stores_keys() && matches!(self.keys.form, Form::Text | Form::Parts);
        let mut all = vec![&[][..]; if has_bytes { self.keys.len() } else { 0 }];
        let (texts, mut index) = (&mut all[..], 0);
        while index < texts.len() {
            (texts[index], index) = (self.keys.bytes(index), index + 1);
        }
        all
    }

    /// The task as the search crate takes it, given its [`texts`](Self::texts).
    pub(crate) fn job<'b>(&self, texts: &'b [&'b [u8]]) -> Job<'b>
    where
        'a: 'b,
    {
        let (keys, options) = (self.keys, self.options);
        let (shortest, longest) =
            if keys.form == Form::Text { keys.length_range() } else { (0, 0) };
        let header = Header {
            tag: keys.tag,
            seed: self.salt,
            len: keys.len() as u32,
            shortest: shortest as u32,
            longest: longest as u32,
            ignores_case: options.ignore_case,
            prefix_bits: if options.prefixes { prefixes::bits_for(keys.len()) } else { 0 },
            is_keyed: options.secret.is_some(),
            is_listed: matches!(self.structure, Structure::Set),
            has_mixed_lengths: has_mixed_lengths(keys.count_under_4(), keys.len()),
            ..Header::EMPTY
        };
        Job {
            header,
            texts,
            integers: keys.integers(),
            extent: if self.stores_keys() {
                keys.integers().extent(options.ignore_case)
            } else {
                (0, 0)
            },
            structure: self.structure,
            fingerprint_bits: self.bits,
            favours_size: options.optimize == Optimize::Size,
            may_deny: options.fnr.is_some_and(|rate| rate > 0.0),
            is_forced: options.algorithm.is_some() || options.load_factor.is_some(),
        }
    }

    /// Finds a slot for each key, with the cell and the number that `header` describes.
    pub(crate) fn place(
        &self,
        keys: &Hashable<'_>,
        content: Content,
        header: &Header,
    ) -> Result<Solution, Error> {
        let slots = self.options.load_factor.map(|load| slots_at(keys.len(), load)).transpose()?;
        // Refuse a table that is too large before any search takes memory for it.
        let least_slots = slots.unwrap_or(keys.len());
        let slot_bits = header.cell_bits as u64 + 8 * header.number_bytes as u64;
        check_size(least_slots as u64 * slot_bits / 8, least_slots)?;
        choice::search(keys, self.options, content, slots, self.salt)
    }
}

/// An image of `len` bytes with this header, and zeros for its sections.
pub(crate) fn blank_image(header: &Header, len: u64) -> Result<Vec<u8>, Error> {
    check_size(len, header.slots as usize)?;
    let mut image = vec![0; len as usize];
    Header { image_len: len as u32, ..*header }.write(&mut image);
    Ok(image)
}

pub(crate) fn list_bytes(list: List, job: &Job<'_>) -> Vec<u8> {
    let mut bytes = vec![0; list.len as usize];
    list.write(job, &mut bytes);
    bytes
}

/// The bits that a position among this many keys needs. At least 1.
pub(crate) fn position_bits(count: usize) -> u16 {
    ((count - 1) | 1).ilog2() as u16 + 1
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
