//! The one engine under every static structure: an image and its checked layout.

use crate::bytes::read;
use crate::decode::StoredKey;
use crate::header::{Cell, HEADER_LEN, Header, PADDING, is_sealed};
use crate::key::{Key, Probe, Query};
use crate::lookup::{Found, Layout, View};
use crate::open_error::OpenError;
use crate::storage::Storage;
use core::marker::PhantomData;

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
        if table.header().is_keyed_by_damage(table.layout.sections(), image) {
            return Err(OpenError::Damaged);
        }
        match K::KIND.accepts_fields(table.header().field_tags(image)) {
            Some([]) => Ok(table),
            _ => Err(OpenError::WrongKeyType),
        }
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
        Q::inlined_if_optimised(Self::contains_inlined)(self, key)
    }

    #[inline(always)]
    fn contains_inlined<Q: Query<K> + ?Sized>(&self, key: &Q) -> bool {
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
