//! The one place that says which layout suits which keys, and why.

use crate::error::Error;
use crate::input::hashing::Hashable;
use crate::input::keys::Form;
use crate::layouts::job::Job;
use crate::layouts::{
    bare, fingerprints, offsets, progression, ribbon, text_cells, tuples, wide_integers,
};
use crate::limits::MAX_SLOTS;
use crate::options::Structure;
use phf_filter_runtime::internal::fold;

/// The image of a table that holds every key. `bits` is an approximate filter's fingerprint width.
pub(crate) fn image(job: &Job<'_>, bits: Option<u32>) -> Result<Vec<u8>, Error> {
    match (bits, job.keys.form) {
        _ if matches!(job.structure, Structure::PerfectHash) => bare::image(job),
        (Some(bits), _) => approximate(job, bits),
        (None, Form::Text) => text_cells::image(job),
        (None, Form::Integer | Form::Char) => integers(job),
        (None, Form::Parts) => tuples::image(job),
    }
}

fn approximate(job: &Job<'_>, bits: u32) -> Result<Vec<u8>, Error> {
    // With fewer keys, a ribbon's whole blocks of rows outweigh the pilots that it saves.
    if job.favours_size() && job.is_free() && job.keys.len() > 64 + 24 * bits as usize {
        return ribbon::image(job, bits);
    }
    fingerprints::image(job, bits)
}

fn integers(job: &Job<'_>) -> Result<Vec<u8>, Error> {
    let (least, greatest) = job.keys.integer_range(job.options.ignore_case);
    let Ok(span) = u64::try_from(greatest.wrapping_sub(least)) else {
        return wide_integers::image(job);
    };
    let bits = ((span | 1).ilog2() + 1).next_multiple_of(8);
    // A progression needs no hash, so it wins with as many slots as take a hashed table's space.
    if job.is_free() && job.options.secret.is_none() {
        let slots_a_key = if job.is_numbered() { 2 } else { bits as usize };
        let most_slots = job.keys.len().saturating_mul(slots_a_key).saturating_add(128);
        if let Some(image) = progression::image(job, least, span, most_slots.min(MAX_SLOTS))? {
            return Ok(image);
        }
    }
    offsets::image(job, least, bits)
}

/// The smallest of three images: with every key, with `spare` of them free to collide, and without
/// those.
pub(crate) fn image_denying(
    job: &Job<'_>,
    bits: Option<u32>,
    spare: usize,
) -> Result<Vec<u8>, Error> {
    let keys = job.keys;
    let rank = Hashable::unkeyed(keys, job.options).hash_all(fold(job.salt, job.salt));
    let mut ranked: Vec<(u64, usize)> = rank.iter().copied().zip(0..).collect();
    let first_kept = *ranked.select_nth_unstable(spare).1;
    let kept = keys.subset(|index| (rank[index], index) >= first_kept)?;
    let dropped = image(&Job { keys: &kept, ..*job }, bits)?;

    let mut candidates = Vec::new();
    // A bitmap does not shrink with its keys, and a small table may not.
    if keys.len() < 4096 || (bits.is_none() && matches!(keys.form, Form::Integer | Form::Char)) {
        candidates.extend(image(job, bits).ok());
    }
    if let Some(bits) = bits.filter(|_| job.is_free() && !job.favours_size()) {
        candidates.extend(fingerprints::lossy_image(job, bits, spare)?);
    }
    let smallest = candidates.into_iter().min_by_key(Vec::len);
    Ok(smallest.filter(|image| image.len() <= dropped.len()).unwrap_or(dropped))
}
