//! Sets and maps that are built at run time, saved and opened.

mod common;

use common::samples::{scattered, text};
use phf_filter::builder::{Builder, Error, KeyFile, Optimize};
use phf_filter::{BernoulliSet, Filter, OpenError, Storage, StoredMap, StoredSet};

#[path = "../fuzz/src/image.rs"]
#[allow(dead_code)]
mod fuzz_image;

#[test]
fn a_set_in_every_layout_gives_positions_and_keys() {
    for count in [0, 1, 20, 700] {
        let keys = Vec::from_iter((0..count).map(text));
        for builder in common::layouts::<&str>() {
            let built = builder.ignore_case(count == 20).keys(&keys).build_set().unwrap();
            let bytes = [&[0], &built.to_bytes()[..], b"more"].concat();
            let set = StoredSet::<&str>::from_bytes(&bytes[1..]).unwrap();
            assert_eq!(
                (set.verify(), set.as_bytes(), set.len()),
                (Ok(()), built.as_bytes(), keys.len())
            );
            assert!(
                set == built && set.iter().eq(&keys) && built.iter().rev().eq(keys.iter().rev())
            );
            for index in 0..2 * count + 1 {
                let position = (index < count).then_some(index as usize);
                assert_eq!(
                    (set.get_index(&text(index)), set.contains(&text(index))),
                    (position, index < count)
                );
                assert_eq!(set.index(index as usize), position.map(|index| &*keys[index]));
            }
        }
    }
}

