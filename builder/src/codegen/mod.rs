//! phf_codegen's calls, as a thin front on `Builder`.

pub(crate) mod keys;
pub(crate) mod tables;
