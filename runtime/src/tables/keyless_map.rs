//! A perfect hash filter with a value in each slot.

use crate::format::header::Layout;
use crate::formulas::analysis::fingerprint_false_positive_rate;
use crate::key::query::Query;
use crate::tables::shared_methods::for_each_const_key;
use crate::tables::table::Table;
use crate::tables::value_slice::{ValueSlice, Values};
use core::fmt;

/// A value for each key, with no keys stored. Made by `phf_keyless_map!`.
///
/// Every member gets its own value. Any other key gets `None`, or at the
/// [false-positive rate](Self::false_positive_rate), some member's value.
///
/// ```
/// use phf_filter::{KeylessMap, phf_keyless_map};
///
/// static COUNTS: KeylessMap<&str, u16> = phf_keyless_map! { bits = 8; "the" => 900, "of" => 500 };
/// assert_eq!(COUNTS.get("of"), Some(&500));
/// ```
pub struct KeylessMap<K, V: 'static> {
    table: Table<K, ()>,
    /// One for each slot.
    values: ValueSlice<V>,
}

impl<K, V> KeylessMap<K, V> {
    pub(crate) const fn from_parts(table: Table<K, ()>, values: Values<V>) -> Self {
        let values = ValueSlice::new(values);
        assert!(
            table.header().slots as usize == values.get().len(),
            "a map needs one value for each slot"
        );
        KeylessMap { table, values }
    }

    /// The number of keys that the map was built from.
    pub const fn len(&self) -> usize {
        self.table.len()
    }

    /// Whether there are no keys.
    pub const fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The bytes of the table and the values, without anything the values point to.
    pub const fn size_in_bytes(&self) -> usize {
        self.table.size_in_bytes() + size_of_val(self.values.get())
    }

    /// The chance that a non-member gets a value. With `bits = 0`, it is 1.
    pub const fn false_positive_rate(&self) -> f64 {
        match self.table.header().layout {
            Layout::Empty => 0.0,
            Layout::Bare => 1.0,
            _ => fingerprint_false_positive_rate(self.table.header().cell_bits as u32, self.len()),
        }
    }

    /// A member's own value. For any other key, `None` or some member's.
    #[inline]
    pub fn get<Q: Query<K> + ?Sized>(&self, key: &Q) -> Option<&'static V> {
        key.with_probe(
            #[inline(always)]
            |probe| self.values.at(self.table.find_probe(probe).index()),
        )
    }

    /// Whether [`get`](Self::get) gives a value.
    #[inline]
    pub fn contains_key<Q: Query<K> + ?Sized>(&self, key: &Q) -> bool {
        self.get(key).is_some()
    }
}

macro_rules! const_lookups {
    ([$($generics:tt)*] $key:ty, $query:ty, |$name:ident| $probe:expr) => {
        impl<V, $($generics)*> KeylessMap<$key, V> {
            /// [`get`](Self::get), for constants.
            ///
            /// # Panics
            /// If the map was built with `hash = blake3`, which cannot run in a constant.
            #[inline]
            pub const fn const_get(&self, $name: &$query) -> Option<&'static V> {
                let (values, index) = (self.values.get(), self.table.const_find($probe).index());
                if index < values.len() { Some(&values[index]) } else { None }
            }
        }
    };
}
for_each_const_key!(const_lookups);

impl<K, V> Clone for KeylessMap<K, V> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K, V> Copy for KeylessMap<K, V> {}

impl<K, V> Default for KeylessMap<K, V> {
    fn default() -> Self {
        Self::from_parts(Table::EMPTY.without_storage(), Values { all: &[] })
    }
}

impl<K, V> fmt::Debug for KeylessMap<K, V> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("KeylessMap")
            .field("len", &self.len())
            .field("size_in_bytes", &self.size_in_bytes())
            .field("false_positive_rate", &self.false_positive_rate())
            .finish()
    }
}
