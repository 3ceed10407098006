//! Integers that lie close together, or on a common step, need no hash: a bitmap holds them.

use super::{Filling, Solution};
use crate::hashing::Hashable;
use phf_filter_runtime::internal::{Placement, progression_index};

/// `None` if the keys need more than `most_slots`.
pub(crate) fn search(keys: &Hashable<'_>, most_slots: usize, is_small: bool) -> Option<Solution> {
    let (least, greatest) = keys.keys.integer_range(keys.ignore_case);
    let span = u64::try_from(greatest.wrapping_sub(least)).ok()?;
    let offset = |index| keys.keys.integer(index, keys.ignore_case).wrapping_sub(least) as u64;
    let mut step = span.max(1);
    for index in 0..keys.len() {
        step = gcd(step, offset(index));
        if span / step >= most_slots as u64 {
            return None;
        }
    }
    let rotation = step.trailing_zeros() as u8;
    let inverse = inverse(step >> rotation);
    let positions = (span / step) as usize + 1;
    let mut solution = Solution::new(Placement::Progression, positions + 1, 0, false);
    solution.header.bits = match positions {
        _ if positions == keys.len() => 0,
        // A byte is quicker to test than a bit.
        ..512 if !is_small => 8,
        _ => 1,
    };
    solution.placement = [&inverse.to_le_bytes()[..], &[rotation]].concat();
    let slot = |index| progression_index(offset(index), inverse, rotation);
    solution.filling = Filling::BySlot((0..keys.len()).map(slot).collect());
    Some(solution)
}

fn gcd(mut a: u64, mut b: u64) -> u64 {
    while a != 0 {
        (a, b) = (b % a, a);
    }
    b
}

/// The inverse modulo 2^64. An odd number is its own to 3 bits, and each Newton step doubles that.
fn inverse(odd: u64) -> u64 {
    (0..5)
        .fold(odd, |inverse, _| inverse.wrapping_mul(2u64.wrapping_sub(odd.wrapping_mul(inverse))))
}
