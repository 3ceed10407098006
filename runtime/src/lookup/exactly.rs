//! A type for all that a macro knows of its table, so that even a lookup that is called has it as constants.

use crate::bytes::read;
use crate::hash::seeds::Seeds;
use crate::image::header::{Cell, Header};
use crate::image::shape::{Known, Pattern, RowConstants, Shape};
use crate::lookup::row_form::RowForm;

/// The whole shape is known. So are the sizes, with one plus any length that all keys have, and the seed and range
/// of rows, unless those are zero.
#[derive(Debug)]
pub struct Exactly<const SHAPE: u32, const SIZES: u128, const ROWS: u128>;

impl<const SHAPE: u32, const SIZES: u128, const ROWS: u128> Known for Exactly<SHAPE, SIZES, ROWS> {
    const PATTERN: Pattern = Pattern::only(Shape::from_code(SHAPE));
    const SIZES: Option<[u32; 3]> = match SIZES {
        0 => None,
        _ => Some([SIZES as u32, (SIZES >> 32) as u32, (SIZES >> 64) as u32]),
    };
    const LENGTH: Option<usize> = ((SIZES >> 96) as usize).checked_sub(1);
    const ROWS: Option<RowConstants> = match Shape::from_code(SHAPE) {
        shape if ROWS != 0 && shape.holds(Cell::Row) => Some(RowConstants {
            seeds: Seeds::new(ROWS as u64),
            range_at: RowForm::of(shape).range_at(SIZES as u32),
            range: [(ROWS >> 64) as u32, (ROWS >> 96) as u32],
        }),
        _ => None,
    };
    type AnySize = Exactly<SHAPE, 0, 0>;
}

/// The parameters of `Exactly`. With the sizes, a lookup need not work out where its sections lie. Small
/// tables have few different ones, so they still share their code.
#[inline]
pub const fn shape_of(image: &[u8]) -> (u32, u128, u128) {
    let Ok(header) = Header::parse(image) else { return (0, 0, 0) };
    let shape = Shape::of(&header);
    let mut sizes =
        header.slots as u128 | (header.buckets as u128) << 32 | (header.shards as u128) << 64;
    if let (Cell::Keyword | Cell::Text | Cell::Row, Some(len)) =
        (header.cell, header.tag.one_length())
    {
        sizes |= (len as u128 + 1) << 96;
    }
    if !shape.holds(Cell::Row) {
        return (shape.code(), sizes, 0);
    }
    let range = read(image, RowForm::of(shape).range_at(header.slots), 8);
    (shape.code(), sizes, header.seed as u128 | (range as u128) << 64)
}
