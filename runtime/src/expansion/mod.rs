//! What macro expansions and generated source call. No argument can make a lookup unsound.
//!
//! Users may commit the source that the builder writes, so these keep their signatures in every
//! release: `Aligned`, `KeyType::INFERRED`, `Values`, `TextValues::new`, `shape_of`, `shaped_set`,
//! `set`, `map` and `text_map`.

mod checks;
mod constructors;
mod values;

pub use checks::*;
pub use constructors::*;
pub use values::*;
