//! The methods that find the longest member at either end of a text, for every table of texts.

use crate::key::kind::Kind;
use crate::key::probe::Probe;
use crate::key::query::{Query, TextKey};
use crate::quick::longest::{Match, Search};
use crate::tables::table::Table;

/// Which parts of a query may match.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Parts {
    Prefixes,
    PrefixesAt(u8),
    SuffixesAt(u8),
}

impl<K: TextKey, S> Table<K, S> {
    #[inline(always)]
    pub(crate) fn longest<Q: Query<K> + ?Sized>(&self, query: &Q, parts: Parts) -> Match {
        query.with_probe(
            #[inline(always)]
            |probe| {
                let Probe::Text(text) = probe else { return None };
                let search = Search::new(
                    self.image(),
                    text,
                    const { matches!(K::KIND, Kind::Str | Kind::Caseless { .. }) },
                );
                match parts {
                    Parts::Prefixes => search.prefix(
                        #[inline(always)]
                        |part| self.find_probe(Probe::Text(part)),
                    ),
                    Parts::PrefixesAt(separator) => search.prefix_at(
                        separator,
                        #[inline(always)]
                        |part| self.find_probe(Probe::Text(part)),
                    ),
                    Parts::SuffixesAt(separator) => search.suffix_at(
                        separator,
                        #[inline(always)]
                        |part| self.find_probe(Probe::Text(part)),
                    ),
                }
            },
        )
    }
}

/// Writes the three methods. `$answer` makes their result of a match's length and its lookup's result.
macro_rules! longest_matches {
    ($(#[$note:meta])* $(<$own:lifetime, $lent:lifetime> where [$($bound:tt)*])? |$this:ident| $table:expr, |$len:ident, $found:pat_param| -> $output:ty $answer:block) => {
        /// The longest member that the query starts with, by its length in bytes of the query.
        ///
        /// In a `&str`, a match never ends inside a character. The empty key, if there is one, matches with
        /// the length 0. The time depends on the longest key, and not on the query, which may be the whole rest
        /// of a file. Each length is tried in turn, unless the table was built with `prefixes = true`.
        $(#[$note])*
        #[inline(always)]
        pub fn longest_prefix<$($own, $lent,)? Q: Query<K> + ?Sized>(&$($own)? $this, query: &Q) -> Option<$output>
        $(where $($bound)*)?
        {
            let ($len, $found) = $table.longest(query, $crate::tables::longest_matches::Parts::Prefixes)?;
            $answer
        }

        /// The longest member that is the whole query, or all that comes before one of its separators.
        ///
        /// With `b'/'`, the query `/a//b` tries `/a//b`, `/a/`, `/a` and the empty text. The separator is
        /// compared exactly, even with `ignore_case`. In a `&str`, a byte that is not ASCII separates nothing.
        $(#[$note])*
        #[inline(always)]
        pub fn longest_prefix_at<$($own, $lent,)? Q: Query<K> + ?Sized>(&$($own)? $this, query: &Q, separator: u8) -> Option<$output>
        $(where $($bound)*)?
        {
            let ($len, $found) = $table.longest(query, $crate::tables::longest_matches::Parts::PrefixesAt(separator))?;
            $answer
        }

        /// The longest member that is the whole query, or all that comes after one of its separators.
        ///
        /// With `b'.'`, the query `a.b.c` tries `a.b.c`, `b.c` and `c`. A dot at the end is not ignored: `b.c.`
        /// tries `b.c.`, `c.` and the empty text. The separator is as in
        /// [`longest_prefix_at`](Self::longest_prefix_at).
        $(#[$note])*
        #[inline(always)]
        pub fn longest_suffix_at<$($own, $lent,)? Q: Query<K> + ?Sized>(&$($own)? $this, query: &Q, separator: u8) -> Option<$output>
        $(where $($bound)*)?
        {
            let ($len, $found) = $table.longest(query, $crate::tables::longest_matches::Parts::SuffixesAt(separator))?;
            $answer
        }
    };
}
pub(crate) use longest_matches;
