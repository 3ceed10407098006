//! Whole crates, built as users build them: editions, lints, renaming, rebuilds and build scripts.

#[path = "common/user_crate.rs"]
mod user_crate;

use phf_filter::builder::{Builder, KeyFile};
use std::fs;
use std::process::Command;
use user_crate::{Crate, ROOT};

/// Every macro, under the strictest settings.
const STRICT: &str = include_str!("data/strict.rs");

#[test]
fn strict_no_std_crates_of_every_edition() {
    for edition in [2018, 2021, 2024] {
        let user = Crate::new(&format!("edition{edition}"), edition, "phf_filter = { LIBRARY }");
        user.write("src/lib.rs", &STRICT.replace("OPTIONS,", ""))
            .write("keys.txt", "a\n")
            .cargo("clippy -- -D warnings -D clippy::pedantic");
    }
}

#[test]
fn the_readmes_first_example_runs_as_pasted() {
    let readme = include_str!("../README.md");
    let block = |start| readme.split_once(start).unwrap().1.split_once("```").unwrap().0;
    let dependency =
        block("```toml\n[dependencies]").replace(r#"path = "../phf_filter""#, "LIBRARY");
    let user = Crate::new("pasted", 2024, &dependency);
    assert_eq!(user.write("src/main.rs", block("```rust")).cargo("run"), "Some(3)\n");
}

/// The compiler refuses a constant that takes too many steps, and warns of one that takes twice as many.
#[test]
fn the_slowest_tables_with_constants_compile_without_a_warning() {
    let table = |options: &str, count: usize, key: fn(usize) -> String| {
        let keys: String = (1..count).map(|index| format!("{:?},", key(index))).collect();
        let (first, last) = (key(0), key(count - 1));
        format!(
            "{{ const FIRST: &str = {first:?};
               static SET: phf_filter::Set<&str> = phf_filter::phf_set! {{ {options} FIRST, {keys} }};
               assert_eq!([SET.get_index(FIRST), SET.get_index({last:?})], [Some(0), Some({count} - 1)]); }}"
        )
    };
    let address =
        |index| format!("https://example.com/api/v1/orga{index:04}tions/settings/notifications/");
    let tables = [
        table("", 2048, address),
        table("ignore_case = true;", 2048, address),
        // These differ only in the bit that tells a letter's case.
        table("ignore_case = true;", 2048, |index| {
            let mark = |bit: usize| ['[', '{'][index >> bit & 1];
            "the same start, ".to_owned()
                + &String::from_iter((0..11).map(mark))
                + " and the same end in all of the keys"
        }),
        table("ignore_case = true;", 2, |index| format!("{0}{index}{0}", "K".repeat(32_000))),
    ];
    let user = Crate::new("slowest", 2024, "phf_filter = { LIBRARY }");
    let output =
        user.write("src/main.rs", &format!("fn main() {{ {} }}", tables.concat())).try_cargo("run");
    assert_eq!((&*String::from_utf8_lossy(&output.stderr), output.status.success()), ("", true));
}

