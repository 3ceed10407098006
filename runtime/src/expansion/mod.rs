//! What macro expansions and generated source call. No argument can make a lookup unsound.
//!
//! Users may commit the source that the builder writes, so these keep their signatures in every
//! release: `generated!`, and what older source calls: `Aligned`, `KeyType::INFERRED`, `Values`,
//! `set` and `map`.

mod checks;
mod constructors;
mod generated;
mod values;

pub use crate::constant::keys::{Constant, ConstantKey};
pub use crate::constant::request::{Draft, Request};
pub use checks::*;
pub use constructors::*;
pub use generated::generated;
pub use values::*;
