//! `phf_filter!` with every kind of key, in every position.

mod common;

use common::HTML_ENTITIES;
use phf_filter::builder::{Algorithm, Builder, Optimize};
use phf_filter::{Filter, phf_filter};

#[test]
fn strings() {
    static KEYS: Filter<&str> = phf_filter![
        "if",
        "",
        r#"a "raw" \n"#,
        "\x6b\u{e9}\n",
        "line \
        joined",
        "a key that is well past sixteen bytes",
    ];
    for key in
        ["if", "", "a \"raw\" \\n", "ké\n", "line joined", "a key that is well past sixteen bytes"]
    {
        assert!(KEYS.contains(key), "{key:?}");
    }
    assert!(!KEYS.contains("i") && !KEYS.contains("a key that is well past sixteen byteS"));
    let owned = String::from("if");
    assert!(
        KEYS.contains(&owned)
            && KEYS.contains(&owned.as_str())
            && KEYS.contains(&Box::<str>::from("if"))
    );
    assert_eq!(
        (KEYS.len(), KEYS.is_exact(), KEYS.false_positive_rate(), KEYS.false_negative_rate()),
        (6, true, 0.0, 0.0)
    );
}

#[test]
fn bytes_characters_and_booleans() {
    static MAGIC: Filter<&[u8]> = phf_filter![b"GIF8", b"\x89PNG", br"\x", [1, 2], &[b'a'; 3]];
    assert!(
        MAGIC.contains(b"\x89PNG")
            && MAGIC.contains(&vec![1, 2])
            && MAGIC.contains(&b"aaa"[..])
            && MAGIC.contains(b"\\x")
    );
    assert!(!MAGIC.contains(b"GIF"));
    static VOWELS: Filter<char> = phf_filter! { ignore_case = true; 'a', 'E', 'é', '\u{10ffff}' };
    assert!(
        VOWELS.contains(&'A')
            && VOWELS.contains(&'e')
            && VOWELS.contains(&char::MAX)
            && !VOWELS.contains(&'É')
    );
    static YES: Filter<bool> = phf_filter![true];
    assert!(YES.contains(&true) && !YES.contains(&false));
}

#[test]
fn integers_are_found_whichever_type_is_declared() {
    macro_rules! check {
        ($keys:tt as $($int:ty),*) => {$({
            const EXACT: Filter<$int> = phf_filter! $keys;
            let keys: &[$int] = &$keys;
            for query in (-130..130).filter_map(|query| <$int>::try_from(query).ok()).chain([<$int>::MIN, <$int>::MAX]) {
                assert_eq!(EXACT.contains(&query), keys.contains(&query), "{query}");
                assert_eq!(EXACT.const_contains(&query), keys.contains(&query), "{query}");
            }
        })*};
    }
    check!(
        [0, 0x10, 0b11, 0o17, 1_27] as u8,
        u16,
        u32,
        u64,
        u128,
        usize,
        i8,
        i16,
        i32,
        i64,
        i128,
        isize
    );
    check!([-128, -0x1, -0, 127] as i8, i16, i32, i64, i128, isize);
    check!([0xffff_ffff_ffff_ffff, 1, 0x8000_0000_0000_0000] as u64, u128, i128);
    check!([-170141183460469231731687303715884105728, -1, 170141183460469231731687303715884105727]
        as i128);
    check!([340282366920938463463374607431768211455, 1] as u128);
    check!([b'a', 7u8, 9] as u8);

    static NARROW: Filter<i8> = phf_filter! { bits = 20; -1, 5 };
    static WIDE: Filter<i128> = phf_filter! { bits = 20; -1, 5 };
    assert!(NARROW.contains(&-1) && WIDE.contains(&-1) && !WIDE.contains(&i128::from(u64::MAX)));
}

#[test]
fn in_a_const_a_let_and_a_generic_function() {
    const PORTS: Filter<u16> = phf_filter![22, 80];
    fn in_generic<T>(_: T) -> Filter<&'static str> {
        phf_filter!["a"]
    }
    let (words, numbers) = (phf_filter!["a", "b"], phf_filter![1, 2]);
    assert!(
        PORTS.contains(&80)
            && words.contains("b")
            && numbers.contains(&2u8)
            && in_generic(()).contains("a")
    );
    let empty: Filter<&str> = phf_filter![];
    assert!(empty.is_empty() && !empty.contains(""));
}

