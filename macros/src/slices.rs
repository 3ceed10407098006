//! Keys that are lists of numbers, such as `&[1, 2]`. They are bytes unless some number in the table is no `u8`.

use crate::model::{Key, KeyValue};
use crate::raw::{is_punct, visible};
use crate::syntax::Entry;
use crate::text::Evaluator;
use crate::{ends, pattern};
use proc_macro::{Delimiter, TokenTree};

/// Whether the first key is written as such a list.
pub fn are_listed(entries: &[Entry<'_>]) -> bool {
    let Some(Entry { pattern, .. }) = entries.first() else { return false };
    let pattern = visible(pattern);
    matches!(&pattern[..ends::of_key(&pattern)], [and, TokenTree::Group(list)]
        if is_punct(and, '&') && list.delimiter() == Delimiter::Bracket)
}

/// Whether any list has a number that is no `u8`.
pub fn are_wide(entries: &[Entry<'_>]) -> bool {
    let is_wide = |number: &Key| {
        matches!(number.value, KeyValue::Integer { integer, suffix }
            if integer.value > 255 || suffix.is_some_and(|suffix| suffix != "u8"))
    };
    let mut evaluator = Evaluator::default();
    evaluator.takes_slices = true;
    entries.iter().any(|entry| {
        let mut found = false;
        // A mistake is reported when the keys are read in earnest.
        _ = pattern::parse(entry.pattern, &mut evaluator, &mut |run| {
            found |= matches!(&run.first.value, KeyValue::Slice(parts) if parts.0[1..].iter().any(is_wide));
            Ok(())
        });
        found
    })
}
