//! Text maps: from literals and files, with shared values. `user_crates` has generated source.

use phf_filter::{TextMap, phf_set, phf_text_map};

static TYPES: TextMap<&str> = phf_text_map! {
    ignore_case = true;
    "CSS" => "text/css",
    "jpg" | "jpeg" => concat!("image/", "jpeg"),
    #[cfg(any())]
    "gone" => "unused",
    "" => "",
    "é" => "\"ü\u{202e}\n",
};

#[test]
fn lookups_and_order() {
    assert_eq!(
        (TYPES.get("css"), TYPES.get("JPEG"), TYPES.get("gone")),
        (Some("text/css"), Some("image/jpeg"), None)
    );
    assert_eq!(
        (&TYPES["é"], TYPES.get_entry("css"), TYPES.get_index("")),
        ("\"ü\u{202e}\n", Some(("CSS", "text/css")), Some(3))
    );
    assert!(TYPES.values().rev().skip(1).eq(["", "image/jpeg", "image/jpeg", "text/css"]));
    assert!(TYPES.entries().eq(TYPES.keys().zip(TYPES.values())) && TYPES.index(5).is_none());
    const JPG: &str = TYPES.const_get("jpg").unwrap();
    assert_eq!((JPG, TYPES.const_get("png")), ("image/jpeg", None));
}

#[test]
fn equal_values_are_stored_once() {
    let map: TextMap<u8> =
        phf_text_map! { 1 => "a long shared text", 2 => "b", 3 => "a long shared text" };
    assert!(std::ptr::eq(&map[&1], &map[&3]));
    assert!(map.size_in_bytes() < phf_set![1u8, 2, 3].size_in_bytes() + 2 * map[&1].len());
}

#[test]
fn from_a_file() {
    static NAMES: TextMap<char> = phf_text_map! {
        file = "tests/data/names.csv", key_type = char, value_column = 2, header = false;
        '&' => "amp",
        '>' => "gt",
    };
    assert!(NAMES.entries().eq([('&', "amp"), ('é', "e, acute"), ('>', "gt")]));
}

#[test]
fn standard_traits() {
    let (ab, ba) = (phf_text_map! { 1u8 => "a", 2 => "b" }, phf_text_map! { 2 => "b", 1 => "a" });
    assert!(ab == ba && ab != phf_text_map! { 1 => "a", 2 => "c" });
    assert_eq!(format!("{ba:?}"), r#"{2: "b", 1: "a"}"#);
    assert_eq!(serde_json::to_string(&ab).unwrap(), r#"{"1":"a","2":"b"}"#);
    let empty: TextMap<u8> = phf_text_map! {};
    assert!(empty == TextMap::default() && empty.get(&0).is_none());
}
