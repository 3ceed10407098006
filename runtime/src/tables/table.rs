//! The handle under every static structure: an image, and the lookup that was chosen for it.

use crate::hash::seeds::Seeds;
use crate::image::checksum::{is_sealed, seal};
use crate::image::error::OpenError;
use crate::image::header::{HEADER_LEN, Header, PADDING};
use crate::image::shape::{Known, Shape, Unknown};
use crate::image::storage::Storage;
use crate::image::view::Image;
use crate::key::probe::Probe;
use crate::key::query::{Key, Query};
use crate::lookup::batch::find_in_groups;
use crate::lookup::finder::Finder;
use crate::lookup::folding::{EMPTY_BUFFER, fold};
use crate::lookup::layout::{Found, Lookup, Source, reopen};
use crate::lookup::layouts::bare::{Bare, Common};
use crate::lookup::layouts::offsets::{CommonOffsets, Offsets};
use crate::lookup::layouts::progression::{CommonProgression, Progression};
use crate::lookup::opened::{Layout, Opened};
use crate::portable::const_try;
use core::marker::PhantomData;

/// A table with keys of type `K`. `S` keeps its bytes alive, and is `()` if they are static.
#[derive(Debug)]
pub struct Table<K, S> {
    /// Points into `storage`, so it is never handed out for longer than a borrow of the table.
    source: Source<'static>,
    /// Chosen for the layout and the shape of `source`.
    finder: Finder,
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

impl<K> Table<K, &'static [u8]> {
    /// A table with no keys, which serves every structure.
    pub(crate) const EMPTY: Self = {
        let storage: &[u8] = &EMPTY_IMAGE;
        let Ok((image, _)) = Image::parse(storage) else { unreachable!() };
        Table { source: Source::new(image), finder: Finder::NOTHING, storage, key: PhantomData }
    };

    /// The same table, without the slice that static bytes do not need.
    pub(crate) const fn without_storage(self) -> Table<K, ()> {
        Table { source: self.source, finder: self.finder, storage: (), key: PhantomData }
    }
}

impl<K> Table<K, ()> {
    #[inline(always)]
    pub(crate) const fn static_source(&self) -> Source<'static> {
        self.source
    }
}

impl<'a, K> Table<K, &'a [u8]> {
    /// Takes an image as a table that checks its keys, or as one that does not. Its shape fits `S`.
    pub(crate) const fn new<S: Known, const HAS_CELLS: bool>(
        opened: &Opened<'a>,
    ) -> Result<Self, OpenError>
    where
        K: Key,
    {
        let (image, header) = (opened.source.image, &opened.header);
        if header.slots != 0 && matches!(opened.layout, Layout::Bare(_)) == HAS_CELLS {
            return Err(OpenError::WrongStructure);
        }
        let fields = K::KIND.accepts_fields(header.field_tags(image.bytes()));
        if !K::KIND.accepts(header.tag) || !matches!(fields, Some([])) {
            return Err(OpenError::WrongKeyType);
        }
        if !image.fits::<S>() {
            return Err(OpenError::Damaged);
        }
        // SAFETY: the table borrows the bytes through `storage`.
        let unbound = unsafe { image.with_any_lifetime() };
        Ok(Table {
            source: Source { image: unbound, seeds: opened.source.seeds },
            finder: opened.layout.finder::<K, S, HAS_CELLS>(image.shape),
            storage: image.bytes(),
            key: PhantomData,
        })
    }

    /// [`Table::new`] for bytes of any shape.
    pub(crate) const fn open<const HAS_CELLS: bool>(bytes: &'a [u8]) -> Result<Self, OpenError>
    where
        K: Key,
    {
        Self::new::<Unknown, HAS_CELLS>(&const_try!(Opened::new(bytes)))
    }

    /// The same table, for another type with the same encoding.
    pub(crate) const fn cast<T>(self) -> Table<T, &'a [u8]> {
        Table { source: self.source, finder: self.finder, storage: self.storage, key: PhantomData }
    }
}

