//! A build from distinct keys to a checked image: plan, search, write and verify.

use crate::error::Error;
use crate::input::repeats::Distinct;
use crate::layouts::job::Job;
use crate::options::{Options, Structure};
use crate::output::verify::{self, Built};
use crate::plan;
use phf_filter_runtime::internal::Header;

/// Builds a table, and checks every key against it.
pub fn build(
    distinct: &Distinct,
    options: &Options,
    structure: Structure<'_>,
) -> Result<Built, Error> {
    let keys = &distinct.keys;
    options.validate(structure)?;
    let bits = options.fingerprint_bits(keys.len())?;
    let spare = options.fnr.map_or(0, |fnr| most_denied(keys.len(), fnr));
    let job = Job { keys, options, structure, salt: distinct.salt(bits, spare) };
    let image = match keys.len() {
        0 => empty_image(),
        _ if spare > 0 => plan::image_denying(&job, bits, spare)?,
        _ => plan::image(&job, bits)?,
    };
    let built = verify::finish(image, &job, spare)?;
    options.workers.report(keys.len(), keys.len());
    Ok(built)
}

fn empty_image() -> Vec<u8> {
    let mut image = vec![0; Header::EMPTY.image_len as usize];
    Header::EMPTY.write(&mut image);
    image
}

/// The largest count whose share of the keys is at most `fnr`.
fn most_denied(keys: usize, fnr: f64) -> usize {
    let estimate = (keys as f64 * fnr) as usize;
    (0..=estimate + 1).rev().find(|&count| count as f64 / keys as f64 <= fnr).unwrap_or(0)
}
