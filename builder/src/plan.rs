//! The one place that says which layout suits which keys, and why.

use crate::error::Error;
use crate::input::hashing::Hashable;
use crate::input::keys::Form;
use crate::layouts::job::Job;
use crate::layouts::{
    bare, fingerprints, keywords, listed_integers, listed_texts, offsets, progression, ribbon,
    rows, text_cells, tuples, wide_integers,
};
use crate::limits::MAX_SLOTS;
use crate::options::Structure;
use phf_filter_runtime::internal::{
    KeywordReader, LONG, MOST_UNGATED, fold, suits_keywords, suits_text_cells,
};

/// The image of a table that holds every key. `bits` is an approximate filter's fingerprint width.
pub(crate) fn image(job: &Job<'_>, bits: Option<u32>) -> Result<Vec<u8>, Error> {
    match (bits, job.keys.form) {
        _ if matches!(job.structure, Structure::PerfectHash) => bare::image(job),
        (Some(bits), _) => approximate(job, bits),
        (None, Form::Text) => texts(job),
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

fn texts(job: &Job<'_>) -> Result<Vec<u8>, Error> {
    /// Past here only text cells will do, since they are built on every core.
    const MOST_ROWS: usize = 1 << 20;
    let (count, (shortest, longest)) = (job.keys.len(), job.keys.length_range());
    let up_to = |len| job.keys.count_of_lengths(0..=len);

    // Only text cells work with every search, load factor and hash.
    if !job.is_free() || job.options.secret.is_some() {
        return text_cells::image(job, false);
    }
    // A dozen keys of one word are smaller still as keywords, which take little code.
    let lists = job.favours_size() && (count > 12 || shortest == 0 || longest > 8);
    let is_few = !lists && suits_keywords(up_to(KeywordReader::MOST_IN_WORDS), count);
    let as_keywords = if is_few { keywords::image(job)? } else { None };
    let image = if as_keywords.is_some() {
        as_keywords
    } else if lists {
        listed_texts::image(job)?
    } else if count > MOST_ROWS || suits_text_cells(up_to(LONG - 1), count, job.is_numbered()) {
        None
    } else {
        rows::image(job)?
    };
    image.map_or_else(|| text_cells::image(job, count > MOST_UNGATED), Ok)
}

fn integers(job: &Job<'_>) -> Result<Vec<u8>, Error> {
    let (least, greatest) = job.keys.integer_range(job.options.ignore_case);
    let Ok(span) = u64::try_from(greatest.wrapping_sub(least)) else {
        return wide_integers::image(job);
    };
    let bits = ((span | 1).ilog2() + 1).next_multiple_of(8);
    if !job.is_free() || job.options.secret.is_some() {
        return offsets::image(job, least, span, bits, false);
    }
    // A progression needs no hash, so it wins with as many slots as take a hashed table's space.
    let slots_a_key = if job.is_numbered() { 2 } else { bits as usize };
    let most_slots = job.keys.len().saturating_mul(slots_a_key).saturating_add(128);
    let progression = progression::image(job, least, span, most_slots.min(MAX_SLOTS))?;
    // A position costs up to 4 bytes, which a set needs anyway and a filter wins back only on wide keys.
    let may_list = match job.structure {
        Structure::Set => true,
        Structure::Filter => progression.is_none() && bits > 24,
        _ => false,
    };
    let lists = job.favours_size() && may_list && !job.options.ignore_case;
    let listed = if lists { listed_integers::image(job)? } else { None };
    // Past 2 MiB, cells are far enough away that a gate answers much sooner than they do.
    let is_gated = !job.favours_size() && job.keys.len() as u64 * bits as u64 > 8 << 21;
    let quick = match progression {
        Some(image) => image,
        None if job.is_numbered() && listed.is_some() => return Ok(listed.unwrap_or_default()),
        None => offsets::image(job, least, span, bits, is_gated)?,
    };
    Ok(listed.filter(|listed| listed.len() < quick.len()).unwrap_or(quick))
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
