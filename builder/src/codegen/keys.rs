//! The owned and borrowed types that phf_codegen takes as keys.

use phf_filter_runtime::{Key, Query};

/// The hidden side of [`CodegenKey`].
pub trait AsQuery {
    /// The key type of the generated table.
    type Key: Key;

    /// This key, as that table is asked for it.
    fn as_query(&self) -> impl Query<Self::Key>;
}

/// A key of a [`Map`](crate::Map) or a [`Set`](crate::Set). This trait is sealed.
///
/// | given | the generated table's key type |
/// | --- | --- |
/// | `&str`, `String` | `&str` |
/// | `&[T]` or `Vec<T>` of integers | `&[T]` |
/// | `[u8; N]`, an integer, `char`, `bool` | the same |
/// | `UniCase<S>`, `Ascii<S>`, with the `unicase` feature | `UniCase<&str>`, `Ascii<&str>` |
/// | `&UncasedStr`, with the `uncased` feature | the same |
/// | a tuple of these, or a reference to one of these | likewise |
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a key type",
    note = "use strings, bytes, `char`, `bool`, integers, slices of integers or tuples",
    note = "`UniCase` and `Ascii` need this crate's `unicase` feature, and `UncasedStr` its `uncased` feature"
)]
pub trait CodegenKey: AsQuery {}
impl<K: AsQuery + ?Sized> CodegenKey for K {}

impl<K: AsQuery + ?Sized> AsQuery for &K {
    type Key = K::Key;

    fn as_query(&self) -> impl Query<K::Key> {
        K::as_query(self)
    }
}

macro_rules! keys {
    ($([$($generics:tt)*] $given:ty => $key:ty;)*) => {$(
        impl<$($generics)*> AsQuery for $given {
            type Key = $key;

            #[inline]
            fn as_query(&self) -> impl Query<$key> {
                self
            }
        }
    )*};
    ($($same:ident)*) => { keys! { $([] $same => $same;)* } };
}
keys!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize char bool);
keys! {
    [] str => &'static str;
    [] String => &'static str;
    [const N: usize] [u8; N] => [u8; N];
}
#[cfg(feature = "unicase")]
keys! {
    [S: AsRef<str>] unicase::UniCase<S> => unicase::UniCase<&'static str>;
    [S: AsRef<str>] unicase::Ascii<S> => unicase::Ascii<&'static str>;
}
#[cfg(feature = "uncased")]
keys!([] uncased::UncasedStr => &'static uncased::UncasedStr;);

impl<T: 'static> AsQuery for [T]
where
    &'static [T]: Key,
    for<'a> &'a [T]: Query<&'static [T]>,
{
    type Key = &'static [T];

    fn as_query(&self) -> impl Query<Self::Key> {
        self
    }
}

impl<T> AsQuery for Vec<T>
where
    [T]: AsQuery,
{
    type Key = <[T] as AsQuery>::Key;

    fn as_query(&self) -> impl Query<Self::Key> {
        self.as_slice().as_query()
    }
}

macro_rules! tuples {
    () => {};
    ($first:ident $($rest:ident)*) => {
        impl<$first: AsQuery, $($rest: AsQuery),*> AsQuery for ($first, $($rest),*) {
            type Key = ($first::Key, $($rest::Key),*);

            #[allow(non_snake_case)]
            fn as_query(&self) -> impl Query<Self::Key> {
                let ($first, $($rest),*) = self;
                ($first.as_query(), $($rest.as_query()),*)
            }
        }
        tuples!($($rest)*);
    };
}
tuples!(A B C D E F G H I J K L);
