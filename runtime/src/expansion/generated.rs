//! The one name that the builder's source calls. Its forms are kept in every release.

/// A set, a map or a text map from the parts that the builder wrote.
#[doc(hidden)]
#[macro_export]
macro_rules! __generated {
    (len: $len:literal, image: $image:literal,) => {
        const {
            const _: () = ::core::assert!(
                $len <= ::core::primitive::isize::MAX as ::core::primitive::u64,
                "this table is too large for the target"
            );
            static IMAGE: $crate::expansion::Aligned<$len> = $crate::expansion::Aligned(*$image);
            const SHAPE: (
                ::core::primitive::u32,
                ::core::primitive::u128,
                ::core::primitive::u128,
            ) = $crate::expansion::shape_of(&IMAGE.0);
            $crate::expansion::shaped_set::<_, { SHAPE.0 }, { SHAPE.1 }, { SHAPE.2 }>(
                $crate::expansion::KeyType::INFERRED,
                &IMAGE.0,
            )
        }
    };
    (len: $len:literal, image: $image:literal, values: $values:tt,) => {
        $crate::expansion::map(
            $crate::__generated! { len: $len, image: $image, },
            // Data, which may happen to look like pi or have long numbers.
            #[allow(clippy::all, clippy::pedantic)]
            const {
                $crate::expansion::Values { all: &$values }
            },
        )
    };
    (
        len: $len:literal, image: $image:literal,
        places: $places:literal, bits: [$start_bits:literal, $len_bits:literal], texts: $texts:literal,
    ) => {
        $crate::expansion::text_map($crate::__generated! { len: $len, image: $image, }, {
            static TEXTS: $crate::expansion::TextValues =
                $crate::expansion::TextValues::new($places, $start_bits, $len_bits, $texts);
            &TEXTS
        })
    };
}

pub use crate::__generated as generated;
