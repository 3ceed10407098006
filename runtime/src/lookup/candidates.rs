//! Many lookups at once, in the layouts whose single lookups branch on the answer.
//!
//! A group first sets aside, without a branch, the few texts that may be members, and asks for their
//! keys' memory. Comparing those then neither waits nor mispredicts.

use crate::hash::vector::prefetch;
use crate::key::probe::Probe;
use crate::key::query::Query;

pub(crate) const GROUP: usize = 64;

/// A layout that turns most other texts away before it compares.
pub(crate) trait Candidates: Copy {
    /// Whether the text may be a member, and if so, the place of the key to compare it with.
    fn candidate(&self, text: &[u8]) -> (bool, usize);

    /// Where to ask for that key.
    fn address(&self, place: usize) -> *const u8;

    /// Any place will do.
    fn holds(&self, place: usize, text: &[u8]) -> bool;
}

/// Calls `visit` with the bytes of a key that is known to be a text.
#[inline(always)]
pub(crate) fn with_text<K, R>(key: &impl Query<K>, visit: impl FnOnce(&[u8]) -> R) -> R {
    key.with_probe(
        #[inline(always)]
        |probe| visit(if let Probe::Text(text) = probe { text } else { &[] }),
    )
}

#[inline(always)]
pub(crate) fn find_candidates<K, Q: Query<K>>(
    layout: impl Candidates,
    keys: &[Q],
    answers: &mut [bool],
) {
    let mut candidates = [(0, 0); GROUP];
    answers.fill(false);
    for (keys, answers) in keys.chunks(GROUP).zip(answers.chunks_mut(GROUP)) {
        let mut count = 0;
        for (index, key) in keys.iter().enumerate() {
            let (is_candidate, place) = with_text(
                key,
                #[inline(always)]
                |text| layout.candidate(text),
            );
            candidates[count % GROUP] = (index, place);
            count += usize::from(is_candidate);
        }
        candidates[..count].iter().for_each(|&(_, place)| prefetch(layout.address(place)));
        for &(index, place) in &candidates[..count] {
            answers[index] = with_text(
                &keys[index],
                #[inline(always)]
                |text| layout.holds(place, text),
            );
        }
    }
}
