//! Sets whose answers may be wrong at known rates, and their unions, intersections and complements.
//!
//! A rate here is the chance that one given key is answered wrongly, over the choice of hash.

use crate::changing::bloom::BloomFilter;
use crate::changing::cuckoo::CuckooFilter;
use crate::key::query::Query;
use crate::tables::filter::Filter;
use crate::tables::set::Set;
use crate::tables::sorted_hashes::SortedHashes;
use crate::tables::storage::Storage;
use crate::tables::stored_set::StoredSet;

/// Membership with a false-positive rate and a false-negative rate.
///
/// Every filter and set here implements it, and so may your own types. The combinators take their
/// operands by value and allocate nothing; pass a reference to keep using an operand.
///
/// ```
/// use phf_filter::{BernoulliSet, Filter, Set, phf_filter, phf_set};
///
/// static BLOCKED: Filter<&str> = phf_filter! { bits = 8; "spam.example", "partner.example" };
/// static PARDONED: Set<&str> = phf_set!["partner.example"];
///
/// let refused = BLOCKED.intersection(PARDONED.complement());
/// assert!(refused.contains("spam.example") && !refused.contains("partner.example"));
/// assert_eq!(refused.false_positive_rate(), 1.0 / 256.0);
/// ```
pub trait BernoulliSet {
    /// The type of the keys.
    type Key;

    /// Whether the key is a member, within the two rates.
    fn contains<Q: Query<Self::Key> + ?Sized>(&self, key: &Q) -> bool;

    /// The chance that a non-member is accepted, or an upper bound on it.
    fn false_positive_rate(&self) -> f64;

    /// The chance that a member is denied, or an upper bound on it.
    fn false_negative_rate(&self) -> f64;

    /// The keys in either set.
    fn union<B: BernoulliSet<Key = Self::Key>>(self, other: B) -> Union<Self, B>
    where
        Self: Sized,
    {
        Union(self, other)
    }

    /// The keys in both sets.
    fn intersection<B: BernoulliSet<Key = Self::Key>>(self, other: B) -> Intersection<Self, B>
    where
        Self: Sized,
    {
        Intersection(self, other)
    }

    /// The keys not in this set.
    fn complement(self) -> Complement<Self>
    where
        Self: Sized,
    {
        Complement(self)
    }
}

/// The keys in either of two sets.
///
/// Its false-positive rate is 1 - (1 - e1)(1 - e2): exact for independent operands, and an upper
/// bound for a repeated one. Its false-negative rate is the larger of the two, an upper bound that
/// keys held only by the worse operand reach.
#[derive(Clone, Copy, Debug)]
pub struct Union<A, B>(A, B);

/// The keys in both of two sets.
///
/// Its false-negative rate is 1 - (1 - w1)(1 - w2): exact for independent operands, and an upper
/// bound for a repeated one. Its false-positive rate is the larger of the two, an upper bound that
/// keys missing only from the worse operand reach.
#[derive(Clone, Copy, Debug)]
pub struct Intersection<A, B>(A, B);

/// The keys not in a set. The two rates are swapped.
#[derive(Clone, Copy, Debug)]
pub struct Complement<A>(A);

/// 1 - (1 - a)(1 - b), in a form that keeps tiny rates.
fn either(a: f64, b: f64) -> f64 {
    a + b - a * b
}

macro_rules! implement {
    ([$($generics:tt)*] $set:ty, $key:ty, |$this:ident, $query:ident| $contains:expr, $positive:expr, $negative:expr) => {
        impl<$($generics)*> BernoulliSet for $set {
            type Key = $key;

            #[inline]
            fn contains<Q: Query<$key> + ?Sized>(&self, $query: &Q) -> bool {
                let $this = self;
                $contains
            }

            fn false_positive_rate(&self) -> f64 {
                let $this = self;
                $positive
            }

            fn false_negative_rate(&self) -> f64 {
                let $this = self;
                $negative
            }
        }
    };
    // A type whose own methods of the same names give the answers.
    ([$($generics:tt)*] $set:ty, one_sided) => {
        implement!([$($generics)*] $set, K, |_set, key| _set.contains(key), _set.false_positive_rate(), 0.0);
    };
    ([$($generics:tt)*] $set:ty, exact) => {
        implement!([$($generics)*] $set, K, |_set, key| _set.contains(key), 0.0, 0.0);
    };
}

implement!(
    [A: BernoulliSet, B: BernoulliSet<Key = A::Key>] Union<A, B>, A::Key,
    |sets, key| sets.0.contains(key) || sets.1.contains(key),
    either(sets.0.false_positive_rate(), sets.1.false_positive_rate()),
    sets.0.false_negative_rate().max(sets.1.false_negative_rate())
);
implement!(
    [A: BernoulliSet, B: BernoulliSet<Key = A::Key>] Intersection<A, B>, A::Key,
    |sets, key| sets.0.contains(key) && sets.1.contains(key),
    sets.0.false_positive_rate().max(sets.1.false_positive_rate()),
    either(sets.0.false_negative_rate(), sets.1.false_negative_rate())
);
implement!(
    [A: BernoulliSet] Complement<A>, A::Key,
    |set, key| !set.0.contains(key), set.0.false_negative_rate(), set.0.false_positive_rate()
);
implement!(
    [A: BernoulliSet + ?Sized] &A, A::Key,
    |set, key| A::contains(set, key), A::false_positive_rate(set), A::false_negative_rate(set)
);
implement!(
    [K, S: Storage] Filter<K, S>, K,
    |filter, key| filter.contains(key), filter.false_positive_rate(), filter.false_negative_rate()
);
implement!([K] Set<K>, exact);
implement!([K, S: Storage] StoredSet<K, S>, exact);
#[cfg(target_has_atomic = "16")]
implement!([K, V] crate::changing::perfect_bloom::PerfectBloom<K, V>, exact);
implement!([K] SortedHashes<K>, one_sided);
implement!([K, const BYTES: usize] BloomFilter<K, BYTES>, one_sided);
implement!([K, const BYTES: usize] CuckooFilter<K, BYTES>, one_sided);