impl<K, S> Table<K, S> {
    #[inline(always)]
    pub(crate) const fn image(&self) -> Image<'_> {
        self.source.image
    }

    #[inline(always)]
    pub(crate) fn find_probe(&self, probe: Probe<'_>) -> Found {
        // SAFETY: by the invariants of the fields.
        unsafe { self.finder.find(&self.source, probe) }
    }

    #[inline]
    pub(crate) fn find<Q: Query<K> + ?Sized>(&self, key: &Q) -> Found {
        key.with_probe(
            #[inline(always)]
            |probe| self.find_probe(probe),
        )
    }

    /// # Safety
    /// The shape and the seeds are the table's own. The shape fits `C`, which no layout but `L` does.
    #[inline(always)]
    unsafe fn find_as<L: Lookup<'static>, C: Known>(
        &self,
        shape: Shape,
        seeds: Seeds,
        probe: Probe<'_>,
    ) -> Found {
        let mut source = self.source;
        (source.image.shape, source.seeds) = (shape, seeds);
        // SAFETY: by the contract.
        unsafe {
            core::hint::assert_unchecked(source.image.slots() == shape.slots());
            reopen::<L, C>(source).find::<C>(probe)
        }
    }

    /// [`find`](Self::find) in a filter, or else in a perfect hash. For an integer, a call would cost as
    /// much as the rest, so common shapes are inlined even where the compiler cannot see the table.
    ///
    /// The shape and the seeds are read out here, where rustc can fold them even for another crate's static.
    /// All else is in the closure, to keep this function small enough for rustc to inline.
    #[inline]
    pub(crate) fn find_inline<const HAS_CELLS: bool, Q: Query<K> + ?Sized>(
        &self,
        key: &Q,
    ) -> Found {
        let shape = self.source.image.shape;
        let seeds = self.source.seeds;
        key.with_probe(
            #[inline(always)]
            move |probe| {
                // Chosen in a constant, or rustc would walk the integers' layouts for a text too.
                let find: unsafe fn(&Self, Shape, Seeds, Probe<'_>) -> Found = const {
                    match (Q::IS_TEXT, HAS_CELLS) {
                        (true, _) => Self::find_by_call,
                        (false, true) => Self::find_in_filter,
                        (false, false) => Self::find_in_hash,
                    }
                };
                // SAFETY: both are the table's own.
                unsafe { find(self, shape, seeds, probe) }
            },
        )
    }

    #[inline(always)]
    fn find_by_call(&self, _: Shape, _: Seeds, probe: Probe<'_>) -> Found {
        self.find_probe(probe)
    }

    /// # Safety
    /// The shape and the seeds are the table's own.
    #[inline(always)]
    unsafe fn find_in_filter(&self, shape: Shape, seeds: Seeds, probe: Probe<'_>) -> Found {
        // SAFETY: each pattern was just tested.
        unsafe {
            match probe {
                Probe::Integer(_) if shape.fits(CommonOffsets::PATTERN) => {
                    self.find_as::<Offsets<'_>, CommonOffsets>(shape, seeds, probe)
                }
                Probe::Integer(_) if shape.fits(CommonProgression::PATTERN) => {
                    self.find_as::<Progression<'_>, CommonProgression>(shape, seeds, probe)
                }
                _ => self.find_probe(probe),
            }
        }
    }

    /// # Safety
    /// The shape and the seeds are the table's own.
    #[inline(always)]
    unsafe fn find_in_hash(&self, shape: Shape, seeds: Seeds, probe: Probe<'_>) -> Found {
        match probe {
            Probe::Integer(_) if shape.fits(Common::PATTERN) => {
                // SAFETY: the pattern was just tested.
                unsafe { self.find_as::<Bare<'_>, Common>(shape, seeds, probe) }
            }
            _ => self.find_probe(probe),
        }
    }

    #[inline]
    pub(crate) const fn const_find(&self, probe: Probe<'_>) -> Found {
        let mut buffer;
        let probe = if self.image().shape.is_folded() {
            buffer = EMPTY_BUFFER;
            fold(self.image(), probe, &mut buffer)
        } else {
            Some(probe)
        };
        match (Layout::open(self.source), probe) {
            (Some((layout, _)), Some(probe)) => layout.const_find(probe),
            _ => Found::MISS,
        }
    }

    #[inline]
    #[track_caller]
    pub(crate) fn contains_many<Q: Query<K>>(&self, keys: &[Q], answers: &mut [bool]) {
        assert_eq!(keys.len(), answers.len(), "`contains_many` needs one answer for each key");
        if self.image().shape.is_folded() || !find_in_groups(self.source, keys, answers) {
            keys.iter().zip(answers).for_each(|(key, answer)| *answer = self.find(key).hit());
        }
    }

    #[inline]
    pub(crate) const fn len(&self) -> usize {
        self.image().len() as usize
    }

    pub(crate) const fn size_in_bytes(&self) -> usize {
        self.image().byte_len() as usize
    }

    pub(crate) const fn bits_per_key(&self) -> f64 {
        share(8 * self.image().byte_len() as u64, self.image().len())
    }

    pub(crate) const fn load_factor(&self) -> f64 {
        let image = self.image();
        // A key that found no slot is still accepted if the one it lands on has its fingerprint.
        share(image.held() as u64, image.slots()).min(1.0)
    }
}

/// The quotient, or zero if there is nothing to divide among.
pub(crate) const fn share(amount: u64, among: u32) -> f64 {
    if among == 0 { 0.0 } else { amount as f64 / among as f64 }
}

impl<K, S: Storage> Table<K, S> {
    /// Takes over an image that the builder made.
    pub fn adopt<const HAS_CELLS: bool>(storage: S) -> Result<Self, OpenError>
    where
        K: Key,
    {
        let Table { source, finder, .. } = Table::<K, _>::open::<HAS_CELLS>(storage.bytes())?;
        Ok(Table { source, finder, storage, key: PhantomData })
    }

    pub(crate) fn storage(&self) -> &S {
        &self.storage
    }

    pub(crate) fn verify(&self) -> Result<(), OpenError> {
        if is_sealed(self.storage.bytes()) { Ok(()) } else { Err(OpenError::BadChecksum) }
    }
}
