//! Which types are keys, and how a query becomes a [`Probe`].

use crate::key::kind::Kind;
use crate::key::probe::{Parts, Probe, flatten};
use core::marker::PhantomData;

/// The hidden side of [`Key`].
pub trait HasKind {
    /// What the type can hold.
    const KIND: Kind;
}

/// A type that a table's keys can have. This trait is sealed.
///
/// The key types are `&str`, `&[u8]`, `[u8; N]`, `char`, `bool`, every integer type, tuples of up
/// to 12 of those, slices of integers such as `&[u32]`, and your own types that implement [`Encode`].
///
/// The `unicase` feature adds `UniCase<&str>` and `Ascii<&str>`, and the `uncased` feature adds
/// `&UncasedStr`. Their tables ignore case.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a key type",
    note = "use `&str`, `&[u8]`, `[u8; N]`, `char`, `bool`, an integer, a tuple of them or a slice of integers",
    note = "`UniCase` and `Ascii` need the `unicase` feature, and `UncasedStr` the `uncased` feature"
)]
pub trait Key: HasKind {}
impl<K: HasKind> Key for K {}

/// A key type that has longest matches.
#[diagnostic::on_unimplemented(
    message = "only tables of strings or bytes have longest matches, and `{Self}` is neither"
)]
pub trait TextKey: HasKind {}

/// The hidden side of [`Query`].
pub trait ToProbe<K> {
    /// Lends the probe, which may borrow from temporaries, to `visit`.
    fn with_probe<R>(&self, visit: impl FnOnce(Probe<'_>) -> R) -> R;

    /// The same, with a visitor of its own for a text. rustc then inlines that one, however large the other is.
    #[inline(always)]
    fn with_text_or_probe<R>(
        &self,
        _visit_text: impl FnOnce(&[u8]) -> R,
        visit: impl FnOnce(Probe<'_>) -> R,
    ) -> R {
        self.with_probe(visit)
    }
}

/// A type that can be looked up in a table with keys of type `K`. This trait is sealed.
///
/// | `K` | queries |
/// | --- | --- |
/// | `&str`, or a caseless type | anything `AsRef<str>` |
/// | `&[u8]`, `[u8; N]` | anything `AsRef<[u8]>` |
/// | `&[u32]` and the like | anything `AsRef<[u32]>` |
/// | an integer, `char`, `bool`, an [`Encode`] type | `K` and `&K` |
/// | a tuple | a tuple of queries for its fields, and a reference to one |
#[diagnostic::on_unimplemented(
    message = "a table of `{K}` keys cannot be queried with `{Self}`",
    note = "for a text behind a pointer, such as an `Arc<String>`, pass `key.as_str()` or `key.as_bytes()`",
    note = "an integer must have the table's own type, such as `&u32::from(key)`"
)]
pub trait Query<K>: ToProbe<K> {}
impl<K, Q: ToProbe<K> + ?Sized> Query<K> for Q {}

/// Makes your own type a key, through an injective encoding as another key type.
///
/// Values that differ must have encodings that differ. The builder reports two keys with one
/// encoding as a duplicate.
///
/// ```
/// use phf_filter::{Encode, Filter, Query, phf_filter};
///
/// struct Endpoint {
///     host: String,
///     port: u16,
/// }
///
/// impl Encode for Endpoint {
///     type Key = (&'static str, u16);
///     fn encode(&self) -> impl Query<Self::Key> {
///         (&self.host, self.port)
///     }
/// }
///
/// static ALLOWED: Filter<Endpoint> = phf_filter![("db", 5432), ("cache", 6379)].encoded();
/// assert!(ALLOWED.contains(&Endpoint { host: "db".into(), port: 5432 }));
/// ```
pub trait Encode {
    /// The key type that values are encoded as.
    type Key: Key;

