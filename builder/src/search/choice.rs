//! Which search suits a layout that hashes each key to a slot, and at what size.

use crate::error::Error;
use crate::input::hashing::Hashable;
use crate::options::{Algorithm, Optimize, Options};
use crate::search::solution::Solution;
use crate::search::two_level::{self, Shape};
use crate::search::{graph, single_seed, slices};
use phf_filter_runtime::internal::{HEADER_LEN, PADDING};

/// What a slot holds, which sets the price of an empty one.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Content {
    Nothing,
    Fingerprint(u32),
    Key,
    /// A fingerprint, and a value of any size.
    Value,
}

/// Places the keys, in `slots` slots if that is given.
pub(crate) fn search(
    keys: &Hashable<'_>,
    options: &Options,
    content: Content,
    slots: Option<usize>,
    salt: u64,
) -> Result<Solution, Error> {
    let (count, small) = (keys.len(), options.optimize == Optimize::Size);
    match options.algorithm {
        Some(Algorithm::Graph) => return graph::search(keys, slots.unwrap_or(count), salt),
        Some(Algorithm::SingleSeed) => {
            let slots = slots.unwrap_or_else(|| single_seed::quick_slots(count));
            single_seed::check_hope(count, slots)?;
            // Filters count from their salt, so that they err independently.
            let first_seed = if content == Content::Nothing { 0 } else { salt };
            return single_seed::search(keys, slots, first_seed, true)
                .ok_or_else(|| Error::out_of_attempts("single-seed"));
        }
        Some(Algorithm::TwoLevel) => {}
        None => {
            // One seed saves a lookup a step, at the price of empty slots.
            let worth_empty_slots = match content {
                Content::Nothing | Content::Value => false,
                Content::Fingerprint(_) => !small && count <= 16,
                Content::Key => !small && count <= 64,
            };
            let own = if worth_empty_slots { single_seed::quick_slots(count) } else { count };
            let slots = slots.unwrap_or(own);
            // Only an exact table can do without the second round: no rate depends on its hash.
            let search = || single_seed::search(keys, slots, salt, content != Content::Key);
            if let Some(solution) = single_seed::is_quick(count, slots).then(search).flatten() {
                return Ok(solution);
            }
            if small
                && content == Content::Nothing
                && slots == count
                && count >= slices::FEWEST_KEYS
            {
                return slices::search(keys, salt);
            }
        }
    }
    two_level::search(keys, two_level_shape(count, content, small, slots), salt)
}

/// Spare slots and small buckets make the search quick. Each table gets as many as its size allows.
fn two_level_shape(keys: usize, content: Content, small: bool, slots: Option<usize>) -> Shape {
    let count = keys as f64;
    let (spare_share, bucket_size) = match content {
        Content::Nothing if small && keys < slices::FEWEST_KEYS => (0.0, 3.76),
        Content::Fingerprint(bits) => fingerprint_sizing(count, bits as f64),
        Content::Key if !small => (0.02, 2.5),
        Content::Nothing | Content::Key | Content::Value => (0.0, 2.7),
    };
    let is_roomy = content == Content::Key && !small && slots.is_none();
    Shape {
        slots: slots.unwrap_or(keys + (count * spare_share) as usize),
        // Pilots weigh little beside whole keys, and a power of two turns a multiply into a shift.
        buckets: if is_roomy && keys <= Shape::UNSHARDED_KEYS {
            (keys / 3).next_power_of_two()
        } else {
            ((count / bucket_size) as usize).max(1)
        },
        // A bare hash does so little else that it feels the step for a shard most.
        unsharded_keys: Shape::UNSHARDED_KEYS * if content == Content::Nothing { 8 } else { 1 },
    }
}

const OVERHEAD_BITS: f64 = 8.0 * (HEADER_LEN + PADDING + 1) as f64;

/// The share of spare slots and the bucket size that keep a filter of 2,000 keys or more within
/// 2.9 bits a key beyond its fingerprints, or 3 above 8 bits.
fn fingerprint_sizing(keys: f64, bits: f64) -> (f64, f64) {
    let budget = if bits <= 8.0 { 2.89 } else { 2.99 } - OVERHEAD_BITS / keys.max(2000.0);
    let spare_bits = 0.16;
    (spare_bits / bits, 8.0 / (budget - spare_bits))
}
