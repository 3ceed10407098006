//! A file's numbers, characters and booleans reach the compiler as bytes.

use phf_filter::{Map, phf_map};

#[test]
fn a_files_values_keep_their_type_and_order_on_every_target() {
    macro_rules! column {
        ($type:ty, $column:literal $($entry:tt)*) => {{
            static MAP: Map<&str, $type> =
                phf_map! { file = "tests/data/scalars.csv", column = "key", value_column = $column, value_type = $type $($entry)* };
            Vec::from_iter(MAP.values().copied())
        }};
    }
    assert_eq!(column!(u32, "unsigned"), [1, 0x0102_0304, 7]);
    assert_eq!(column!(usize, "unsigned"), [1, 0x0102_0304, 7]);
    assert_eq!(
        column!(u128, "unsigned"; "more" => 1 << 100, "last" => 9),
        [1, 0x0102_0304, 7, 1 << 100, 9]
    );
    assert_eq!(column!(i16, "signed"), [-1, 258, i16::MIN]);
    assert_eq!(column!(isize, "signed"), [-1, 258, -32_768]);
    assert_eq!(column!(f32, "float"), [1.5, -0.25, 1e30]);
    assert_eq!(column!(f64, "float"), [1.5, -0.25, 1e30]);
    assert_eq!(column!(bool, "flag"; "more" => 1 > 0), [true, false, true, true]);
    assert_eq!(column!(char, "letter"; "more" => char::MAX), ['a', 'é', '😀', char::MAX]);
}
