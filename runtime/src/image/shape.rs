//! The header's fields that decide which code a lookup runs, and knowing them while compiling.

use crate::hash::seeds::Seeds;
use crate::hash::words::WordForm;
use crate::image::header::{Cell, Header, Placement, flag};

/// The flags, the placement, the cell, its width, whether there are shards, the numbers' width, and
/// whether queries are folded. Above those is the number of slots, in what would be a handle's padding.
#[derive(Clone, Copy, Debug)]
pub struct Shape(u64);

impl Shape {
    const PLACEMENT: u32 = 0xf << 8;
    const SHARDED: u32 = 1 << 24;
    const NUMBER_WIDTH: u32 = 7 << 25;
    const FOLDED: u32 = 1 << 28;

    pub(crate) const fn of(header: &Header) -> Self {
        let codes = header.placement as u32 | (header.cell as u32) << 4;
        let sharded =
            if header.shards > 1 && !matches!(header.cell, Cell::Row) { Self::SHARDED } else { 0 };
        let code = header.flags as u32
            | codes << 8
            | (header.bits as u32) << 16
            | sharded
            | header.number_width() << 25
            | if header.tag.is_folded() { Self::FOLDED } else { 0 };
        Shape(code as u64 | (header.slots as u64) << 32)
    }

    pub(crate) const fn from_code(code: u32) -> Self {
        Shape(code as u64)
    }

    /// All but the slots.
    #[inline(always)]
    pub(crate) const fn code(self) -> u32 {
        self.0 as u32
    }

    /// The header's, for a compiler that sees the handle but not the image. Zero after [`Shape::assuming`].
    #[inline(always)]
    pub(crate) const fn slots(self) -> u32 {
        (self.0 >> 32) as u32
    }

    /// Whether any of these flags is set.
    #[inline(always)]
    pub(crate) const fn has(self, flags: u8) -> bool {
        self.code() as u8 & flags != 0
    }

    #[inline(always)]
    pub(crate) const fn is_placed(self, placement: Placement) -> bool {
        self.code() & Self::PLACEMENT == (placement as u32) << 8
    }

    /// Whether gates or tags turn most other keys away.
    #[inline(always)]
    pub(crate) const fn has_gates(self) -> bool {
        self.is_placed(Placement::Gated) || self.is_placed(Placement::Tagged)
    }

    /// For the layouts that hash a short text as two words.
    #[inline(always)]
    pub(crate) const fn word_form(self) -> WordForm {
        WordForm::of(self.has(flag::ENDS_ONLY), self.has_gates())
    }

    #[inline(always)]
    pub(crate) const fn holds(self, cell: Cell) -> bool {
        self.cell_code() == cell as u32
    }

    #[inline(always)]
    pub(crate) const fn cell_code(self) -> u32 {
        self.code() >> 12 & 0xf
    }

    #[inline(always)]
    pub(crate) const fn bits(self) -> u8 {
        (self.code() >> 16) as u8
    }

    /// 0 to 4 bytes.
    #[inline(always)]
    pub(crate) const fn number_width(self) -> usize {
        ((self.code() & Self::NUMBER_WIDTH) >> 25) as usize
    }

    #[inline(always)]
    pub(crate) const fn is_sharded(self) -> bool {
        self.code() & Self::SHARDED != 0
    }

    /// Whether the table ignores Unicode case.
    #[inline(always)]
    pub(crate) const fn is_folded(self) -> bool {
        self.code() & Self::FOLDED != 0
    }

    #[inline(always)]
    pub(crate) const fn fits(self, pattern: Pattern) -> bool {
        self.code() & pattern.known == pattern.bits
    }

    /// A shape that fits `pattern` stays as it is, but the compiler now sees those bits. It loses its slots, or
    /// the constant that a rare path is passed would keep a register in the caller's loop.
    #[inline(always)]
    pub(crate) const fn assuming(self, pattern: Pattern) -> Self {
        Shape((self.code() & !pattern.known | pattern.bits) as u64)
    }
}

/// Some bits of a [`Shape`].
#[derive(Clone, Copy, Debug)]
pub struct Pattern {
    known: u32,
    bits: u32,
}

