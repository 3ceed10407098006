//! The one engine under every static structure: an image and its checked layout.

use crate::bytes::read;
use crate::decode::StoredKey;
use crate::header::{Cell, HEADER_LEN, Header, PADDING, flag, is_sealed};
use crate::key::{Key, Probe, Query};
use crate::lookup::{Found, Layout, View};
use crate::open_error::OpenError;
use core::marker::PhantomData;

/// The hidden side of [`Storage`].
///
/// # Safety
/// `bytes` returns a slice of the same length every time, from a value and from its clones.
pub unsafe trait StableBytes {
    /// What `to_bytes` gives.
    type Bytes: AsRef<[u8]>;

    /// The image.
    fn bytes(&self) -> &[u8];

    /// The image, free of any borrow of the table.
    fn to_bytes(&self) -> Self::Bytes;
}

// SAFETY: a shared slice never changes its length.
unsafe impl<'a> StableBytes for &'a [u8] {
    type Bytes = &'a [u8];

    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self
    }

    fn to_bytes(&self) -> &'a [u8] {
        self
    }
}

/// Where a table keeps its bytes: a `&[u8]`, or the builder's `OwnedBytes`. This trait is sealed.
pub trait Storage: StableBytes {}
impl<S: StableBytes> Storage for S {}

/// A table with keys of type `K`.
#[derive(Debug)]
pub struct Table<K, S = &'static [u8]> {
    layout: Layout,
    /// Holds at least the `image_len` bytes that `layout` was parsed from.
    image: S,
    key: PhantomData<fn() -> K>,
}

impl<K, S: Clone> Clone for Table<K, S> {
    fn clone(&self) -> Self {
        Table { layout: self.layout, image: self.image.clone(), key: PhantomData }
    }
}

impl<K, S: Copy> Copy for Table<K, S> {}

/// Evaluates to the `Ok` value or returns the error, as `?` cannot in a const function.
macro_rules! const_try {
    ($result:expr) => {
        match $result {
            Ok(value) => value,
            Err(error) => return Err(error),
        }
    };
}
pub(crate) use const_try;

impl<'a, K> Table<K, &'a [u8]> {
    /// Opens an image of any key type and structure.
    pub(crate) const fn parse(image: &'a [u8]) -> Result<Self, OpenError> {
        let layout = const_try!(Layout::parse(image));
        Ok(Table {
            layout,
            image: image.split_at(layout.header().image_len as usize).0,
            key: PhantomData,
        })
    }

    /// Opens an image as a table that checks its keys, or as one that does not.
    pub(crate) const fn open(image: &'a [u8], has_cells: bool) -> Result<Self, OpenError>
    where
        K: Key,
    {
        let table = const_try!(Self::parse(image));
        const_try!(table.check(has_cells));
        Ok(table)
    }

    pub(crate) const fn const_find(&self, probe: Probe<'_>) -> Found {
        self.layout.view(self.image).const_find(probe)
    }

    /// The number kept for a key, in a constant.
    pub(crate) const fn const_number(&self, probe: Probe<'_>) -> Option<u32> {
        self.layout.view(self.image).checked_number(self.const_find(probe))
    }

    /// The same table, for another type with the same encoding.
    pub(crate) const fn cast<T>(self) -> Table<T, &'a [u8]> {
        Table { layout: self.layout, image: self.image, key: PhantomData }
    }
}

impl<K> Table<K> {
    /// A table with no keys, which serves every structure.
    pub(crate) const EMPTY: Self = {
        const IMAGE: [u8; HEADER_LEN + PADDING] = {
            let mut image = [0; HEADER_LEN + PADDING];
            Header::EMPTY.write(&mut image);
            crate::header::seal(&mut image);
            image
        };
        match Self::parse(&IMAGE) {
            Ok(table) => table,
            Err(_) => unreachable!(),
        }
    };

    /// The key at a position in the source.
    #[inline]
    pub(crate) fn listed_key(&self, index: usize) -> Option<K>
    where
        K: StoredKey,
    {
        if index >= self.len() {
            return None;
        }
        let sections = self.layout.sections();
        let end_of =
            |index: usize| read(self.image, sections.ends as usize + 4 * index, 4) as usize;
        let start = index.checked_sub(1).map_or(0, end_of);
        let pool = &self.image[sections.pool as usize..];
        Some(K::from_stored(pool.get(start..end_of(index)).unwrap_or_default()))
    }
}

impl<K, S> Table<K, S> {
    #[inline(always)]
    pub(crate) const fn header(&self) -> &Header {
        self.layout.header()
    }

    pub(crate) const fn check(&self, has_cells: bool) -> Result<(), OpenError>
    where
        K: Key,
    {
        let header = self.header();
        if header.slots != 0 && matches!(header.cell, Cell::Nothing) == has_cells {
            Err(OpenError::WrongStructure)
        } else if !K::KIND.accepts(header.tag) {
            Err(OpenError::WrongKeyType)
        } else {
            Ok(())
        }
    }

    #[inline]
    pub(crate) const fn len(&self) -> usize {
        self.header().len as usize
    }

    pub(crate) const fn size_in_bytes(&self) -> usize {
        self.header().image_len as usize
    }

    pub(crate) const fn bits_per_key(&self) -> f64 {
        share(8 * self.header().image_len as u64, self.header().len)
    }

