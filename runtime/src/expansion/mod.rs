//! What macro expansions and generated source call. No argument can make a lookup unsound.
//!
//! Users may commit the source that the builder writes, so these keep their signatures in every
//! release: `generated!`, and what older source calls: `Aligned`, `KeyType::INFERRED`, `Values`,
//! `set` and `map`.

mod checks;
mod constructors;
mod generated;

pub use crate::format::image::Image;
pub use crate::quick::finder::Source;
pub use crate::tables::atomic_values::*;
pub use crate::tables::scalar_values::{native, scalars};
pub use crate::tables::value_slice::Values;
pub use checks::*;
pub use constructors::*;
pub use generated::{generated, source};
