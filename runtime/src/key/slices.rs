//! Slices of integers as keys.
//!
//! A table holds each as a tuple of its length and its integers, so that none is the start of another. No `&[T]` can
//! point into that, so a `Set` is given its slices apart, and a stored table hands back [`Integers`].

use crate::key::decode::{Borrow, Decode, next_integer};
use crate::key::encoding::Encoded;
use crate::key::kind::Kind;
use crate::key::probe::{Parts, Probe};
use crate::key::query::{HasKind, ToProbe, for_each_integer};
use core::fmt;
use core::marker::PhantomData;

/// An integer type other than `u8`, whose slices are bytes.
pub trait Element: HasKind + for<'b> Decode<'b> + 'static {}

macro_rules! element {
    (u8) => {};
    ($int:ident) => {
        impl Element for $int {}
    };
}
for_each_integer!(element);

/// A length and that many integers.
struct Counted<I>(usize, I);

impl<I: Iterator<Item: Element> + Clone> Parts for Counted<I> {
    fn each(&self, visit: &mut dyn FnMut(Probe<'_>)) {
        ToProbe::<usize>::with_probe(&self.0, &mut *visit);
        self.1.clone().for_each(|integer| integer.with_probe(&mut *visit));
    }
}

impl<T: Element> HasKind for &[T] {
    const KIND: Kind = Kind::Slice(&T::KIND);
}

impl<T: Element, Q: AsRef<[T]> + ?Sized> ToProbe<&[T]> for Q {
    fn with_probe<R>(&self, visit: impl FnOnce(Probe<'_>) -> R) -> R {
        let slice = self.as_ref();
        visit(Probe::Parts(&Counted(slice.len(), slice.iter().copied())))
    }
}

/// Only reached by a `Set` that no macro or builder wrote.
impl<T: Element> Decode<'_> for &[T] {
    fn from_parts(_: &mut Encoded<'_>) -> Self {
        &[]
    }
}

impl<T: Element> Borrow for &[T] {
    type Borrowed<'b> = Integers<'b, T>;
}

/// The integers of a key such as `&[u32]`, as a stored set or map hands them back.
#[derive(Clone, Copy)]
pub struct Integers<'b, T> {
    left: usize,
    parts: Encoded<'b>,
    element: PhantomData<T>,
}

impl<T: Element> Iterator for Integers<'_, T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        self.left = self.left.checked_sub(1)?;
        Some(T::from_parts(&mut self.parts))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.left, Some(self.left))
    }
}

impl<T: Element> ExactSizeIterator for Integers<'_, T> {}

impl<T: Element + fmt::Debug> fmt::Debug for Integers<'_, T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_list().entries(*self).finish()
    }
}

impl<'b, T: Element> Decode<'b> for Integers<'b, T> {
    fn from_parts(parts: &mut Encoded<'b>) -> Self {
        // Each takes a byte at least, which bounds a damaged length.
        let left = (next_integer(parts) as usize).min(parts.0.len());
        Integers { left, parts: *parts, element: PhantomData }
    }
}

impl<T: Element> ToProbe<Self> for Integers<'_, T> {
    fn with_probe<R>(&self, visit: impl FnOnce(Probe<'_>) -> R) -> R {
        visit(Probe::Parts(&Counted(self.left, *self)))
    }
}

impl<T: Element> ToProbe<&[T]> for Integers<'_, T> {
    fn with_probe<R>(&self, visit: impl FnOnce(Probe<'_>) -> R) -> R {
        ToProbe::<Self>::with_probe(self, visit)
    }
}
