//! Keys that are lists of numbers, such as `&[1, 2]`. They are bytes unless some number in the table is no `u8`.

use crate::model::{Key, KeyValue};
use crate::pattern;
use crate::syntax::Entry;
use crate::text::Evaluator;

/// Whether the first entry has such a list.
pub fn are_listed(entries: &[Entry<'_>]) -> bool {
    entries.first().is_some_and(|first| has_list(first, |_| true))
}

/// Whether any list has a number that is no `u8`.
pub fn are_wide(entries: &[Entry<'_>]) -> bool {
    let is_wide = |number: &Key| {
        matches!(number.value, KeyValue::Integer { integer, suffix }
            if integer.value > 255 || suffix.is_some_and(|suffix| suffix != "u8"))
    };
    entries.iter().any(|entry| has_list(entry, |numbers| numbers.iter().any(is_wide)))
}

fn has_list(entry: &Entry<'_>, test: impl Fn(&[Key]) -> bool) -> bool {
    let (mut evaluator, mut found) = (Evaluator::default(), false);
    evaluator.takes_slices = true;
    // A mistake is reported when the keys are read in earnest.
    _ = pattern::parse(entry.pattern, &mut evaluator, &mut |run| {
        found |= matches!(&run.first.value, KeyValue::Slice(parts) if test(&parts.0[1..]));
        Ok(())
    });
    found
}
