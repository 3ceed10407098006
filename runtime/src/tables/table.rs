//! The handle under every static structure: an image, and the lookup that was chosen for it.

#![allow(unsafe_code)]

use crate::format::checksum::{is_sealed, seal};
use crate::format::error::OpenError;
use crate::format::find::const_find;
use crate::format::foldings::Foldings;
use crate::format::found::Found;
use crate::format::header::{HEADER_LEN, Header, Layout, PADDING};
use crate::format::image::Image;
use crate::key::kind::Kind;
use crate::key::probe::{Integer, Probe};
use crate::key::query::{Key, Query};
use crate::portable::const_try;
use crate::quick::batch;
use crate::quick::finder::{Finder, Source};
use crate::quick::integers::{MEMBERSHIP, NUMBER, Shortcut};
use crate::tables::storage::{Lends, Storage};
use core::marker::PhantomData;

/// A table with keys of type `K`. `S` keeps its bytes alive, and is `()` if they are static.
#[derive(Debug)]
pub struct Table<K, S> {
    /// Points into `storage`, so it is never handed out for longer than a borrow of the table.
    image: Image<'static>,
    finder: Finder,
    shortcut: Shortcut,
    storage: S,
    key: PhantomData<fn() -> K>,
}

impl<K, S: Clone> Clone for Table<K, S> {
    fn clone(&self) -> Self {
        Table { storage: self.storage.clone(), ..*self }
    }
}

impl<K, S: Copy> Copy for Table<K, S> {}

const EMPTY_IMAGE: [u8; HEADER_LEN + PADDING] = {
    let mut image = [0; HEADER_LEN + PADDING];
    Header::EMPTY.write(&mut image);
    seal(&mut image);
    image
};

/// Whether an image is whole, and is a table that checks its keys or one that does not, as asked.
const fn check_structure(image: &Image<'_>, checks_keys: bool) -> Result<(), OpenError> {
    let header = &image.header;
    if header.tag.is_folded() && Foldings::open(image).is_none() {
        return Err(OpenError::Damaged);
    }
    if header.slots != 0 && matches!(header.layout, Layout::Bare) == checks_keys {
        return Err(OpenError::WrongStructure);
    }
    Ok(())
}

/// That, and whether it holds keys of this kind. Inlined, so that a program has the test of its own kind only.
#[inline]
const fn check(image: &Image<'_>, kind: Kind, checks_keys: bool) -> Result<(), OpenError> {
    const_try!(check_structure(image, checks_keys));
    let has_other_fields = matches!(kind, Kind::Tuple(_) | Kind::Slice(_))
        && !matches!(kind.accepts_fields(image.field_tags()), Some([]));
    let has_other_case =
        matches!(kind, Kind::Caseless { .. }) && !image.header.ignores_case && image.header.len > 0;
    if !kind.accepts(image.header.tag) || has_other_fields || has_other_case {
        return Err(OpenError::WrongKeyType);
    }
    Ok(())
}

impl<K> Table<K, &'static [u8]> {
    /// A table with no keys, which serves every structure.
    pub(crate) const EMPTY: Self = {
        let Ok(image) = Image::open(&EMPTY_IMAGE) else { unreachable!() };
        Table {
            image,
            finder: Finder::Nothing,
            shortcut: Shortcut::NONE,
            storage: image.bytes,
            key: PhantomData,
        }
    };

    /// The table that `T` stands for, with a lookup of its own.
    pub(crate) const fn compiled<T: Source>(checks_keys: bool) -> Result<Self, OpenError>
    where
        K: Key,
    {
        let (image, finder) = const {
            let image = T::IMAGE.expect("a macro's table has an image");
            (image, Finder::choose::<T>(K::KIND, image))
        };
        const_try!(check(image, K::KIND, checks_keys));
        Ok(Table::new(*image, finder, image.bytes))
    }

    /// The same table, without the slice that static bytes do not need.
    pub(crate) const fn without_storage(self) -> Table<K, ()> {
        let Table { image, finder, shortcut, .. } = self;
        Table { image, finder, shortcut, storage: (), key: PhantomData }
    }
}

impl<K> Table<K, ()> {
    #[inline(always)]
    pub(crate) const fn static_image(&self) -> &Image<'static> {
        &self.image
    }
}