#[test]
fn is_sync_and_debug() {
    static WORDS: Filter<&str> = phf_filter! { bits = 4; "hidden" };
    let shown = std::thread::spawn(|| format!("{WORDS:?}")).join().unwrap();
    assert!(shown.contains("len: 1") && shown.contains("0.0625"), "{shown}");
}

#[test]
fn the_macro_and_the_builder_give_the_same_bytes_and_answers() {
    macro_rules! same {
        ($builder:expr, $($options:tt)*) => {
            let from_macro: Filter<&str> = phf_filter! { $($options)* file = "tests/data/html_entities.txt" };
            let built = $builder.keys(HTML_ENTITIES.lines()).build_filter().unwrap();
            assert!(from_macro.as_bytes() == built.as_bytes(), "{}", stringify!($($options)*));
            assert!(HTML_ENTITIES.lines().all(|key| from_macro.contains(key)));
            // The two run different code, and must accept the same others too.
            for text in (0..3000).filter_map(|at| HTML_ENTITIES.get(at..at + at % 100)) {
                assert_eq!(from_macro.contains(text), built.contains(text), "{text:?}");
            }
        };
    }
    let new = Builder::<&str>::new;
    same!(new(),);
    same!(new().fpr(0.001), fpr = 0.001,);
    same!(new().bits(7).optimize(Optimize::Size), bits = 7, optimize = size,);
    same!(new().algorithm(Algorithm::Graph).load_factor(0.5), algorithm = graph, load_factor = 0.5,);
    same!(
        new().bits(9).blake3("phf_filter"),
        bits = 9,
        hash = blake3,
        secret = env!("CARGO_PKG_NAME"),
    );

    let integers: Filter<i32> = phf_filter![-5, 1000, 70_000];
    assert_eq!(
        integers.as_bytes(),
        Builder::<i64>::new().keys([-5, 1000, 70_000]).build_filter().unwrap().as_bytes()
    );
    let tuples: Filter<(char, bool, u8)> = phf_filter![('a', true, 1), ('b', false, 2)];
    assert_eq!(
        tuples.as_bytes(),
        Builder::<(char, bool, u8)>::new()
            .keys([('a', true, 1), ('b', false, 2)])
            .build_filter()
            .unwrap()
            .as_bytes()
    );
}

#[test]
fn usize_keys_use_the_targets_width() {
    static SIZES: Filter<usize> = phf_filter! {
        0, 4096, 0xffff_ffff,
        #[cfg(target_pointer_width = "64")] 0xffff_ffff_ffff_ffff,
    };
    assert!(SIZES.contains(&usize::MAX) && SIZES.contains(&4096) && !SIZES.contains(&4097));
}

/// `scripts/cross` says what it means to run on, so that a run on the host cannot pass for it.
#[test]
fn runs_on_the_intended_target() {
    let order = if u16::from_ne_bytes([1, 0]) == 1 { "little" } else { "big" };
    let actual = format!("{} {order} {}", std::env::consts::ARCH, 8 * size_of::<&u8>());
    let compiled_for = format!(
        "{} {} {}",
        std::env::consts::ARCH,
        if cfg!(target_endian = "big") { "big" } else { "little" },
        usize::BITS
    );
    assert_eq!(actual, std::env::var("PHF_FILTER_EXPECTED_TARGET").unwrap_or(compiled_for));
}

#[test]
fn strings_serve_as_byte_keys() {
    static STRINGS: Filter<&[u8]> = phf_filter!["to", concat!("fr", "om")];
    static MIXED: phf_filter::Set<&[u8]> = phf_filter::phf_set!["to", b"\xff", "é"];
    assert!(STRINGS.contains(b"from") && !STRINGS.contains(b"\xff"));
    assert!(Filter::<&[u8]>::from_bytes(STRINGS.as_bytes()).unwrap().contains("to"));
    assert!(MIXED.iter().eq([&b"to"[..], b"\xff", "é".as_bytes()]));
    // With no declared type, they are strings.
    assert_eq!(format!("{:?}", phf_filter::phf_set!["to"]), r#"{"to"}"#);
}