#[test]
fn a_renamed_dependency() {
    let user = Crate::new("renamed", 2024, r#"tables = { package = "phf_filter", LIBRARY }"#);
    for options in ["crate = ::tables,", ""] {
        let source = STRICT.replace("OPTIONS,", options).replace("::phf_filter::", "::tables::");
        user.write("src/lib.rs", &source).write("keys.txt", "a\n").cargo("build");
    }
}

#[test]
fn a_re_exporting_crate() {
    let wrapper = "pub use phf_filter::{self as inner, phf_map};
        #[macro_export]
        macro_rules! keywords { ($($key:tt)*) => { $crate::inner::phf_set! { crate = $crate::inner; $($key)* } } }";
    Crate::new("wrapper", 2024, "phf_filter = { LIBRARY }").write("src/lib.rs", wrapper);
    let user = Crate::new("wrapped", 2018, r#"wrapper = { path = "../wrapper" }"#);
    user.write(
        "src/main.rs",
        r#"fn main() { print!("{:?} {:?}", wrapper::keywords!["a", #[cfg(any())] "b"], wrapper::phf_map! { #[cfg(all())] 'c' => 1 }) }"#,
    );
    assert_eq!(user.cargo("run"), r#"{"a"} {'c': 1}"#);
}

#[test]
fn editing_a_file_rebuilds_and_its_text_stays_out_of_the_binary() {
    let user = Crate::new("tracked", 2024, "phf_filter = { LIBRARY }");
    let main = r#"static F: phf_filter::Filter<&str> = phf_filter::phf_filter! { bits = 16, file = "keys.txt"; "literal-password" };
        fn main() { print!("{}", std::hint::black_box(&F).len()) }"#;
    assert_eq!(
        user.write("src/main.rs", main).write("keys.txt", "file-password\n").cargo("run"),
        "2"
    );
    assert_eq!(user.write("keys.txt", "file-password\r\nanother\r\n").cargo("run"), "3");
    let binary = fs::read(
        user.target().join("debug/tracked").with_extension(std::env::consts::EXE_EXTENSION),
    )
    .unwrap();
    assert!(!binary.windows(9).any(|window| window == b"-password"));
}

#[test]
fn no_kind_of_library_holds_the_keys_or_the_secret() {
    let mut user = Crate::new(
        "sealed",
        2024,
        r#"phf_filter = { LIBRARY, features = ["crypto"] }
           [lib]
           crate-type = ["rlib", "dylib", "staticlib"]"#,
    );
    let library = r#"use phf_filter::*;
        pub static STATIC: Filter<&str> = phf_filter! { bits = 16, hash = blake3, secret = env!("TABLE_SECRET"), file = "keys.txt" };
        pub const CONST: PerfectHash<&str> = phf_hash! { hash = blake3, secret = "plain-password"; concat!("joined", "-password") };
        pub const PINS: Filter<u64> = phf_filter! { bits = 16; 7_310_985_264 };
        pub static KEYLESS: KeylessMap<&str, u8> = phf_keyless_map! { bits = 0; "literal-password" => 1 };
        #[inline] pub fn inlined<T>() -> SortedHashes<&'static str> { sorted_hashes! { bits = 20, file = "keys.txt"; "literal-password" } }
        #[unsafe(no_mangle)] pub extern "C" fn total() -> usize { STATIC.len() + std::hint::black_box(&KEYLESS).len() + CONST.len() + PINS.len() + inlined::<u8>().len() }
        pub static CONTROL: &str = "visible-text";
        #[unsafe(no_mangle)] pub extern "C" fn control() -> *const u8 { CONTROL.as_ptr() }"#;
    user.secret = "variable-password";
    user.write("src/lib.rs", library).write("keys.txt", "file-password\n");
    for command in
        ["build --message-format=json", "rustc --crate-type=cdylib --message-format=json"]
    {
        let artifact = user.cargo(command).lines().rev().nth(1).unwrap().to_owned();
        let artifact: serde_json::Value = serde_json::from_str(&artifact).unwrap();
        let mut controls = 0;
        for path in artifact["filenames"].as_array().unwrap() {
            let bytes = fs::read(path.as_str().unwrap()).unwrap();
            let text = String::from_utf8_lossy(&bytes);
            assert!(!text.contains("-password") && !text.contains("7310985264"), "{path}");
            controls += usize::from(text.contains("visible-text"));
        }
        assert!(controls > 0, "no artifact of `{command}` was searched");
    }
}

#[test]
fn a_const_maps_values_are_stored_once_if_their_type_is_known() {
    let library = r#"use phf_filter::*;
        pub const TEXTS: Map<u8, &str> = phf_map! { 1 => "a", 2 => "b" };
        pub const PAIRS: Map<u8, (u8, u8)> = phf_map! { value_type = (u8, u8); 1 => (2, 3) };
        #[inline(never)] pub fn own() -> (&'static &'static str, &'static (u8, u8)) { (TEXTS.get(&1).unwrap(), PAIRS.get(&1).unwrap()) }"#;
    Crate::new("exporter", 2024, "phf_filter = { LIBRARY }").write("src/lib.rs", library);
    let main = r#"use exporter::*;
        fn main() { print!("{:?}", (std::ptr::eq(own().0, TEXTS.get(&1).unwrap()), std::ptr::eq(own().1, PAIRS.get(&1).unwrap()))) }"#;
    let user = Crate::new("importer", 2024, r#"exporter = { path = "../exporter" }"#);
    assert_eq!(user.write("src/main.rs", main).cargo("run"), "(true, true)");
}

#[test]
fn changing_the_secret_rebuilds_and_blake3_needs_its_feature() {
    let mut user = Crate::new(
        "keyed",
        2024,
        "phf_filter = { LIBRARY }\n[features]\ncrypto = [\"phf_filter/crypto\"]",
    );
    let main = r#"fn main() { print!("{:?}", phf_filter::phf_hash! { hash = blake3, secret = env!("TABLE_SECRET"); 1u8, 2 }.as_bytes()) }"#;
    let first = user.write("src/main.rs", main).cargo("run --features crypto");
    user.secret = "second";
    assert_ne!(user.cargo("run --features crypto"), first);
    assert!(
        String::from_utf8_lossy(&user.try_cargo("check").stderr)
            .contains("needs the `crypto` feature")
    );
}

#[test]
fn a_format_without_its_feature_names_the_feature() {
    let user = Crate::new("formats", 2024, "phf_filter = { LIBRARY }");
    fs::write(user.directory.join("keys.gz"), b"\x1f\x8b\x08\0").unwrap();
    let table =
        |options| format!("const _: phf_filter::Set<&str> = phf_filter::phf_set! {{ {options} }};");
    let options = [
        r#"file = "keys.gz""#,
        r#"file = "keys.txt""#,
        r#"file = "keys.txt", encoding = "koi8-r""#,
    ];
    user.write("keys.txt", "[\n\"a\"\n]").write("src/lib.rs", &options.map(table).join("\n"));
    let errors = String::from_utf8(user.try_cargo("check").stderr).unwrap();
    assert_eq!(errors.matches("enable the `formats` feature").count(), 3, "{errors}");
}

#[test]
fn a_caseless_type_is_refused_where_it_would_not_be_honoured() {
    let user = Crate::new(
        "caseless",
        2024,
        "phf_filter = { LIBRARY, features = ['uncased'] }\nuncased = '0.9'",
    );
    for (statement, advice) in [
        ("phf_set![unicase::Ascii::new(\"a\")];", "need the `unicase` feature"),
        ("bloom_filter![capacity = 9, fpr = 0.1; UncasedStr::new(\"a\")];", "write plain strings"),
        ("phf_set![(UncasedStr::new(\"a\"), 1)];", "a tuple's field cannot"),
        ("_ = Filter::<(&UncasedStr, u8)>::from_bytes(&[]);", "a tuple's field cannot"),
        (
            "let _: BloomFilter<&UncasedStr, _> = bloom_filter![capacity = 9, fpr = 0.1];",
            "use `&str` keys",
        ),
    ] {
        let main =
            format!("use phf_filter::*; use uncased::UncasedStr; fn main() {{ {statement} }}");
        let errors = user.write("src/main.rs", &main).try_cargo("build").stderr;
        let errors = String::from_utf8_lossy(&errors);
        assert!(errors.contains(advice), "{errors}");
    }
}

#[test]
fn a_files_values_of_another_type_get_one_error() {
    let user = Crate::new("typed_values", 2021, "phf_filter = { LIBRARY }");
    for (declared, option) in [("Colour", ""), ("u8", ""), ("(u8, u8)", ", value_type = (u8, u8)")]
    {
        let main = format!(
            r#"pub enum Colour {{}} fn main() {{}}
            pub static MAP: phf_filter::Map<&str, {declared}> = phf_filter::phf_map! {{ file = "keys.csv", value_column = 2{option} }};"#
        );
        let errors = user
            .write("keys.csv", "a,1\nb,2")
            .write("src/main.rs", &main)
            .try_cargo("check")
            .stderr;
        let errors = String::from_utf8_lossy(&errors);
        let expected =
            format!("a file's values are text, but this map is declared with `{declared}` values");
        assert!(
            errors.contains(&expected) && errors.contains("due to 1 previous error"),
            "{errors}"
        );
    }
}

#[test]
fn the_crate_stands_in_for_phf() {
    let user = Crate::new(
        "stand_in",
        2018,
        r#"phf = { package = "phf_filter", LIBRARY, features = ["macros"] }"#,
    );
    let main = r#"#![deny(warnings)]
        #[macro_use] extern crate phf;
        #[deprecated] const OLD: u8 = 1;
        static MAP: phf::OrderedMap<&[u8], u8> = phf_ordered_map! {
            /// Documented.
            #[allow(deprecated)] "b" => OLD + 1,
            #[rustfmt::skip] #[cfg_attr(unix, allow(unused))] "a" => 3,
        };
        static SET: phf::OrderedSet<u8> = phf::phf_ordered_set![#[allow(unused)] 2, 1];
        fn main() {
            print!("{:?} {:?} {}", MAP, SET, phf_match!("a", #[allow(deprecated)] "a" => OLD, _ => 0));
        }"#;
    assert_eq!(user.write("src/main.rs", main).cargo("run"), "{[98]: 2, [97]: 3} {2, 1} 1");
}

#[test]
fn the_builder_stands_in_for_phf_codegen() {
    let renamed = |name, package| {
        format!(
            "{name} = {{ package = 'phf_filter_{package}', path = '{ROOT}/{package}', features = ['uncased', 'unicase'] }}
            uncased = '0.9'
            unicase = '2'"
        )
    };
    let manifest = [renamed("phf", "runtime"), renamed("phf_codegen", "builder")]
        .join("\n[build-dependencies]\n");
    let user = Crate::new("codegen", 2021, &manifest);
    user.write("build.rs", include_str!("data/phf_codegen/build.rs"))
        .write("src/main.rs", include_str!("data/phf_codegen/main.rs"))
        .cargo("run");
    user.cargo("clippy -- -D warnings");
}

#[test]
fn generated_source_is_fit_to_check_in_and_needs_only_the_runtime() {
    let library = |name| format!("phf_filter_{name} = {{ path = \"{ROOT}/{name}\" }}");
    let user = Crate::new(
        "checked_in",
        2021,
        &format!("{}\n[build-dependencies]\n{}", library("runtime"), library("builder")),
    );
    let long = "  \"é\\ //\t".repeat(40) + &" ".repeat(200);
    let (mut texts, mut quoted) = (Builder::<&str>::new(), Builder::<&str>::new());
    for key in (0..300).map(|index| " ".repeat(index)) {
        texts.entry(&key, &long[..key.len().min(1) * long.len()]);
        quoted.entry(&key, format!("{long:?}"));
    }
    let mut numbers = Builder::<u8>::new().crate_path("phf_filter_runtime");
    numbers.entry(1, "3.14159").entry(2, "1000000000.0");
    let rows: String = (0..1001).map(|row| format!("{row},{}\n", -row)).collect();
    let file = KeyFile::new(user.write("rows.csv", &rows).directory.join("rows.csv"));
    let mut negated = Builder::<u16>::new()
        .crate_path("phf_filter_runtime")
        .file(file.value_column(2).value_type::<i32>());
    negated.entry(5000, "i32::MAX");
    let keyless = Builder::<&str>::new()
        .crate_path("phf_filter_runtime")
        .bits(8)
        .entries([("a", "1"), ("b", "2")]);
    let tables = [
        ("KEYLESS: KeylessMap<&str, u8>", keyless.build_keyless_map_source()),
        ("NEGATED: Map<u16, i32>", negated.build_map_source()),
        ("TEXTS: TextMap<&str>", texts.crate_path("phf_filter_runtime").build_text_map_source()),
        ("QUOTED: Map<&str, &str>", quoted.crate_path("phf_filter_runtime").build_map_source()),
        ("NUMBERS: Map<u8, f64>", numbers.build_map_source()),
    ];
    let statics =
        tables.map(|(name, source)| format!("pub static {name} = {};\n", source.unwrap())).concat();
    assert!(
        statics.lines().all(|line| line.len() <= 100)
            && statics.matches("= // Generated by phf_filter").count() == 5
            && statics.contains("scalars: [i32; 1002]")
    );
    let script = r#"fn main() {
        let mut builder = phf_filter_builder::Builder::<char>::new().crate_path("phf_filter_runtime");
        builder.key('b').key('a');
        std::fs::write(std::env::var("OUT_DIR").unwrap() + "/set.rs", builder.build_set_source().unwrap()).unwrap();
    }"#;
    let main = r#"use checked_in::{KEYLESS, NEGATED, NUMBERS, QUOTED, TEXTS};
        static SET: phf_filter_runtime::Set<char> = include!(concat!(env!("OUT_DIR"), "/set.rs"));
        fn main() { assert_eq!((NEGATED[&258], NEGATED[&5000], KEYLESS.get("b")), (-258, i32::MAX, Some(&2)));
            print!("{SET:?} {}|{}|{}", NUMBERS[&1], TEXTS.get("  ").unwrap(), QUOTED[" "]); }"#;
    let header = "use phf_filter_runtime::{KeylessMap, Map, TextMap};\n\n".to_owned();
    user.write("src/lib.rs", &(header + &statics))
        .write("build.rs", script)
        .write("src/main.rs", main);
    assert_eq!(user.cargo("run"), format!("{{'b', 'a'}} 3.14159|{long}|{long}"));
    user.cargo("clippy -- -D warnings -D clippy::pedantic");
    let mut rustfmt = Command::new("rustfmt");
    rustfmt.args(["--check", "--edition=2021", "src/lib.rs"]);
    user.write("rustfmt.toml", "");
    assert!(rustfmt.current_dir(&user.directory).status().unwrap().success());
}

#[test]
fn source_with_its_image_in_a_file_is_short_and_notices_a_stale_one() {
    let user = Crate::new("beside", 2021, "phf_filter = { LIBRARY }");
    fs::create_dir(user.directory.join("src/tables")).unwrap();
    let source = |file: &str, first: u32| {
        let entries =
            (first..first + 2000).map(|number| (format!("key {number}"), number.to_string()));
        Builder::<&str>::new()
            .image_file(user.directory.join(file))
            .entries(entries)
            .build_map_source()
    };
    let map = source("src/tables/map.bin", 1000).unwrap();
    assert!(map.len() < 2000 * 8 && map.lines().all(|line| line.len() <= 100), "{map}");
    let main = r#"static MAP: phf_filter::Map<&str, u32> = include!("tables/map.rs");
        fn main() { print!("{:?}", MAP.get_entry("key 2999")) }"#;
    user.write("src/tables/map.rs", &map).write("src/main.rs", main);
    assert_eq!(user.cargo("run"), r#"Some(("key 2999", 2999))"#);

    source("src/tables/map.bin", 1001).unwrap();
    let errors = String::from_utf8(user.try_cargo("build").stderr).unwrap();
    assert!(
        errors.contains("`map.bin` is not the file that was written with this source"),
        "{errors}"
    );

    assert!(source("missing/map.bin", 0).unwrap_err().to_string().starts_with("cannot write"));
    assert!(source("..", 0).unwrap_err().to_string().starts_with("`image_file` needs"));
}

#[test]
fn a_build_script_writes_sets_maps_and_images() {
    let user = Crate::new(
        "scripted",
        2021,
        "phf_filter = { LIBRARY }\n[build-dependencies]\nphf_filter = { LIBRARY, features = [\"builder\"] }",
    );
    let script = r#"use phf_filter::builder::*;
        fn main() {
            let write = |name, bytes: &[u8]| std::fs::write(format!("{}/{name}", std::env::var("OUT_DIR").unwrap()), bytes).unwrap();
            write("set.rs", Builder::<u8>::new().keys([3, 1]).build_set_source().unwrap().as_bytes());
            let map = Builder::<&str>::new().file(KeyFile::new("keys.csv").value_column(2)).entries([("c", "\"d\" // note")]);
            write("map.rs", map.build_map_source().unwrap().as_bytes());
            let texts = Builder::<u8>::new().entries([(1, "\"é\n"), (2, "\"é\n")]);
            write("texts.rs", texts.build_text_map_source().unwrap().as_bytes());
            write("image", Builder::<u8>::new().keys([7]).build_filter().unwrap().as_bytes());
            write("keys.txt", b"generated");
        }"#;
    let main = r#"use phf_filter::*;
        static SET: Set<u8> = include!(concat!(env!("OUT_DIR"), "/set.rs"));
        static MAP: Map<&str, &str> = include!(concat!(env!("OUT_DIR"), "/map.rs"));
        static TEXTS: TextMap<u8> = include!(concat!(env!("OUT_DIR"), "/texts.rs"));
        static FILE: Set<&str> = phf_set! { file = concat!(env!("OUT_DIR"), "/keys.txt") };
        fn main() {
            let filter = Filter::<u8>::from_bytes(include_bytes!(concat!(env!("OUT_DIR"), "/image"))).unwrap();
            print!("{SET:?} {MAP:?} {TEXTS:?} {FILE:?} {}", filter.contains(&7));
        }"#;
    user.write("build.rs", script)
        .write("src/main.rs", main)
        .write("keys.csv", "\"a\"\"\\\",\"\"\", panic!(), \"\"é\"\n");
    assert_eq!(
        user.cargo("run"),
        r#"{3, 1} {"a\"\\": "\", panic!(), \"é", "c": "d"} {1: "\"é\n", 2: "\"é\n"} {"generated"} true"#
    );
}