impl<'a, K> Table<K, &'a [u8]> {
    /// Opens bytes of any layout.
    pub(crate) const fn open(bytes: &'a [u8], checks_keys: bool) -> Result<Self, OpenError>
    where
        K: Key,
    {
        let image = const_try!(Image::open(bytes));
        const_try!(check(&image, K::KIND, checks_keys));
        let finder = match K::KIND {
            Kind::Str | Kind::Caseless { .. } | Kind::Bytes | Kind::Array(_) => {
                Finder::of_texts(&image)
            }
            Kind::Bool | Kind::Integer { .. } => Finder::of_integers(&image),
            Kind::Char => Finder::of_characters(&image),
            Kind::Tuple(_) | Kind::Slice(_) => Finder::of_tuples(&image),
        };
        // SAFETY: only the lifetime changes, and the table borrows the bytes through `storage`.
        let unbound = unsafe { core::mem::transmute::<Image<'a>, Image<'static>>(image) };
        Ok(Table::new(unbound, finder, image.bytes))
    }

    /// The same, for a table that must list its keys.
    pub(crate) const fn open_listed(bytes: &'a [u8]) -> Result<Self, OpenError>
    where
        K: Key,
    {
        match Self::open(bytes, true) {
            Ok(table) if !table.header().is_listed && table.len() > 0 => {
                Err(OpenError::WrongStructure)
            }
            other => other,
        }
    }

    /// The same table, with so many of the bytes that follow its image in its storage too. `bytes` are those that
    /// it was opened from.
    pub(crate) const fn with_more(self, bytes: &'a [u8], more: usize) -> Self {
        Table { storage: bytes.split_at(self.size_in_bytes() + more).0, ..self }
    }

    /// The same table, for another type with the same encoding.
    pub(crate) const fn cast<T>(self) -> Table<T, &'a [u8]> {
        let Table { image, finder, shortcut, storage, .. } = self;
        Table { image, finder, shortcut, storage, key: PhantomData }
    }
}

impl<K, S> Table<K, S> {
    #[inline]
    const fn new(image: Image<'static>, finder: Finder, storage: S) -> Self
    where
        K: Key,
    {
        let has_integers =
            const { matches!(K::KIND, Kind::Bool | Kind::Integer { .. } | Kind::Char) };
        let shortcut = if has_integers && !image.header.ignores_case {
            Shortcut::of(&image)
        } else {
            Shortcut::NONE
        };
        Table { image, finder, shortcut, storage, key: PhantomData }
    }

    #[inline(always)]
    pub(crate) const fn image(&self) -> &Image<'_> {
        &self.image
    }

    #[inline(always)]
    pub(crate) const fn header(&self) -> &Header {
        &self.image.header
    }

    #[inline(always)]
    pub(crate) fn find_probe(&self, probe: Probe<'_>) -> Found {
        self.finder.find(&self.image, probe)
    }

    #[inline]
    pub(crate) fn find<Q: Query<K> + ?Sized>(&self, key: &Q) -> Found {
        self.find_inline::<NUMBER, Q, _>(key, |found| found)
    }

    /// What `read` takes from a lookup, by the shortcut if there is one. It must take only what is `NEEDED`.
    #[inline]
    pub(crate) fn find_inline<const NEEDED: u8, Q: Query<K> + ?Sized, R>(
        &self,
        key: &Q,
        read: impl FnOnce(Found) -> R + Copy,
    ) -> R {
        // Read here, where rustc can make them constants. All else is in the closure, so that it inlines this.
        let Shortcut { shape, base, words } = self.shortcut;
        key.with_text_or_probe(
            #[inline(always)]
            move |text| read(self.find_probe(Probe::Text(text))),
            #[inline(always)]
            move |probe| {
                let key = match probe {
                    Probe::Integer(key) => Some(key),
                    Probe::Char(char) => {
                        Some(Integer { value: char as u128, wide: false, negative: false })
                    }
                    Probe::Text(_) | Probe::Parts(_) => None,
                };
                if let Some(key) = key {
                    let (shortcut, start) =
                        (Shortcut { shape, base, words }, self.image.bytes.as_ptr());
                    // SAFETY: `new` made the shortcut of the image.
                    if let Some(found) = unsafe { shortcut.find(start, key, NEEDED) } {
                        return read(found);
                    }
                }
                read(self.find_probe(probe))
            },
        )
    }

    #[inline]
    pub(crate) const fn const_find(&self, probe: Probe<'_>) -> Found {
        const_find(&self.image, probe)
    }

    #[inline]
    #[track_caller]
    pub(crate) fn contains_many<Q: Query<K>>(&self, keys: &[Q], answers: &mut [bool]) {
        assert_eq!(keys.len(), answers.len(), "`contains_many` needs one answer for each key");
        batch::contains_many(
            &self.image,
            keys,
            answers,
            #[inline(always)]
            |key| self.find_inline::<MEMBERSHIP, Q, _>(key, Found::is_hit),
        );
    }

    #[inline]
    pub(crate) const fn len(&self) -> usize {
        self.header().len as usize
    }

    pub(crate) const fn size_in_bytes(&self) -> usize {
        self.image.bytes.len()
    }

    pub(crate) fn storage(&self) -> &S {
        &self.storage
    }

    /// The image, for as long as the storage lends its bytes.
    #[inline(always)]
    pub(crate) fn lent_image<'s, 'b>(&'s self) -> Image<'b>
    where
        S: Lends<'s, 'b> + 'b,
    {
        let mut image: Image<'b> = self.image;
        image.bytes = &self.storage.lend()[..self.size_in_bytes()];
        image
    }

    pub(crate) const fn bits_per_key(&self) -> f64 {
        share(8 * self.size_in_bytes() as u64, self.header().len)
    }

    pub(crate) const fn load_factor(&self) -> f64 {
        // A key that found no slot is still accepted if the one it lands on has its fingerprint.
        share(self.image.held() as u64, self.header().slots).min(1.0)
    }
}

/// The quotient, or zero if there is nothing to divide among.
pub(crate) const fn share(amount: u64, among: u32) -> f64 {
    if among == 0 { 0.0 } else { amount as f64 / among as f64 }
}

impl<K, S: Storage> Table<K, S> {
    /// Takes over an image that the builder made.
    pub fn adopt(storage: S, checks_keys: bool) -> Result<Self, OpenError>
    where
        K: Key,
    {
        let Table { image, finder, .. } = Table::<K, _>::open(storage.bytes(), checks_keys)?;
        Ok(Table::new(image, finder, storage))
    }

    pub(crate) fn verify(&self) -> Result<(), OpenError> {
        if is_sealed(self.image.bytes) { Ok(()) } else { Err(OpenError::BadChecksum) }
    }
}
