//! A map's values, and statics for atomic ones whose type the macro cannot write out.

use core::cell::UnsafeCell;
use core::marker::PhantomData;
use core::mem::{MaybeUninit, forget, transmute};
use core::ops::Deref;
use core::slice::from_raw_parts;
use core::sync::atomic::AtomicPtr;

/// A map's values. The compiler does not follow references inside a union when it checks a
/// constant, which lets maps refer to each other and to themselves.
#[allow(missing_debug_implementations)]
pub union Values<V: 'static> {
    /// One for each key.
    pub all: &'static [V],
}

/// The pointer without its type. `_unit` diverges, so that a null pointer's `T` has a default.
pub const fn untyped_pointer<T>(pointer: AtomicPtr<T>, _unit: fn() -> T) -> AtomicPtr<()> {
    // SAFETY: thin pointers have one layout, whatever they point to.
    unsafe { transmute(pointer) }
}

impl<T> Values<AtomicPtr<T>> {
    /// `_written` is never called. It ties the pointers as they were written to the declared type.
    pub const fn of_pointers<const N: usize>(
        all: &'static [AtomicPtr<()>; N],
        _written: fn() -> [AtomicPtr<T>; N],
    ) -> Self {
        // SAFETY: thin pointers have one layout, and safe code cannot follow a raw one.
        Values { all: unsafe { from_raw_parts(all.as_ptr().cast(), N) } }
    }
}

/// The function `AtomicName::new`. Its `home()` is [`Generic`] if it takes any type, else [`Fixed`].
#[derive(Debug)]
pub struct Constructor<A, V>(Fixed<V>, PhantomData<A>);

/// An argument that only a generic constructor takes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Anything;

impl<A, V> Constructor<A, V> {
    /// Takes the function's types.
    pub fn of(_: fn(A) -> V) -> Self {
        Constructor(Fixed::NEW, PhantomData)
    }
}

impl<V> Constructor<Anything, V> {
    /// Method lookup tries this first, and [`Fixed::home`] if `Anything` does not fit.
    pub fn home(self) -> Generic {
        Generic
    }
}

impl<A, V> Deref for Constructor<A, V> {
    type Target = Fixed<V>;

    fn deref(&self) -> &Fixed<V> {
        &self.0
    }
}

/// [`Generic`] or [`Fixed`], which have the same methods. An expansion writes the values both as a
/// constant and into a [`Store`], and each keeps one of the two.
pub trait Home {
    /// The only value.
    const NEW: Self;
}

/// The home that `_probe` would give. It is never called, since `Deref` is not const.
pub const fn home<H: Home>(_probe: fn() -> H) -> H {
    H::NEW
}

/// Room in a static for values of a type that has no name there.
#[derive(Debug)]
#[repr(C, align(128))]
pub struct Store<const BYTES: usize>(UnsafeCell<MaybeUninit<[u8; BYTES]>>);

// SAFETY: the bytes are only reached as the values that `Fixed::store` took, which are `Sync`.
unsafe impl<const BYTES: usize> Sync for Store<BYTES> {}

/// Values of a generic type are a constant, since only the declaration knows their parameters.
#[derive(Debug)]
pub struct Generic;

impl Home for Generic {
    const NEW: Self = Generic;
}

#[allow(missing_docs, clippy::missing_safety_doc)]
impl Generic {
    pub const fn bytes(self, _len: usize) -> usize {
        0
    }

    pub const fn store<V, const N: usize>(self, values: [V; N]) -> Store<0> {
        forget(values);
        Store(UnsafeCell::new(MaybeUninit::uninit()))
    }

    pub const unsafe fn stored(self, _: &Store<0>, _len: usize) {}

    pub const fn constant<V, const N: usize>(self, values: [V; N]) -> [V; N] {
        values
    }

    pub const fn either<V>(self, _stored: (), constant: Values<V>) -> Values<V> {
        constant
    }
}

/// Values of a type without parameters live in a [`Store`].
#[derive(Debug)]
pub struct Fixed<V>(PhantomData<fn() -> V>);

impl<V> Home for Fixed<V> {
    const NEW: Self = Fixed(PhantomData);
}

#[allow(missing_docs)]
impl<V: Sync> Fixed<V> {
    pub fn home(&self) -> Self {
        Self::NEW
    }

    pub const fn bytes(self, len: usize) -> usize {
        len * size_of::<V>()
    }

    pub const fn store<const N: usize, const BYTES: usize>(self, values: [V; N]) -> Store<BYTES> {
        assert!(BYTES == size_of::<[V; N]>() && align_of::<V>() <= align_of::<Store<0>>());
        let mut bytes = MaybeUninit::<[u8; BYTES]>::uninit();
        // SAFETY: the sizes were just compared.
        unsafe { bytes.as_mut_ptr().cast::<[V; N]>().write_unaligned(values) };
        Store(UnsafeCell::new(bytes))
    }

    /// # Safety
    /// [`store`](Self::store) made `store` from `len` values of this same type.
    pub const unsafe fn stored<const BYTES: usize>(
        self,
        store: &'static Store<BYTES>,
        len: usize,
    ) -> Values<V> {
        // SAFETY: by the contract, and `store` checked the alignment.
        Values { all: unsafe { from_raw_parts(store.0.get().cast(), len) } }
    }

    pub const fn constant<const N: usize>(self, values: [V; N]) -> [(); 0] {
        forget(values);
        []
    }

    pub const fn either(self, stored: Values<V>, _constant: Values<()>) -> Values<V> {
        stored
    }
}
