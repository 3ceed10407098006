//! A perfect hash followed by an injection, which is again perfect.

use crate::key::query::Query;
use crate::portable::const_try;
use crate::tables::perfect_hash::PerfectHash;
use crate::tables::storage::Storage;
use core::fmt;

/// A [`PerfectHash`] whose indexes pass through an injective mapping.
///
/// ```
/// use phf_filter::{PerfectHash, phf_hash};
///
/// static DAYS: PerfectHash<&str> = phf_hash! { algorithm = graph; "fri", "sat", "sun" };
/// let week = DAYS.compose(&[4, 5, 6], 7)?;
/// assert_eq!(week.index("sat"), 5);
/// assert!(DAYS.compose(&[4, 4, 6], 7).is_err());
/// # Ok::<(), phf_filter::ComposeError>(())
/// ```
pub struct ComposedHash<'a, K, S = &'static [u8]> {
    inner: &'a PerfectHash<K, S>,
    mapping: &'a [usize],
    slots: usize,
}

/// Why a mapping cannot follow a perfect hash.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ComposeError {
    /// The mapping does not have one entry for each slot.
    WrongLength {
        /// The slots of the perfect hash.
        expected: usize,
        /// The entries of the mapping.
        found: usize,
    },
    /// An entry is not below the new number of slots.
    OutOfRange {
        /// The entry's position.
        position: usize,
    },
    /// An entry repeats an earlier one.
    NotInjective {
        /// The later entry's position.
        position: usize,
    },
}

impl<K, S> PerfectHash<K, S> {
    /// This function followed by `index -> mapping[index]`, into `slots` slots.
    ///
    /// The check needs no allocator: it reads the mapping once for each 16,384-slot window that
    /// the mapping touches.
    ///
    /// # Errors
    /// Unless `mapping` sends each of this function's slots to its own index below `slots`.
    pub const fn compose<'a>(
        &'a self,
        mapping: &'a [usize],
        slots: usize,
    ) -> Result<ComposedHash<'a, K, S>, ComposeError> {
        if mapping.len() != self.slots() {
            return Err(ComposeError::WrongLength { expected: self.slots(), found: mapping.len() });
        }
        const_try!(check_injective(mapping, slots));
        Ok(ComposedHash { inner: self, mapping, slots })
    }

    /// [`compose`](Self::compose) with a permutation of the slots, which keeps the load factor.
    ///
    /// # Errors
    /// Unless `permutation` holds each index below [`slots`](Self::slots) once.
    pub const fn permute<'a>(
        &'a self,
        permutation: &'a [usize],
    ) -> Result<ComposedHash<'a, K, S>, ComposeError> {
        self.compose(permutation, self.slots())
    }
}

#[inline]
const fn check_injective(mapping: &[usize], slots: usize) -> Result<(), ComposeError> {
    const WINDOW: usize = 1 << 14;
    let mut start = 0;
    loop {
        let mut seen = [0u8; WINDOW / 8];
        let mut next_start = slots;
        let mut position = 0;
        while position < mapping.len() {
            let target = mapping[position];
            if target >= slots {
                return Err(ComposeError::OutOfRange { position });
            }
            match target.checked_sub(start) {
                Some(bit @ ..WINDOW) if seen[bit / 8] >> (bit % 8) & 1 != 0 => {
                    return Err(ComposeError::NotInjective { position });
                }
                Some(bit @ ..WINDOW) => seen[bit / 8] |= 1 << (bit % 8),
                Some(_) if target < next_start => next_start = target,
                _ => {}
            }
            position += 1;
        }
        if next_start == slots {
            return Ok(());
        }
        start = next_start;
    }
}

impl<K, S> ComposedHash<'_, K, S> {
    /// The number of keys.
    pub const fn len(&self) -> usize {
        self.inner.len()
    }

    /// Whether there are no keys.
    pub const fn is_empty(&self) -> bool {
        self.inner.is_empty()
    }

    /// The bound on every index.
    pub const fn slots(&self) -> usize {
        self.slots
    }

    /// Keys per slot; 0 if empty.
    pub const fn load_factor(&self) -> f64 {
        if self.is_empty() { 0.0 } else { self.len() as f64 / self.slots as f64 }
    }

    /// The mapping's entry for [`PerfectHash::index`]; 0 if empty.
    #[inline]
    pub fn index<Q: Query<K> + ?Sized>(&self, key: &Q) -> usize
    where
        S: Storage,
    {
        self.mapping.get(self.inner.index(key)).copied().unwrap_or(0)
    }
}

impl<K, S> fmt::Debug for ComposedHash<'_, K, S> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("ComposedHash")
            .field("inner", self.inner)
            .field("slots", &self.slots)
            .finish()
    }
}

impl fmt::Display for ComposeError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::WrongLength { expected, found } => {
                write!(formatter, "the mapping has {found} entries for {expected} slots")
            }
            Self::OutOfRange { position } => {
                write!(formatter, "entry {position} of the mapping is past the last slot")
            }
            Self::NotInjective { position } => {
                write!(formatter, "entry {position} of the mapping repeats an earlier one")
            }
        }
    }
}

impl core::error::Error for ComposeError {}
