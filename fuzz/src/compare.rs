//! A built filter against `HashSet`.

use phf_filter::builder::{Builder, Error};
use phf_filter::{Key, Query};
use std::collections::HashSet;
use std::hash::Hash;

/// Builds a filter of the first half of the queries, if they differ, and checks every answer.
pub fn compare<K: Key, Q: Query<K> + Copy, I: Eq + Hash>(
    builder: Builder<K>,
    queries: &[Q],
    identity: impl Fn(&Q) -> I,
) -> bool {
    let keys = &queries[..queries.len() / 2];
    let members: HashSet<I> = keys.iter().map(&identity).collect();
    let (filter, denied) = match builder.keys(keys.iter().copied()).build_filter_with_denied() {
        Ok(built) => built,
        Err(error) => {
            assert!(
                matches!(error, Error::DuplicateKey { .. }) && members.len() < keys.len(),
                "{error}"
            );
            return false;
        }
    };
    assert_eq!(members.len(), keys.len(), "a duplicate went unnoticed");
    let denied: HashSet<I> = denied.iter().map(|denied| identity(&keys[denied.position])).collect();
    let mut answers = vec![false; queries.len()];
    filter.contains_many(queries, &mut answers);
    for (query, answer) in queries.iter().zip(answers) {
        assert_eq!(filter.contains(query), answer);
        if members.contains(&identity(query)) {
            assert_eq!(answer, !denied.contains(&identity(query)));
        } else {
            assert!(!answer || filter.false_positive_rate() > 0.0);
        }
    }
    true
}
