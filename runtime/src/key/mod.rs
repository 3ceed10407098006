//! Key types and queries, and the type-free form that lookups work on.

pub(crate) mod decode;
pub(crate) mod encoding;
pub(crate) mod kind;
pub(crate) mod probe;
pub(crate) mod query;
pub(crate) mod slices;
