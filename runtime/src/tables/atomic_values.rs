//! Statics for atomic values, whose type the macro cannot write out. They are part of a map's handle.

#![allow(unsafe_code)]

use crate::tables::value_slice::Values;
use core::cell::UnsafeCell;
use core::marker::PhantomData;
use core::mem::{MaybeUninit, forget};
use core::ops::Deref;
use core::slice::from_raw_parts;

/// [`Values`] with their count, through which the declared type reaches each as it is written.
#[allow(missing_debug_implementations)]
pub union Counted<V: 'static, const N: usize> {
    /// One for each key.
    pub all: &'static [V; N],
}

/// The [`Values`] of an array of `AtomicPtr`s, to whichever type is declared. A macro, since some targets
/// have no such type.
#[doc(hidden)]
#[macro_export]
macro_rules! __atomic_pointers {
    ($len:literal, [$($pointer:expr,)*]) => {{
        type __Pointer<T> = ::core::sync::atomic::AtomicPtr<T>;
        // `_unit` diverges, so that a null pointer's `T` has a default.
        const fn __untyped<T>(pointer: __Pointer<T>, _unit: fn() -> T) -> __Pointer<()> {
            // SAFETY: thin pointers have one layout, whatever they point to.
            unsafe { ::core::mem::transmute(pointer) }
        }
        // `_written` is never called. It ties the pointers as they were written to the declared type.
        const fn __typed<T>(
            all: &'static [__Pointer<()>],
            _written: fn() -> [__Pointer<T>; $len],
        ) -> &'static [__Pointer<T>] {
            // SAFETY: likewise, and safe code cannot follow a raw pointer.
            unsafe { ::core::mem::transmute(all) }
        }
        static __PHF_FILTER_VALUES: [__Pointer<()>; $len] = [$(__untyped($pointer, || loop {})),*];
        $crate::expansion::Values { all: __typed(&__PHF_FILTER_VALUES, || [$($pointer),*]) }
    }};
}

pub use crate::__atomic_pointers as atomic_pointers;

/// A value as it was written. With a second call of its constructor, it shows whether the type needs a static:
///
/// ```text
/// Sample::of(AtomicName::new(1.0, x))
///     .home_of(AtomicName::new(number, parameter.value()))  // Generic if the type is Copy
///     .or(number.to_be_bytes())                             // or if the number's type is still open
///     .or(parameter.kind())                                 // or if the parameter takes any type
/// ```
#[derive(Debug)]
pub struct Sample<V>(PhantomData<V>);

impl<V> Sample<V> {
    /// Takes the value's type.
    pub fn of(_: V) -> Self {
        Sample(PhantomData)
    }
}

impl<V: Copy> Sample<V> {
    /// Such a type has no mutable state. Method lookup tries this before [`Closed::home_of`].
    pub fn home_of(self, _: V) -> Generic {
        Generic
    }
}

/// The type of one of a constructor's parameters.
#[derive(Debug)]
pub struct Parameter<A>(PhantomData<A>);

/// An argument that only a generic constructor takes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Anything;

impl<A> Parameter<A> {
    /// The type that inference finds.
    pub const ANY: Self = Parameter(PhantomData);

    /// An argument for it. This is never called.
    pub fn value(&self) -> A {
        unreachable!()
    }
}

impl Parameter<Anything> {
    /// Method lookup tries this first, and [`Closed::kind`] if `Anything` does not fit.
    pub fn kind(self) -> Generic {
        Generic
    }
}

/// A number whose type is still open has no methods of its own, so only then does method lookup find this.
pub trait OpenNumber: Sized {
    /// Named after a method that every number has.
    fn to_be_bytes(self) -> Generic {
        Generic
    }
}

impl<T> OpenNumber for T {}

/// Where method lookup ends up if nothing shows a type to be generic.
#[derive(Debug)]
pub struct Closed;

#[allow(missing_docs)]
impl Closed {
    pub fn home_of<V>(&self, _: V) -> Fixed<V> {
        Fixed::NEW
    }

    pub fn kind(&self) -> [u8; 0] {
        []
    }
}

impl<V> Deref for Sample<V> {
    type Target = Closed;

    fn deref(&self) -> &Closed {
        &Closed
    }
}

impl<A> Deref for Parameter<A> {
    type Target = Closed;

    fn deref(&self) -> &Closed {
        &Closed
    }
}

/// What the test of one parameter gives: [`Generic`], or an array if the parameter has one type.
pub trait Finding {
    /// The home of a `V` that was [`Fixed`] until this test.
    type Home<V>: Home;
}

impl Finding for Generic {
    type Home<V> = Generic;
}

impl<const N: usize> Finding for [u8; N] {
    type Home<V> = Fixed<V>;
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
    pub fn or<F>(self, _: F) -> Self {
        self
    }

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

    pub const fn either<V, const N: usize>(self, _: (), constant: Counted<V, N>) -> Values<V> {
        // SAFETY: the union has no other field.
        Values { all: unsafe { constant.all } }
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
    pub fn or<F: Finding>(self, _: F) -> F::Home<V> {
        Home::NEW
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

    pub const fn either(self, stored: Values<V>, _constant: Counted<(), 0>) -> Values<V> {
        stored
    }
}
