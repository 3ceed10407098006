//! From a hash to a slot. `placer` is whichever of these an image has.

pub(crate) mod graph;
pub(crate) mod placer;
pub(crate) mod skewed;
pub(crate) mod two_level;
