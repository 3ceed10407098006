//! `UniCase`, `Ascii` and `UncasedStr` as key types.

use phf_filter::builder::Builder;
use phf_filter::{Filter, Map, OpenError, Set, StoredSet, phf_filter, phf_map, phf_match, phf_set};
use uncased::UncasedStr;
use unicase::{Ascii, UniCase};

const QUERIES: [&str; 12] =
    ["", "Host", "HOST", "hoſt", "hos", "Maße", "MASSE", "masse", "É", "é", "k", "\u{212a}"];

#[test]
fn a_table_compares_keys_as_their_type_does() {
    static UNICODE: Map<UniCase<&str>, u8> = phf_map! {
        UniCase::ascii("host") => 0, UniCase::unicode("Maße") => 1, UniCase::new("é") | UniCase::ascii("K") => 2,
    };
    static ASCII: Set<Ascii<&str>> =
        phf_set![Ascii::new("host"), Ascii::new("Maße"), Ascii::new("é")];
    static UNCASED: Set<&UncasedStr> =
        phf_set![UncasedStr::new("host"), uncased::UncasedStr::new(concat!("Ma", "ße"))];

    assert_eq!(
        UNICODE.keys().map(UniCase::into_inner).collect::<Vec<_>>(),
        ["host", "Maße", "é", "K"]
    );
    assert_eq!(ASCII.iter().map(Ascii::into_inner).collect::<Vec<_>>(), ["host", "Maße", "é"]);
    assert_eq!(UNCASED.iter().map(UncasedStr::as_str).collect::<Vec<_>>(), ["host", "Maße"]);
    for query in QUERIES {
        let key = UniCase::new(query);
        assert_eq!(
            UNICODE.get_entry(&key),
            UNICODE.entries().find(|(own, _)| *own == key),
            "{query}"
        );
        let key = Ascii::new(query.to_owned());
        assert_eq!(ASCII.contains(&key), ASCII.iter().any(|own| own == key), "{query}");
        let key = UncasedStr::new(query);
        assert_eq!(UNCASED.contains(key), UNCASED.iter().any(|own| own == key), "{query}");
        assert_eq!(UNCASED.contains(query), UNCASED.contains(key));
    }
    assert_eq!(UNICODE.longest_prefix("MASSES"), Some((5, &1)));
}

#[test]
fn other_macros_take_them() {
    let filter = phf_filter![Ascii::new("Host")];
    assert!(filter.contains("hOST") && !filter.contains("hoſt"));
    let arm = |key: UniCase<&str>| phf_match!(key, UniCase::ascii("host") => 1, _ => 0);
    assert_eq!([arm("HOſT".into()), arm("hose".into())], [1, 0]);
}

#[test]
fn the_builder_takes_the_case_from_the_type() {
    let keys = ["Host", "Maße"];
    let unicode = Builder::<UniCase<&str>>::new().keys(keys).build_set().unwrap().to_bytes();
    let set = StoredSet::<UniCase<&str>>::from_bytes(&unicode).unwrap();
    assert_eq!(set.get_key("MASSE").map(UniCase::into_inner), Some("Maße"));

    let ascii = Builder::<&UncasedStr>::new().keys(keys).build_filter().unwrap();
    assert!(ascii.contains("HOST") && !ascii.contains("MASSE"));

    for builder in
        [Builder::<Ascii<&str>>::new().ignore_case(false), Builder::new().ignore_unicode_case(true)]
    {
        let error = builder.keys(keys).build_filter().unwrap_err().to_string();
        assert!(error.starts_with("the key type already says"), "{error}");
    }
}

#[test]
fn a_table_that_treats_case_otherwise_does_not_open() {
    let image = |builder: Builder<&str>| builder.keys(["Maße"]).build_filter().unwrap().to_bytes();
    let (exact, unicode) = (image(Builder::new()), image(Builder::new().ignore_unicode_case(true)));
    let refusal = Some(OpenError::WrongKeyType);
    assert_eq!(Filter::<UniCase<&str>>::from_bytes(&exact).err(), refusal);
    assert_eq!(Filter::<&UncasedStr>::from_bytes(&exact).err(), refusal);
    assert_eq!(Filter::<Ascii<&str>>::from_bytes(&unicode).err(), refusal);
}
