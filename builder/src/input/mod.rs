//! Keys from every source, packed, hashed and free of repeats.

pub(crate) mod case_data;
pub(crate) mod entries;
pub(crate) mod fields;
pub(crate) mod files;
pub(crate) mod folding;
pub(crate) mod groups;
pub(crate) mod growth;
pub(crate) mod hashing;
pub(crate) mod keys;
pub(crate) mod repeats;
pub(crate) mod texts;
