//! The structures that never change: thin fronts on `table`.

pub(crate) mod atomic_values;
pub(crate) mod comparing;
pub(crate) mod filter;
pub(crate) mod iter;
pub(crate) mod keyless_map;
pub(crate) mod longest_matches;
pub(crate) mod map;
pub(crate) mod perfect_hash;
pub(crate) mod scalar_values;
pub(crate) mod set;
pub(crate) mod shared_methods;
pub(crate) mod sorted_hashes;
pub(crate) mod storage;
pub(crate) mod stored_iter;
pub(crate) mod stored_map;
pub(crate) mod stored_set;
pub(crate) mod table;
pub(crate) mod text_map;
pub(crate) mod text_values;
pub(crate) mod value_slice;
