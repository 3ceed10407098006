//! The module paths that phf has, so that code written for it compiles.

/// Names `T` in an alias whose other parameter `T` has no use for.
pub trait Unused<T> {
    /// `T`.
    type Is;
}

impl<U: ?Sized, T> Unused<T> for U {
    type Is = T;
}

/// phf's names for a [`Map`](crate::Map) and its iterators, with phf's type parameters.
pub mod map {
    use super::Unused;
    pub use crate::tables::map::{Entries, Map};
    use crate::tables::{map, set};

    /// Another name for [`iter::Keys`](crate::iter::Keys).
    pub type Keys<'a, K, V> = <V as Unused<set::Keys<'a, K>>>::Is;
    /// Another name for [`iter::Values`](crate::iter::Values).
    pub type Values<'a, K, V> = <K as Unused<map::Values<'a, V>>>::Is;
}

/// phf's names for a [`Set`](crate::Set) and its iterator.
pub mod set {
    pub use crate::tables::set::{Keys as Iter, Set};
}

/// The same as [`map`], since every map keeps its order.
pub mod ordered_map {
    pub use super::map::{Entries, Keys, Values};
    pub use crate::tables::map::OrderedMap;
}

/// The same as [`set`], since every set keeps its order.
pub mod ordered_set {
    pub use super::set::Iter;
    pub use crate::tables::set::OrderedSet;
}