#[test]
fn other_kinds_of_key() {
    let integers = Builder::<i64>::new().keys((0..300).map(scattered)).build_set().unwrap();
    assert!(
        integers.iter().eq((0..300).map(scattered)) && integers.get_index(&scattered(7)) == Some(7)
    );
    let pairs = Builder::<(&str, u8)>::new()
        .build_map([((String::from("a"), 1), 'x'), ((String::new(), 2), 'y')])
        .unwrap();
    assert_eq!(format!("{pairs:?}"), r#"{("a", 1): 'x', ("", 2): 'y'}"#);
    let few = Builder::<i64>::new().keys([scattered(3)]).build_set().unwrap();
    assert!(
        few.is_subset(&integers)
            && integers.is_superset(&few)
            && !few.is_disjoint(&integers)
            && few != integers
    );
    assert!(!BernoulliSet::contains(&few.complement(), &scattered(3)));
    assert_eq!(
        serde_json::to_string(&Builder::<&str>::new().build_map([("a", 1.5)]).unwrap()).unwrap(),
        r#"{"a":1.5}"#
    );
}

#[test]
fn every_type_of_value() {
    macro_rules! round_trip {
        ($($type:ty: $values:expr;)*) => {$(
            let values: [$type; 3] = $values;
            let bytes = Builder::<u8>::new().build_map([9, 3, 200].into_iter().zip(values)).unwrap().to_bytes();
            let map = StoredMap::<u8, $type>::from_bytes(&bytes).unwrap();
            assert!(map.values().eq(values) && map.keys().eq([9, 3, 200]) && map.verify().is_ok());
            assert_eq!((map.get(&3), map.get(&4), map.get_entry(&200)), (Some(values[1]), None, Some((200, values[2]))));
            assert_eq!(map.size_in_bytes(), bytes.len());
        )*};
    }
    round_trip! {
        u8: [0, 1, 255]; u16: [0, 258, 65_535]; u32: [1, 1 << 24, 7]; u64: [u64::MAX, 1 << 40, 0]; u128: [1 << 100, 2, 3];
        i8: [-128, 0, 1]; i16: [-2, 3, 4]; i32: [i32::MIN, 5, 6]; i64: [-1, 1 << 50, 0]; i128: [i128::MIN, -1, 1];
        usize: [0, usize::MAX, 1]; isize: [isize::MIN, -1, isize::MAX];
        f32: [1.5, -0.25, f32::INFINITY]; f64: [1e300, -2.0, 0.1]; bool: [true, false, true]; char: ['a', '😀', 'é'];
        &str: ["é", "", "é"]; &[u8]: [b"\xff", b"text", b""];
    }
    let empty: StoredMap<&str, u16, _> =
        Builder::new().build_map(Vec::<(&str, u16)>::new()).unwrap();
    assert_eq!(
        StoredMap::<&str, u16>::from_bytes(empty.as_bytes()).map(|map| map.get("")),
        Ok(None)
    );
}

#[test]
fn texts_outlive_the_handle_and_generic_code_works() {
    fn first(bytes: &[u8]) -> Option<(&str, &str)> {
        StoredMap::<&str, &str>::from_bytes(bytes).ok()?.get_entry("KEY")
    }
    fn length<S: Storage>(map: &StoredMap<&str, &str, S>) -> Option<usize> {
        map.get("key").map(str::len)
    }
    let map = Builder::<&str>::new()
        .ignore_case(true)
        .build_map([(String::from("Key"), String::from("value"))])
        .unwrap();
    assert_eq!((first(map.as_bytes()), length(&map)), (Some(("Key", "value")), Some(5)));
}

#[test]
fn longest_matches_and_unicode_case() {
    let builder = Builder::<&str>::new().ignore_unicode_case(true).prefixes(true);
    let map = builder.clone().build_map([("straße", 1u8), ("a.b", 2)]).unwrap();
    assert_eq!(
        (map.longest_prefix("STRASSEN"), map.longest_suffix_at("x.A.B", b'.')),
        (Some((7, 1)), Some((3, 2)))
    );
    assert_eq!(
        (map.longest_prefix_at("a.b.c", b'.'), map.get_key("STRAẞE")),
        (Some((3, 2)), Some("straße"))
    );
    assert_eq!(builder.keys(["é"]).build_set().unwrap().longest_prefix("Été"), Some(2));
}

#[test]
fn values_from_a_file() {
    let file = KeyFile::new("tests/data/scalars.csv").column("key").value_column("signed");
    let numbers = Builder::<&str>::new().file(file.clone().value_type::<i16>());
    let map = numbers.clone().build_map([("y", 258i16), ("new", 5)]).unwrap();
    assert!(map.entries().eq([("z", -1), ("y", 258), ("x", i16::MIN), ("new", 5)]));
    let texts = Builder::<&str>::new().file(file);
    assert_eq!(texts.clone().build_map_from_files::<&str>().unwrap().get("z"), Some("-1"));
    assert!(matches!(
        numbers.clone().build_map([("y", 1i16)]),
        Err(Error::ConflictingValues { .. })
    ));
    let errors = [
        texts.build_map_from_files::<i16>().unwrap_err(),
        numbers.clone().build_map_from_files::<i32>().unwrap_err(),
        numbers.build_map_from_files::<&str>().unwrap_err(),
    ];
    assert!(
        errors
            .iter()
            .all(|error| matches!(error, Error::InvalidOption { option: "value_type", .. }))
    );
    assert!(matches!(
        Builder::<u8>::new().build_map([(1, 1u8), (1, 1)]),
        Err(Error::DuplicateKey { .. })
    ));
    assert!(Builder::<u8>::new().keys([1]).build_map([(2, 1u8)]).is_err());
    assert!(Builder::<u8>::new().bits(8).build_set().is_err());
}

#[test]
fn refusals() {
    let builder = Builder::<&str>::new();
    let bytes = builder.clone().build_map([("a", 1u32), ("b", 2)]).unwrap().to_bytes();
    let open =
        |bytes: &[u8]| StoredMap::<&str, u32>::from_bytes(bytes).and_then(|map| map.verify());
    assert!((0..bytes.len()).all(|len| open(&bytes[..len]) == Err(OpenError::Truncated)));
    assert!(
        (0..bytes.len())
            .all(|at| open(&[&bytes[..at], &[bytes[at] ^ 4], &bytes[at + 1..]].concat()).is_err())
    );
    let other_values = [
        StoredMap::<&str, i32>::from_bytes(&bytes).err(),
        StoredMap::<&str, u64>::from_bytes(&bytes).err(),
        StoredMap::<&str, char>::from_bytes(&bytes).err(),
        StoredMap::<&str, &str>::from_bytes(&bytes).err(),
        StoredMap::<&str, &str>::from_bytes(
            builder.clone().build_map([("a", b"b")]).unwrap().as_bytes(),
        )
        .err(),
    ];
    assert_eq!(other_values, [Some(OpenError::WrongValueType); 5]);
    assert_eq!(StoredMap::<u32, u32>::from_bytes(&bytes).err(), Some(OpenError::WrongKeyType));
    let (set, filter) = (
        builder.clone().keys(["a"]).build_set().unwrap(),
        builder.keys(["a"]).build_filter().unwrap(),
    );
    assert_eq!(open(set.as_bytes()), Err(OpenError::WrongStructure));
    assert_eq!(
        StoredSet::<&str>::from_bytes(filter.as_bytes()).err(),
        Some(OpenError::WrongStructure)
    );
    assert!(
        Filter::<&str>::from_bytes(&bytes).unwrap().contains("b")
            && StoredSet::<&str>::from_bytes(&bytes).is_ok()
    );
}

/// The recorded bytes are those that every target must write, and open.
#[test]
fn opens_in_a_constant() {
    static PORTS: StoredMap<&str, usize> =
        match StoredMap::from_bytes(include_bytes!("../fuzz/seeds/image/v3-map-of-numbers")) {
            Ok(map) => map,
            Err(error) => panic!("{}", error.message()),
        };
    const NAMES: StoredSet<&str> =
        match StoredSet::from_bytes(include_bytes!("../fuzz/seeds/image/v3-map-of-texts")) {
            Ok(set) => set,
            Err(error) => panic!("{}", error.message()),
        };
    const _: () = assert!(NAMES.const_contains("ssh") && !NAMES.const_contains("ftp"));
    assert!(NAMES.contains("ssh"));
    assert!(PORTS == Builder::<&str>::new().build_map([("http", 80), ("ssh", 22)]).unwrap());
    assert_eq!(
        PORTS.as_bytes(),
        Builder::<&str>::new().build_map([("ssh", 22usize), ("http", 80)]).unwrap().as_bytes()
    );
}

#[test]
fn no_damage_gives_a_panic_or_an_invalid_value() {
    let (mut random, builder) = (fastrand::Rng::with_seed(1), Builder::<&str>::new());
    let keys = || (0..90).map(text);
    let images = [
        builder.clone().build_map(keys().zip(keys().map(|text| text + "é"))).unwrap().to_bytes(),
        builder.clone().optimize(Optimize::Size).build_map(keys().zip('é'..)).unwrap().to_bytes(),
        builder.clone().build_map(keys().zip('é'..)).unwrap().to_bytes(),
        builder.build_map(keys().take(9).map(|key| (key, true))).unwrap().to_bytes(),
    ];
    for image in images {
        let (block, mut opened) =
            (StoredSet::<&str>::from_bytes(&image).unwrap().size_in_bytes(), 0);
        for _ in 0..150 {
            let mut damaged = image.clone();
            damaged[random.usize(block..block + 16)] =
                [0, 1, 57, 0xff, random.u8(..)][random.usize(..5)];
            let start = random.usize(block + 16..=image.len());
            random.fill(&mut damaged[start..]);
            (0..40).for_each(|_| damaged[random.usize(64..block)] = random.u8(..));
            opened += fuzz_image::maps(&damaged);
        }
        assert!(opened > 30, "{opened}");
    }
}
