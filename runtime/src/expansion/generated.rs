//! The one name that the builder's source calls. Its forms are kept in every release.

/// A set or a map of any kind, from the parts that the builder wrote.
#[doc(hidden)]
#[macro_export]
macro_rules! __generated {
    (@table $constructor:ident, $len:literal, { table: $image:tt, integers: $integers:tt, starts: $starts:tt, }) => {
        $crate::expansion::with_slices($crate::__generated!(@table $constructor, $len, $image), |__index| {
            #[allow(clippy::all, clippy::pedantic)]
            $crate::expansion::slice_at(&$integers, &$starts, __index)
        })
    };
    (@bytes $len:literal, $image:literal) => {
        *$image
    };
    (@bytes $len:literal, { file: $file:literal, checksum: $checksum:literal, }) => {
        match $crate::expansion::belonging::<$len>(::core::include_bytes!($file), $checksum) {
            ::core::option::Option::Some(__image) => *__image,
            _ => ::core::panic!("{}", ::core::concat!(
                "`", $file, "` is not the file that was written with this source; generate both again"
            )),
        }
    };
    (@table $constructor:ident, $len:literal, $image:tt) => {
        const {
            const _: () = ::core::assert!(
                $len <= ::core::primitive::isize::MAX as ::core::primitive::u64,
                "this table is too large for the target"
            );
            static IMAGE: $crate::expansion::Aligned<$len> = $crate::expansion::Aligned($crate::__generated!(@bytes $len, $image));
            $crate::__source!(Table, IMAGE);
            $crate::expansion::$constructor::<_, Table>($crate::expansion::KeyType::INFERRED)
        }
    };
    (@values values: $values:tt,) => {{
        // Data, which may happen to look like pi or have long numbers.
        #[allow(clippy::all, clippy::pedantic)]
        const {
            $crate::expansion::Values { all: &$values }
        }
    }};
    (@values scalars: $array:tt = $bytes:literal, others: $others:tt,) => {
        $crate::__scalars!($array = $bytes, $others)
    };
    (len: $len:literal, image: $image:tt,) => {
        $crate::__generated!(@table compiled_set, $len, $image)
    };
    (
        len: $len:literal, image: $image:tt,
        places: $places:literal, bits: [$start_bits:literal, $len_bits:literal], texts: $texts:literal,
    ) => {
        $crate::expansion::text_map($crate::__generated! { len: $len, image: $image, }, {
            static TEXTS: $crate::expansion::TextValues =
                $crate::expansion::TextValues::new($places, $start_bits, $len_bits, $texts);
            &TEXTS
        })
    };
    (len: $len:literal, image: $image:tt, $($values:tt)+) => {
        $crate::expansion::map(
            $crate::__generated!(@table compiled_set, $len, $image),
            $crate::__generated!(@values $($values)+),
        )
    };
    (keyless: true, len: $len:literal, image: $image:tt, $($values:tt)+) => {
        $crate::expansion::keyless_map(
            $crate::__generated!(@table slots, $len, $image),
            $crate::__generated!(@values $($values)+),
        )
    };
}

/// Declares a type that stands for the table in a static.
#[doc(hidden)]
#[macro_export]
macro_rules! __source {
    ($name:ident, $image:ident) => {
        struct $name;
        impl $crate::expansion::Source for $name {
            const IMAGE: ::core::option::Option<&'static $crate::expansion::Image<'static>> =
                // In braces, since before Rust 1.89 a call would not keep its argument alive.
                ::core::option::Option::Some { 0: &$crate::expansion::open(&$image.0) };
        }
    };
}

pub use crate::{__generated as generated, __source as source};