impl Pattern {
    /// Fits every shape.
    pub(crate) const ANY: Self = Pattern { known: 0, bits: 0 };

    pub(crate) const fn only(shape: Shape) -> Self {
        Pattern { known: u32::MAX, bits: shape.code() }
    }

    /// This placement, without shards.
    pub(crate) const fn placed(placement: Placement) -> Self {
        Pattern { known: Shape::PLACEMENT | Shape::SHARDED, bits: (placement as u32) << 8 }
    }

    /// This pattern, with this kind of cell.
    pub(crate) const fn holding(self, cell: Cell) -> Self {
        Pattern { known: self.known | 0xf << 12, bits: self.bits | (cell as u32) << 12 }
    }

    pub(crate) const fn with_or_without_shards(self) -> Self {
        Pattern { known: self.known & !Shape::SHARDED, bits: self.bits & !Shape::SHARDED }
    }

    /// This pattern, with shards.
    pub(crate) const fn sharded(self) -> Self {
        Pattern { known: self.known | Shape::SHARDED, bits: self.bits | Shape::SHARDED }
    }

    /// This pattern, with these flags.
    pub(crate) const fn with(self, flags: u8) -> Self {
        Pattern { known: self.known | flags as u32, bits: self.bits | flags as u32 }
    }

    /// This pattern, with none of these flags.
    pub(crate) const fn without(self, flags: u8) -> Self {
        let known =
            flags as u32 | if flags & flag::NUMBERED != 0 { Shape::NUMBER_WIDTH } else { 0 };
        Pattern { known: self.known | known, bits: self.bits & !known }
    }

    /// This pattern, with cells of this width.
    pub(crate) const fn with_bits(self, bits: u8) -> Self {
        Pattern { known: self.known | 0xff << 16, bits: self.bits | (bits as u32) << 16 }
    }

    /// Whether some shape fits both.
    pub(crate) const fn allows(self, other: Self) -> bool {
        (self.bits ^ other.bits) & self.known & other.known == 0
    }

    /// Whether every shape that fits this fits `other`.
    pub(crate) const fn implies(self, other: Self) -> bool {
        other.known & !self.known == 0 && self.allows(other)
    }

    pub(crate) const fn rules_out(self, flag: u8) -> bool {
        self.known & !self.bits & flag as u32 != 0
    }

    pub(crate) const fn may_be_folded(self) -> bool {
        self.known & !self.bits & Shape::FOLDED == 0
    }

    pub(crate) const fn is_whole(self) -> bool {
        self.known == u32::MAX
    }
}

/// What a lookup in rows would otherwise load each time. Past the cache, each such load costs about a twentieth
/// of its time, since fewer lookups then overlap.
#[derive(Clone, Copy, Debug)]
pub struct RowConstants {
    pub(crate) seeds: Seeds,
    /// The offset of the range in the image.
    pub(crate) range_at: usize,
    pub(crate) range: [u32; 2],
}

/// A type that stands for a [`Pattern`], so that a lookup can be compiled for it.
pub trait Known {
    /// What is known.
    const PATTERN: Pattern;

    /// The header's slots, buckets and shards, if they are known too.
    const SIZES: Option<[u32; 3]> = None;

    /// The length of every key, if an exact table's texts are known to have one.
    const LENGTH: Option<usize> = None;

    /// The seeds and the range of a table of rows, if they are known too.
    const ROWS: Option<RowConstants> = None;

    /// The pattern alone, so that tables of one shape share what is compiled for it.
    type AnySize: Known;
}

/// Whether a shape that fits `S` has a flag. If `S` rules that out, what it guards is not even compiled.
macro_rules! has_flag {
    ($known:ty, $shape:expr, $flag:ident) => {
        const { !<$known>::PATTERN.rules_out(flag::$flag) }
        &&$shape.has(flag::$flag)
    };
}
pub(crate) use has_flag;

/// Nothing is known: the image is opened at run time.
#[derive(Debug)]
pub struct Unknown;

impl Known for Unknown {
    const PATTERN: Pattern = Pattern::ANY;
    type AnySize = Self;
}
