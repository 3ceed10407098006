//! The least that a lookup of an integer can do: a multiply, a shift and a comparison, with the key and its
//! value in the slot. No byte is spared for it.

use harness::{Contender, contender};

include!(concat!(env!("OUT_DIR"), "/limit.rs"));
