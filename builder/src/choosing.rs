//! Follows the search crate's plan, and for a filter with `fnr`, chooses which keys to deny.

use crate::error::Error;
use crate::input::hashing::Hashable;
use crate::input::keys::Form;
use crate::layouts::task::Task;
use crate::layouts::{bare, fingerprints, listed_integers, listed_texts, ribbon, shared, tuples};
use phf_filter_runtime::internal::{Layout, fold};
use phf_filter_search::job::Job;
use phf_filter_search::plan::Plan;

/// The image of a table that holds every key.
pub(crate) fn image(task: &Task<'_>) -> Result<Vec<u8>, Error> {
    let texts = task.texts();
    let job = task.job(&texts);
    let Plan { layouts, rival } = Plan::of(&job);
    let first = layouts.iter().find_map(|&layout| image_as(layout, task, &job).transpose());
    let first = first.ok_or_else(|| Error::out_of_attempts("rows"))??;
    let rival = rival.map(|layout| image_as(layout, task, &job)).transpose()?.flatten();
    Ok(rival.filter(|rival| rival.len() < first.len()).unwrap_or(first))
}

/// `None` if the layout cannot hold these keys.
fn image_as(layout: Layout, task: &Task<'_>, job: &Job<'_>) -> Result<Option<Vec<u8>>, Error> {
    let bits = task.bits.unwrap_or(0);
    let image = match layout {
        Layout::Keywords => return shared::keywords(job),
        Layout::Rows => return shared::rows(job),
        Layout::IntegerRows => return shared::integer_rows(job),
        Layout::Progression => return shared::progression(job),
        Layout::Offsets | Layout::WideIntegers => shared::integers(task, job, layout),
        Layout::Bare => bare::image(task, job),
        Layout::Fingerprints => fingerprints::image(task, job, bits),
        Layout::Ribbon => ribbon::image(task, job, bits),
        Layout::ListedTexts => listed_texts::image(task, job),
        Layout::SlotTexts => listed_texts::image_by_slot(task, job),
        Layout::ListedIntegers => listed_integers::image(task, job),
        Layout::Tuples => tuples::image(task, job),
        Layout::Empty | Layout::TextCells | Layout::EarlierRows => return Ok(None),
    };
    image.map(Some)
}

/// The smallest of three images: with every key, with `spare` of them free to collide, and without
/// those.
pub(crate) fn image_denying(task: &Task<'_>, spare: usize) -> Result<Vec<u8>, Error> {
    let keys = task.keys;
    let rank = Hashable::unkeyed(keys, task.options).hash_all(fold(task.salt, task.salt));
    let mut ranked: Vec<(u64, usize)> = rank.iter().copied().zip(0..).collect();
    let first_kept = *ranked.select_nth_unstable(spare).1;
    let kept = keys.subset(|index| (rank[index], index) >= first_kept)?;
    let dropped = image(&Task { keys: &kept, ..*task })?;

    let mut candidates = Vec::new();
    // A bitmap does not shrink with its keys, and a small table may not.
    if keys.len() < 4096 || (task.bits.is_none() && matches!(keys.form, Form::Integer | Form::Char))
    {
        candidates.extend(image(task).ok());
    }
    if let Some(bits) = task.bits {
        let job = task.job(&[]);
        if !job.is_forced && !job.favours_size {
            candidates.extend(fingerprints::lossy_image(task, &job, bits, spare)?);
        }
    }
    let smallest = candidates.into_iter().min_by_key(Vec::len);
    Ok(smallest.filter(|image| image.len() <= dropped.len()).unwrap_or(dropped))
}
