//! What macro expansions and generated source call. No argument can make a lookup unsound.
//!
//! Users may commit the source that the builder writes, so `Aligned`, `KeyType::INFERRED`, `Values`,
//! `shape_of`, `shaped_set`, `set` and `map` keep their signatures in every release.

mod checks;
mod constructors;
mod values;

pub use checks::*;
pub use constructors::*;
pub use values::*;
