//! What becomes of a finished image: verification, storage, source and drawings.

pub(crate) mod graph;
pub(crate) mod image_file;
pub(crate) mod owned;
pub(crate) mod scalars;
pub(crate) mod slices;
pub(crate) mod source;
pub(crate) mod stored_values;
pub(crate) mod svg;
pub(crate) mod text_pool;
pub(crate) mod verify;
