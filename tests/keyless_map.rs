//! Maps that store no keys.

mod common;

use phf_filter::builder::{Builder, Error};
use phf_filter::{KeylessMap, phf_keyless_map};

macro_rules! numbered {
    ($($option:tt)*) => {
        phf_keyless_map! { $($option)*, file = "tests/data/numbered.csv", value_column = 2, value_type = u16, header = false }
    };
}

#[test]
fn members_get_their_own_values_and_others_the_rate() {
    static MAPS: [KeylessMap<&str, u16>; 7] = [
        numbered!(bits = 8),
        numbered!(fpr = 0.1, ignore_case = true),
        numbered!(bits = 0),
        numbered!(bits = 0, optimize = size),
        numbered!(bits = 5, optimize = size),
        numbered!(bits = 3, load_factor = 0.5),
        numbered!(bits = 4, hash = blake3, secret = "test"),
    ];
    assert_eq!(
        MAPS.map(|map| 1.0 / map.false_positive_rate()).map(f64::round),
        [256.0, 16.0, 1.0, 1.0, 32.0, 8.0, 16.0]
    );
    for map in &MAPS {
        assert!(
            (1..=map.len())
                .all(|number| map.get(&format!("key{number}")) == Some(&(number as u16)))
        );
        let others =
            Vec::from_iter((0..20_000).filter_map(|number| map.get(&format!("other{number}"))));
        assert!(map.len() == 600 && others.iter().all(|value| (1..=600).contains(*value)));
        common::assert_rate(others.len(), 20_000, map.false_positive_rate());
    }
    assert_eq!(MAPS[1].get("KEY7"), Some(&7));
    // The header and the padding take 72 bytes.
    assert!(8 * (MAPS[0].size_in_bytes() - 72) <= 600 * (3 + 8 + 16));
}

#[test]
fn any_keys_and_any_constants() {
    const fn twice(number: u8) -> u8 {
        2 * number
    }
    static CALLS: KeylessMap<char, fn(u8) -> u8> =
        phf_keyless_map! { bits = 32; 'a'..='c' | 'z' => twice, 'q' => |_| 0 };
    static PAIRS: KeylessMap<(&str, i8), &str> =
        phf_keyless_map! { bits = 20; ("a", -1) => "x", ("b", 1) => "y" };
    const PORTS: KeylessMap<u16, Option<u8>> =
        phf_keyless_map! { bits = 0; 22 => Some(1), 80 => None };
    static EMPTY: KeylessMap<&str, u8> = phf_keyless_map! { bits = 0 };
    assert_eq!(
        ['b', 'q', 'r'].map(|key| CALLS.get(&key).map(|call| call(4))),
        [Some(8), Some(0), None]
    );
    assert_eq!((PAIRS.get(&("b", 1)), PAIRS.contains_key(&("b", -1))), (Some(&"y"), false));
    const _: () = assert!(matches!(PORTS.const_get(&22), Some(Some(1))));
    assert_eq!(
        (PORTS.get(&80), EMPTY.get(""), EMPTY.false_positive_rate()),
        (Some(&None), None, 0.0)
    );
}

#[test]
fn the_builder_needs_a_rate_and_denies_no_member() {
    let builder = Builder::<u8>::new().entries([(1, "2")]);
    for (builder, blamed) in [
        (builder.clone(), "bits"),
        (builder.clone().bits(33), "bits"),
        (builder.bits(8).fnr(0.1), "fnr"),
    ] {
        assert!(
            matches!(builder.build_keyless_map_source(), Err(Error::InvalidOption { option, .. }) if option == blamed)
        );
    }
}
