//! Many lookups at once, in a table of rows, whose single lookups branch on the answer.
//!
//! A group first sets aside, without a branch, the few texts that may be members, and asks for their
//! keys' memory. Comparing those then neither waits nor mispredicts.

use crate::hash::vector::prefetch;
use crate::image::shape::{Known, Unknown};
use crate::key::probe::Probe;
use crate::key::query::Query;
use crate::lookup::finder::Usual;
use crate::lookup::layout::{Source, reopen};
use crate::lookup::layouts::rows::Rows;
use crate::portable::opaque;

pub(crate) const GROUP: usize = 64;

/// Calls `visit` with the bytes of a key that is known to be a text.
#[inline(always)]
pub(crate) fn with_text<K, R>(key: &impl Query<K>, visit: impl FnOnce(&[u8]) -> R) -> R {
    key.with_probe(
        #[inline(always)]
        |probe| visit(if let Probe::Text(text) = probe { text } else { &[] }),
    )
}

/// Returns `false`, with no answers, if the image has no rows.
#[inline(always)]
pub(crate) fn find_in_rows<K, Q: Query<K>>(
    source: Source<'_>,
    keys: &[Q],
    answers: &mut [bool],
) -> bool {
    if Rows::open(source, &mut source.image.sections()).is_none() {
        return false;
    }
    macro_rules! find_as {
        ($($usual:literal),*) => {
            // SAFETY: the source has just opened, and each pattern is tested.
            unsafe {
                match source.image {
                    $(image if image.fits::<Usual<Rows<'static>, $usual>>() => {
                        find_candidates::<Usual<Rows<'static>, $usual>, K, Q>(source, keys, answers)
                    })*
                    _ => find_candidates::<Unknown, K, Q>(source, keys, answers),
                }
            }
        };
    }
    find_as!(0, 1, 2, 3, 4, 5);
    true
}

/// Apart, since LLVM takes much longer over all shapes in one function.
///
/// # Safety
/// As for [`reopen`].
#[inline(never)]
unsafe fn find_candidates<S: Known, K, Q: Query<K>>(
    source: Source<'_>,
    keys: &[Q],
    answers: &mut [bool],
) {
    // SAFETY: by the contract.
    let rows = unsafe { reopen::<Rows<'_>, S>(source) };
    let mut candidates = [(0, 0); GROUP];
    answers.fill(false);
    for (keys, answers) in keys.chunks(GROUP).zip(answers.chunks_mut(GROUP)) {
        let mut count = 0;
        for (index, key) in keys.iter().enumerate() {
            let (is_candidate, place) = with_text(
                key,
                #[inline(always)]
                |text| rows.candidate(text),
            );
            candidates[count % GROUP] = (index, place);
            // The compiler would branch on it.
            count += opaque(is_candidate.into()) as usize;
        }
        candidates[..count].iter().for_each(|&(_, place)| prefetch(rows.address(place)));
        for &(index, place) in &candidates[..count] {
            answers[index] = with_text(
                &keys[index],
                #[inline(always)]
                |text| rows.holds::<S>(place, text),
            );
        }
    }
}
