//! A table's bytes: the header, the sections after it, and where they live. See `docs/format.md`.

pub(crate) mod checksum;
pub(crate) mod error;
pub(crate) mod header;
pub(crate) mod sections;
pub(crate) mod shape;
pub(crate) mod storage;
pub(crate) mod view;
