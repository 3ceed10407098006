//! Tries consecutive seeds until one sends every key to its own slot.

use crate::error::Error;
use crate::input::hashing::Hashable;
use crate::search::solution::Solution;
use phf_filter_runtime::analysis::single_seed_probability;
use phf_filter_runtime::internal::{Placement, Seeds, scale};

/// A search that succeeds at least this often takes milliseconds, even unoptimised.
const QUICK: f64 = 1.0 / 4096.0;
/// A forced search is refused if it would compute more hashes than this, on average.
const MOST_HASHES: f64 = (1 << 24) as f64;
/// The search gives up after this many times its mean number of tries: once in e^32 sets.
const PATIENCE: f64 = 32.0;

pub(crate) fn is_quick(keys: usize, slots: usize) -> bool {
    single_seed_probability(keys, slots) >= QUICK
}

/// The fewest slots, up to 8 a key, at which the search is quick.
pub(crate) fn quick_slots(keys: usize) -> usize {
    let most = 8 * keys;
    if !is_quick(keys, most) {
        return most;
    }
    (keys..most).find(|&slots| is_quick(keys, slots)).unwrap_or(most)
}

/// Refuses a search that cannot be expected to finish.
pub(crate) fn check_hope(keys: usize, slots: usize) -> Result<(), Error> {
    let chance = single_seed_probability(keys, slots);
    // A failing try meets its first collision after about this many keys.
    let hashes_a_try = keys.min(slots.isqrt() + 1) as f64;
    if chance * MOST_HASHES >= hashes_a_try {
        return Ok(());
    }
    let tries =
        if chance == 0.0 { "over 1e300".to_owned() } else { format!("about {:.0e}", 1.0 / chance) };
    let reason = format!(
        "`algorithm = single_seed` would need {tries} tries to place {keys} keys in {slots} slots; \
         use `algorithm = two_level` or a lower `load_factor`"
    );
    Err(Error::SearchFailed { reason })
}

pub(crate) fn search(
    keys: &Hashable<'_>,
    slots: usize,
    first_seed: u64,
    second_round: bool,
) -> Option<Solution> {
    let tries = (PATIENCE / single_seed_probability(keys.len(), slots)) as u64;
    let mut taken = vec![0u64; slots.div_ceil(64)];
    let mut hashes = vec![0; keys.len()];
    let seed = (0..tries).map(|attempt| first_seed.wrapping_add(attempt)).find(|&seed| {
        places_all(keys, Seeds::new(seed), second_round, slots as u32, &mut hashes, &mut taken)
    })?;
    Some(Solution::new(Placement::SingleSeed, slots, seed, second_round))
}

/// On failure, leaves `taken` clear again.
fn places_all(
    keys: &Hashable<'_>,
    seeds: Seeds,
    second_round: bool,
    slots: u32,
    hashes: &mut [u64],
    taken: &mut [u64],
) -> bool {
    let mut placed = 0;
    while placed < hashes.len() {
        hashes[placed] = keys.hash(placed, seeds, second_round);
        let slot = scale(hashes[placed], slots).index;
        if taken[slot / 64] >> (slot % 64) & 1 != 0 {
            while placed > 0 {
                placed -= 1;
                taken[scale(hashes[placed], slots).index / 64] = 0;
            }
            return false;
        }
        taken[slot / 64] |= 1 << (slot % 64);
        placed += 1;
    }
    true
}
