//! Macros that write the methods which several table types share.

/// Calls a macro for each key type that has const lookups, with the parameter's type and an
/// expression that makes a probe from it.
macro_rules! for_each_const_key {
    ($each:ident) => {
        $each!([] &str, str, |key| $crate::key::probe::Probe::Text(key.as_bytes()));
        $each!([] &[u8], [u8], |key| $crate::key::probe::Probe::Text(key));
        $each!([const N: usize] [u8; N], [u8], |key| $crate::key::probe::Probe::Text(key));
        macro_rules! each_integer {
            ($int:ident) => {
                $each!([] $int, $int, |key| $crate::key::probe::Probe::Integer($crate::key::query::integer!(*key, $int)));
            };
        }
        $crate::key::query::for_each_integer!(each_integer);
    };
}
pub(crate) use for_each_const_key;

/// The methods that `Filter`, `PerfectHash` and `StoredSet` share, on a field `table`.
macro_rules! stored_table_methods {
    ($name:ident, |$bytes:ident| $open:expr) => {
        impl<K: Key> $name<K> {
            /// Opens a stored table without copying it, in constant time. The bytes need no
            /// alignment, and any that follow the table are ignored.
            ///
            /// Only what lookups rely on is checked: see [`verify`](Self::verify). A damaged table may give
            /// wrong answers, but never panics or reads out of bounds.
            ///
            /// # Errors
            /// If the bytes are truncated, foreign or of a newer format, or hold another structure
            /// or key type.
            pub const fn from_bytes($bytes: &[u8]) -> Result<$name<K, &[u8]>, OpenError> {
                Ok($name { table: $crate::portable::const_try!($open) })
            }
        }

        impl<'a, K> $name<K, &'a [u8]> {
            /// The same table, queried with your own type, which [encodes](crate::Encode) as `K`.
            pub const fn encoded<T: $crate::key::query::Encode<Key = K>>(
                self,
            ) -> $name<T, &'a [u8]> {
                $name { table: self.table.cast() }
            }
        }

        impl<K, S> $name<K, S> {
            /// The number of keys that the table was built from.
            pub const fn len(&self) -> usize {
                self.table.len()
            }

            /// Whether there are no keys.
            pub const fn is_empty(&self) -> bool {
                self.len() == 0
            }

            /// The length of the stored form, header included.
            pub const fn size_in_bytes(&self) -> usize {
                self.table.size_in_bytes()
            }

            /// [`size_in_bytes`](Self::size_in_bytes) in bits, over the number of keys; 0 if empty.
            pub const fn bits_per_key(&self) -> f64 {
                self.table.bits_per_key()
            }

            /// Keys per slot; 0 if empty.
            pub const fn load_factor(&self) -> f64 {
                self.table.load_factor()
            }

            #[doc(hidden)]
            pub const fn __from_table(table: Table<K, S>) -> Self {
                $name { table }
            }
        }

        impl<K, S: Storage> $name<K, S> {
            /// The stored form, which [`from_bytes`](Self::from_bytes) opens on any target.
            pub fn as_bytes(&self) -> &[u8] {
                self.table.storage().bytes()
            }

            /// The stored form, free to outlive `self`: a `Vec<u8>` from a table that the builder
            /// made, and the original `&[u8]` from any other.
            pub fn to_bytes(&self) -> S::Bytes {
                self.table.storage().to_bytes()
            }

            /// Reads the whole table and compares it with its checksum.
            ///
            /// # Errors
            /// If the bytes were damaged. The checksum does not detect deliberate changes.
            pub fn verify(&self) -> Result<(), OpenError> {
                self.table.verify()
            }
        }

        impl<K, S: Clone> Clone for $name<K, S> {
            fn clone(&self) -> Self {
                $name { table: self.table.clone() }
            }
        }

        impl<K, S: Copy> Copy for $name<K, S> {}

        impl<K> Default for $name<K> {
            fn default() -> Self {
                $name { table: Table::EMPTY }
            }
        }
    };
}
pub(crate) use stored_table_methods;
