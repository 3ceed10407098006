//! A map's numbers, characters or booleans, from one literal of bytes.

/// The [`Values`](crate::expansion::Values) in these little-endian bytes, with some replaced by expressions.
#[doc(hidden)]
#[macro_export]
macro_rules! __scalars {
    ([$type:ident; $len:literal] = $bytes:literal, [$($index:literal => $other:expr,)*]) => {{
        #[allow(long_running_const_eval)]
        static __PHF_FILTER_VALUES: [::core::primitive::$type; $len] = {
            let __bytes = $crate::expansion::native::<{ $len * ::core::mem::size_of::<::core::primitive::$type>() }>(
                $bytes,
                $len,
                ::core::stringify!($type),
            );
            // SAFETY: this runs in the compiler, which refuses a static that has an invalid value.
            #[allow(unused_mut, clippy::missing_transmute_annotations, clippy::useless_transmute)]
            let mut __all: [::core::primitive::$type; $len] = unsafe { ::core::mem::transmute(__bytes) };
            $(__all[$index] = $other;)*
            __all
        };
        $crate::expansion::Values { all: &__PHF_FILTER_VALUES }
    }};
}
pub use crate::__scalars as scalars;

/// `count` little-endian values of the named type, as the target keeps them. A `usize` is given in 8 bytes.
///
/// # Panics
/// If a value does not fit the target's `usize` or `isize`.
pub const fn native<const BYTES: usize>(stored: &[u8], count: usize, name: &str) -> [u8; BYTES] {
    let (stored_width, width) = (stored.len() / count, BYTES / count);
    if let (Some(same), true) =
        (stored.first_chunk(), stored_width == width && cfg!(target_endian = "little"))
    {
        return *same;
    }
    let (mut bytes, mut index) = ([0; BYTES], 0);
    while index < count {
        let (from, to, mut offset) = (index * stored_width, index * width, 0);
        while offset < width {
            let place = if cfg!(target_endian = "big") { width - 1 - offset } else { offset };
            (bytes[to + place], offset) = (stored[from + offset], offset + 1);
        }
        while offset < stored_width {
            let is_negative = name.as_bytes()[0] == b'i' && stored[from + width - 1] >= 0x80;
            assert!(
                stored[from + offset] == if is_negative { 0xff } else { 0 },
                "a value does not fit this target's `usize` or `isize`; use a `value_type` of 64 bits"
            );
            offset += 1;
        }
        index += 1;
    }
    bytes
}
