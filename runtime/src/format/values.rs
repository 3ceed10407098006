//! The block of values that follows a stored map's image, in the order of its keys.

use crate::bytes::{low_bits, packed_len, part, read_packed, u8_at, u32_at};
use crate::format::error::OpenError;
use crate::key::query::for_each_integer;

/// The bytes before the values.
pub const VALUES_HEAD: usize = 16;

/// The hidden side of [`StoredValue`].
pub trait ReadValue {
    /// This type, with any reference borrowed for `'b`.
    type Read<'b>: Copy + PartialEq + core::fmt::Debug;
    /// The type's name.
    const NAME: &'static str;
    /// The letter of its kind, and the bytes of one value. A text has none, and a `usize` has 8.
    const CODE: [u8; 2];

    /// Damage gives some valid value.
    fn read(block: &[u8], index: usize) -> Self::Read<'_>;
}

/// A type that a [`StoredMap`](crate::StoredMap)'s values can have: an integer, a float, `bool`, `char`, `&str`
/// or `&[u8]`. This trait is sealed.
///
/// A map hands back `V::Read<'b>`, which is `V` with a reference that lives as long as its bytes.
#[diagnostic::on_unimplemented(
    message = "a stored map cannot have values of the type `{Self}`",
    note = "use an integer, a float, `bool`, `char`, `&str` or `&[u8]`",
    note = "for any other type, keep a `StoredSet` and a `Vec` that its positions index"
)]
pub trait StoredValue: ReadValue {}
impl<V: ReadValue> StoredValue for V {}

/// The length of the block that `bytes` start with, if it has `count` values of the type with this code.
pub(crate) const fn block_len(bytes: &[u8], count: u32, code: [u8; 2]) -> Result<usize, OpenError> {
    let Some(&[kind, width, one, other, ..]) = bytes.first_chunk::<VALUES_HEAD>() else {
        return Err(OpenError::Truncated);
    };
    // Strings are bytes too.
    if width != code[1] || (kind != code[0] && !matches!((kind, code[0]), (b's', b'y'))) {
        return Err(OpenError::WrongValueType);
    }
    let (len, bits) =
        (u32_at(bytes, 4), if width == 0 { one as u32 + other as u32 } else { 8 * width as u32 });
    if (width == 0 && bits > 57)
        || (len as u64) < VALUES_HEAD as u64 + packed_len(count as u64, bits)
    {
        return Err(OpenError::Damaged);
    }
    if len as u64 > bytes.len() as u64 {
        return Err(OpenError::Truncated);
    }
    if matches!(kind, b'U' | b'I') && one as u32 > usize::BITS {
        return Err(OpenError::TooLarge);
    }
    Ok(len as usize)
}

#[inline(always)]
fn fixed<const WIDTH: usize>(block: &[u8], index: usize) -> [u8; WIDTH] {
    let own = block
        .get(VALUES_HEAD.wrapping_add(index.wrapping_mul(WIDTH))..)
        .and_then(<[u8]>::first_chunk);
    own.copied().unwrap_or([0; WIDTH])
}

/// A text's place is its start in the pool below its length.
#[inline]
fn text(block: &[u8], index: usize) -> &[u8] {
    let (start_bits, len_bits) = (u8_at(block, 2) as u32, u8_at(block, 3) as u32);
    let place =
        read_packed(block.get(VALUES_HEAD..).unwrap_or_default(), index, start_bits + len_bits);
    let start = (place & low_bits(start_bits)).wrapping_add(u32_at(block, 12).into());
    part(block, start, place.wrapping_shr(start_bits)).unwrap_or_default()
}

macro_rules! values {
    ($($type:ty => $read:ty, $kind:expr, $width:expr, |$block:ident, $index:ident| $value:expr;)*) => {$(
        impl ReadValue for $type {
            type Read<'b> = $read;
            const NAME: &'static str = stringify!($type);
            const CODE: [u8; 2] = [$kind, $width as u8];

            #[inline(always)]
            fn read($block: &[u8], $index: usize) -> Self::Read<'_> {
                $value
            }
        }
    )*};
}

macro_rules! integer_value {
    (usize) => {
        values!(usize => usize, b'U', 8, |block, index| u64::read(block, index) as usize;);
    };
    (isize) => {
        values!(isize => isize, b'I', 8, |block, index| i64::read(block, index) as isize;);
    };
    ($int:ident) => {
        values!($int => $int, stringify!($int).as_bytes()[0], size_of::<$int>(), |block, index| {
            $int::from_le_bytes(fixed(block, index))
        };);
    };
}
for_each_integer!(integer_value);

values! {
    f32 => f32, b'f', 4, |block, index| f32::from_le_bytes(fixed(block, index));
    f64 => f64, b'f', 8, |block, index| f64::from_le_bytes(fixed(block, index));
    bool => bool, b'b', 1, |block, index| u8::read(block, index) != 0;
    char => char, b'c', 4, |block, index| char::from_u32(u32::read(block, index)).unwrap_or_default();
    &str => &'b str, b's', 0, |block, index| core::str::from_utf8(text(block, index)).unwrap_or_default();
    &[u8] => &'b [u8], b'y', 0, |block, index| text(block, index);
}
