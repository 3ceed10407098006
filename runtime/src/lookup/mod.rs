//! Lookups in an image.
//!
//! `layout` says what a layout is, `layouts` has a file for each, and `opened` lists them. `finder`
//! is the function that a table's handle points to.

pub(crate) mod batch;
pub(crate) mod candidates;
pub(crate) mod exactly;
pub(crate) mod finder;
pub(crate) mod folding;
pub(crate) mod foldings;
pub(crate) mod hasher;
pub(crate) mod layout;
pub(crate) mod layouts;
pub(crate) mod lists;
pub(crate) mod opened;
pub(crate) mod placement;
pub(crate) mod range;
pub(crate) mod row_form;
pub(crate) mod slots;
