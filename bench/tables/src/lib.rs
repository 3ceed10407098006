//! Our tables, from the macros. `local` queries them from this crate, and the `remote!` macro from
//! the crate that calls it, where the compiler cannot see their fields.

include!(concat!(env!("OUT_DIR"), "/tables.rs"));
