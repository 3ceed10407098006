//! Checks of what a macro cannot see: the declared key type, and other macros' results.

use crate::key::kind::KeyTag;
use crate::key::query::Key;
use crate::tables::value_slice::Values;
use core::marker::PhantomData;
use core::ops::Deref;

/// Carries the declared key type, which the macro cannot see, to the checks on its keys.
#[derive(Debug)]
pub struct KeyType<K>(PhantomData<K>);

/// Holds if literals of the type `Self` can be keys of the type `K`.
#[diagnostic::on_unimplemented(
    message = "this key is `{Self}`, but the table is declared with `{K}` keys",
    label = "write the keys as `{K}`, or change the declared type (for a file, set `key_type`)"
)]
pub trait LiteralOf<K> {}
#[diagnostic::do_not_recommend]
impl<K> LiteralOf<K> for K {}
#[diagnostic::do_not_recommend]
impl<const N: usize> LiteralOf<&[u8]> for [u8; N] {}
#[diagnostic::do_not_recommend]
impl LiteralOf<&[u8]> for &str {}
#[diagnostic::do_not_recommend]
impl<const N: usize> LiteralOf<&[u8]> for &[u8; N] {}

/// Holds if a list of small numbers with no suffix can be a key of the type `K`.
#[diagnostic::on_unimplemented(
    message = "these keys are `&[u8]`, but the table is declared with `{K}` keys",
    label = "for a slice of wider integers, give one number its type, as in `&[1u32, 2]`"
)]
pub trait ByteListOf<K> {}
#[diagnostic::do_not_recommend]
impl<K> ByteListOf<K> for K {}

impl<K> KeyType<K> {
    /// The type that inference finds.
    pub const INFERRED: Self = KeyType(PhantomData);

    /// Compiles if a key that looks like `literal` is of this type.
    pub const fn admits<L: LiteralOf<K> + Copy>(&self, _literal: L) {}

    /// The same for bytes that were written as a list.
    pub const fn admits_list<L: ByteListOf<K> + Copy>(&self, _literal: L) {}

    /// The same for a key whose constructor may not be `const`. It is never called.
    pub const fn admits_result<L: LiteralOf<K>>(&self, _constructor: fn() -> L) {}

    /// An integer expression, worked out as this type.
    pub const fn typed<L: LiteralOf<K>>(&self, integer: L) -> L {
        integer
    }

    /// `_hint` is never called. It may settle a key type that nothing declares.
    pub const fn infer<L: Copy>(&self, _literal: L, _hint: fn(Hint<K, L>)) {}

    /// Whether an integer of `bits` bits and a sign fits the field at `path`.
    pub const fn fits(&self, path: &[usize], bits: u8, negative: bool) -> bool
    where
        K: Key,
    {
        K::KIND.field(path).accepts(KeyTag::integers(bits, negative))
    }

    /// The field of a tuple that `_select` picks.
    pub const fn field<F>(&self, _select: fn(K) -> F) -> KeyType<F> {
        KeyType::INFERRED
    }
}

/// A key type and a literal's type. If the first is still open, method lookup settles it by taking
/// the method that needs no `Deref`.
#[derive(Debug)]
pub struct Hint<K, L>(PhantomData<(K, L)>);

/// Where a [`Hint`] that does not apply ends up.
#[derive(Debug)]
pub struct Settled;

impl<K, L> Deref for Hint<K, L> {
    type Target = Settled;

    fn deref(&self) -> &Settled {
        &Settled
    }
}

macro_rules! hints {
    ($([$($generics:tt)*] $key:ty, $literal:ty: $method:ident;)*) => {$(
        impl<$($generics)*> Hint<$key, $literal> {
            /// Settles the key type.
            pub fn $method(self) {}
        }
    )*};
}

// A table's keys have the type that they are written in. A match takes any text as bytes.
hints! {
    [] &str, &str: prefer;
    [const N: usize] [u8; N], [u8; N]: prefer;
    [const N: usize] &[u8], &[u8; N]: prefer;
    [] &[u8], &str: prefer_bytes;
    [const N: usize] &[u8], [u8; N]: prefer_bytes;
    [const N: usize] &[u8], &[u8; N]: prefer_bytes;
}

impl Settled {
    /// Leaves the key type as it is.
    pub fn prefer(&self) {}

    /// Likewise.
    pub fn prefer_bytes(&self) {}
}

/// Stands in a sample for a field whose type is checked apart. It is never called.
pub const fn any_field<F>() -> F {
    unreachable!()
}

impl<const N: usize> KeyType<[u8; N]> {
    /// Taking `self` puts this first in method lookup, so a field with no declared type is an array.
    pub const fn is_declared_as_bytes(self, _literal: [u8; N]) {}
}

impl KeyType<&[u8]> {
    /// A field that is declared as a slice takes an array of any length.
    pub const fn is_declared_as_bytes<const N: usize>(&self, _literal: [u8; N]) {}
}

/// Whether the two lists are equal.
#[inline]
pub const fn same_texts(mut left: &[&str], mut right: &[&str]) -> bool {
    while let ([own, left_rest @ ..], [theirs, right_rest @ ..]) = (left, right) {
        let (own, theirs, mut at) = (own.as_bytes(), theirs.as_bytes(), 0);
        while at < own.len() && at < theirs.len() && own[at] == theirs[at] {
            at += 1;
        }
        if at < own.len() || at < theirs.len() {
            return false;
        }
        (left, right) = (left_rest, right_rest);
    }
    left.len() == right.len()
}

/// Holds if a file's texts can be a map's values of the type `V`.
#[diagnostic::on_unimplemented(
    message = "a file's values are text, but this map is declared with `{V}` values",
    label = "for numbers, `bool` or `char`, set `value_type`",
    note = "a file cannot give a tuple, an enum or a struct; map to a text or a number and convert that, or write each value's expression with the builder's `entry`"
)]
pub trait FileTextAs<V> {
    /// `V` itself. If the trait does not hold, this hides the mismatch that would follow.
    type Same: 'static;
}

#[diagnostic::do_not_recommend]
impl<V: 'static> FileTextAs<V> for V {
    type Same = V;
}

/// Here `V` is the declared type of a map's values.
impl<V> KeyType<V> {
    /// Gives inference that type. It is never called.
    pub const fn as_values(&self) -> Values<V> {
        unreachable!()
    }

    /// Compiles if that type is `T`.
    pub const fn of_file<T: FileTextAs<V>>(&self, texts: Values<T::Same>) -> Values<T::Same> {
        texts
    }
}