    pub(crate) const fn load_factor(&self) -> f64 {
        let header = self.header();
        // A key that found no slot is still accepted if the one it lands on has its fingerprint.
        share((header.len - header.denied) as u64, header.slots).min(1.0)
    }
}

/// The quotient, or zero if there is nothing to divide among.
pub(crate) const fn share(amount: u64, among: u32) -> f64 {
    if among == 0 { 0.0 } else { amount as f64 / among as f64 }
}

impl<K, S: Storage> Table<K, S> {
    /// Takes over an image that the builder made.
    pub fn adopt(image: S) -> Result<Self, OpenError> {
        Ok(Table { layout: Layout::parse(image.bytes())?, image, key: PhantomData })
    }

    #[inline(always)]
    pub(crate) fn view(&self) -> View<'_> {
        // SAFETY: the layout was parsed from this storage, whose length never changes.
        unsafe { self.layout.view_unchecked(self.image.bytes()) }
    }

    pub(crate) fn storage(&self) -> &S {
        &self.image
    }

    #[inline(always)]
    pub(crate) fn contains<Q: Query<K> + ?Sized>(&self, key: &Q) -> bool {
        key.with_probe(
            #[inline(always)]
            |probe| self.view().find(probe).hit(),
        )
    }

    #[inline]
    #[track_caller]
    pub(crate) fn contains_many<Q: Query<K>>(&self, keys: &[Q], answers: &mut [bool]) {
        assert_eq!(keys.len(), answers.len(), "`contains_many` needs one answer for each key");
        self.view().find_many(keys, answers);
    }

    pub(crate) fn verify(&self) -> Result<(), OpenError> {
        if is_sealed(self.image.bytes()) { Ok(()) } else { Err(OpenError::BadChecksum) }
    }
}

/// A table whose slots each have a number: a key's position, or its match arm.
#[derive(Debug)]
pub struct NumberedTable<K>(Table<K>);

impl<K> Clone for NumberedTable<K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K> Copy for NumberedTable<K> {}

impl<K> NumberedTable<K> {
    pub(crate) const EMPTY: Self = NumberedTable(Table::EMPTY);

    /// `None` unless the table has numbers, or no slots.
    pub(crate) const fn new(table: Table<K>) -> Option<Self> {
        let header = table.header();
        if header.has(flag::NUMBERED) || header.slots == 0 {
            Some(NumberedTable(table))
        } else {
            None
        }
    }

    #[inline(always)]
    pub(crate) const fn table(&self) -> &Table<K> {
        &self.0
    }

    /// The key's number, or one above `u32::MAX`.
    #[inline(always)]
    pub fn number<Q: Query<K> + ?Sized>(&self, key: &Q) -> u64 {
        key.with_probe(
            #[inline(always)]
            |probe| self.number_of(probe),
        )
    }

    /// [`number`](Self::number) for a string's bytes.
    #[inline(always)]
    pub fn number_of_text(&self, text: &[u8]) -> u64 {
        self.number_of(Probe::Text(text))
    }

    #[inline(always)]
    fn number_of(&self, probe: Probe<'_>) -> u64 {
        let view = self.0.view();
        let found = view.find(probe);
        // SAFETY: `new` saw that the table is numbered or has no slots.
        unsafe { view.number(found) }
    }

    /// The key's position in the source.
    #[inline(always)]
    pub(crate) fn position<Q: Query<K> + ?Sized>(&self, key: &Q) -> Option<usize> {
        let number = self.number(key);
        (number < self.0.header().len as u64).then_some(number as usize)
    }
}

/// Calls a macro for each key type that has const lookups, with the parameter's type and an
/// expression that makes a probe from it.
macro_rules! for_each_const_key {
    ($each:ident) => {
        $each!([] &str, str, |key| $crate::key::Probe::Text(key.as_bytes()));
        $each!([] &[u8], [u8], |key| $crate::key::Probe::Text(key));
        $each!([const N: usize] [u8; N], [u8], |key| $crate::key::Probe::Text(key));
        macro_rules! each_integer {
            ($int:ident) => {
                $each!([] $int, $int, |key| $crate::key::Probe::Integer($crate::key::integer!(*key, $int)));
            };
        }
        $crate::key::for_each_integer!(each_integer);
    };
}
pub(crate) use for_each_const_key;

/// The methods that `Filter` and `PerfectHash` share, on a field `table`.
macro_rules! stored_table_methods {
    ($name:ident, has_cells: $has_cells:literal) => {
        impl<K: Key> $name<K> {
            /// Opens a stored table without copying it, in constant time. The bytes need no
            /// alignment, and any that follow the table are ignored.
            ///
            /// Only the header is checked: see [`verify`](Self::verify). A damaged table may give
            /// wrong answers, but never panics or reads out of bounds.
            ///
            /// # Errors
            /// If the bytes are truncated, foreign or of a newer format, or hold another structure
            /// or key type.
            pub const fn from_bytes(bytes: &[u8]) -> Result<$name<K, &[u8]>, OpenError> {
                Ok($name { table: $crate::table::const_try!(Table::open(bytes, $has_cells)) })
            }
        }

        impl<'a, K> $name<K, &'a [u8]> {
            /// The same table, queried with your own type, which [encodes](crate::Encode) as `K`.
            pub const fn encoded<T: $crate::Encode<Key = K>>(self) -> $name<T, &'a [u8]> {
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