    /// This value's encoding. It may borrow from the value.
    fn encode(&self) -> impl Query<Self::Key>;
}

impl<T: Encode> HasKind for T {
    const KIND: Kind = T::Key::KIND;
}

/// Implements [`ToProbe`] for a type and a reference to it, which is what iterators yield.
macro_rules! probe_by_value_or_reference {
    ([$($generics:tt)*] $key:ty, $query:ty, |$this:ident, $visit:ident| $body:expr) => {
        impl<$($generics)*> ToProbe<$key> for $query {
            #[inline(always)]
            fn with_probe<R>(&self, $visit: impl FnOnce(Probe<'_>) -> R) -> R {
                let $this = self;
                $body
            }
        }
        impl<$($generics)*> ToProbe<$key> for &$query {
            #[inline(always)]
            fn with_probe<R>(&self, visit: impl FnOnce(Probe<'_>) -> R) -> R {
                <$query as ToProbe<$key>>::with_probe(self, visit)
            }
        }
    };
}

probe_by_value_or_reference!([T: Encode] T, T, |key, visit| key.encode().with_probe(visit));

macro_rules! text_key {
    ([$($generics:tt)*] $key:ty, $borrowed:ty, $kind:expr) => {
        impl<$($generics)*> HasKind for $key {
            const KIND: Kind = $kind;
        }
        impl<$($generics)*> TextKey for $key {}

        impl<Q: AsRef<$borrowed> + ?Sized, $($generics)*> ToProbe<$key> for Q {
            #[inline(always)]
            fn with_probe<R>(&self, visit: impl FnOnce(Probe<'_>) -> R) -> R {
                visit(Probe::Text(AsRef::<[u8]>::as_ref(self.as_ref())))
            }

            #[inline(always)]
            fn with_text_or_probe<R>(
                &self,
                visit_text: impl FnOnce(&[u8]) -> R,
                _: impl FnOnce(Probe<'_>) -> R,
            ) -> R {
                visit_text(AsRef::<[u8]>::as_ref(self.as_ref()))
            }
        }
    };
}
text_key!([] & str, str, Kind::Str);
text_key!([] & [u8], [u8], Kind::Bytes);
text_key!([const N: usize] [u8; N], [u8], Kind::Array(N));
#[cfg(feature = "unicase")]
text_key!([] unicase::UniCase<&str>, str, Kind::Caseless { unicode: true });
#[cfg(feature = "unicase")]
text_key!([] unicase::Ascii<&str>, str, Kind::Caseless { unicode: false });
#[cfg(feature = "uncased")]
text_key!([] & uncased::UncasedStr, str, Kind::Caseless { unicode: false });

/// Calls a macro once for each integer type.
macro_rules! for_each_integer {
    ($each:ident) => {
        $crate::key::query::for_each_integer!($each: u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
    };
    ($each:ident: $($int:ident)*) => { $($each!($int);)* };
}
pub(crate) use for_each_integer;

/// The [`Integer`] for a value of the type `$int`. A macro, so that const functions can use it.
macro_rules! integer {
    ($value:expr, $int:ident) => {
        $crate::key::probe::Integer {
            value: $value as u128,
            wide: $int::BITS == 128,
            negative: $int::MIN != 0 && ($value as i128) < 0,
        }
    };
}
pub(crate) use integer;

macro_rules! integer_key {
    ($int:ident) => {
        impl HasKind for $int {
            const KIND: Kind = Kind::Integer { bits: $int::BITS, signed: $int::MIN != 0 };
        }
        probe_by_value_or_reference!([] $int, $int, |key, visit| visit(Probe::Integer(integer!(*key, $int))));
    };
}
for_each_integer!(integer_key);

impl HasKind for bool {
    const KIND: Kind = Kind::Bool;
}
probe_by_value_or_reference!([] bool, bool, |key, visit| visit(Probe::Integer(integer!(*key, u8))));

impl HasKind for char {
    const KIND: Kind = Kind::Char;
}
probe_by_value_or_reference!([] char, char, |key, visit| visit(Probe::Char(*key)));

/// Calls a macro once for each tuple length, with a `(key query field)` group for each field.
macro_rules! for_each_tuple {
    ($each:ident) => {
        $crate::key::query::for_each_tuple!($each []
            (K0 Q0 0) (K1 Q1 1) (K2 Q2 2) (K3 Q3 3) (K4 Q4 4) (K5 Q5 5)
            (K6 Q6 6) (K7 Q7 7) (K8 Q8 8) (K9 Q9 9) (K10 Q10 10) (K11 Q11 11));
    };
    ($each:ident [$($done:tt)*]) => {};
    ($each:ident [$($done:tt)*] $next:tt $($rest:tt)*) => {
        $each!($($done)* $next);
        $crate::key::query::for_each_tuple!($each [$($done)* $next] $($rest)*);
    };
}
pub(crate) use for_each_tuple;

macro_rules! tuple_key {
    ($(($key:ident $query:ident $field:tt))*) => {
        impl<$($key: HasKind),*> HasKind for ($($key,)*) {
            const KIND: Kind = Kind::tuple(&[$($key::KIND),*]);
        }
        impl<$($key, $query: ToProbe<$key>),*> Parts for TupleParts<'_, ($($key,)*), ($($query,)*)> {
            fn each(&self, visit: &mut dyn FnMut(Probe<'_>)) {
                $(self.query.$field.with_probe(|field| flatten(field, visit));)*
            }
        }
        probe_by_value_or_reference!(
            [$($key, $query: ToProbe<$key>),*] ($($key,)*), ($($query,)*),
            |key, visit| visit(Probe::Parts(&TupleParts::<($($key,)*), _>::new(key)))
        );
    };
}
for_each_tuple!(tuple_key);

/// A tuple `Q` that is a query for the tuple type `K`.
struct TupleParts<'a, K, Q> {
    query: &'a Q,
    key: PhantomData<K>,
}

impl<'a, K, Q> TupleParts<'a, K, Q> {
    fn new(query: &'a Q) -> Self {
        TupleParts { query, key: PhantomData }
    }
}
