use std::fmt::Write;
use uncased::UncasedStr;
use unicase::{Ascii, UniCase};

fn main() {
    let mut source = String::new();
    let mut declare = |name: &str, table: &dyn std::fmt::Display| {
        writeln!(source, "static {name} = {table};").unwrap();
    };

    let names = ["b".to_owned(), "a".to_owned()];
    let mut borrowed = phf_codegen::Map::new();
    for (index, name) in names.iter().enumerate() {
        // A temporary, as phf_codegen 0.11 takes.
        let value = index.to_string();
        borrowed.entry(name, &value);
    }
    declare("BORROWED: phf::Map<&'static str, usize>", &borrowed.build());
    let owned: phf_codegen::OrderedMap<_> = names.iter().map(|name| (name.clone(), "()")).collect();
    declare("OWNED: phf::OrderedMap<&str, ()>", &owned.build());

    let mut bytes = phf_codegen::Map::<&[u8]>::new();
    bytes.entry(b"one", "&[1]").entry(b"two", format!("&{:?}", [1, 2]));
    declare("BYTES: phf::Map<&[u8], &[u8]>", &bytes.build());
    declare("ARRAYS: phf::Set<[u8; 2]>", &phf_codegen::Set::new().entry(*b"ab").build());
    declare("EMPTY: phf::Map<u32, u8>", &phf_codegen::Map::<u32>::new().build());
    declare(
        "PAIRS: phf::OrderedSet<(&str, i8)>",
        &phf_codegen::OrderedSet::new()
            .phf_path("crate::renamed")
            .entry(("a".to_owned(), -1))
            .build(),
    );
    let slices: phf_codegen::Map<_> =
        (0..40).map(|len| (vec![-70_000 * len; len as usize], len.to_string())).collect();
    declare("SLICES: phf::Map<&[i32], u8>", &slices.build());

    declare(
        "UNICODE: phf::Set<UniCase<&str>>",
        &phf_codegen::Set::new().entry(UniCase::new("Maße")).build(),
    );
    declare(
        "ASCII: phf::Set<Ascii<&str>>",
        &phf_codegen::Set::new().entry(Ascii::new("Maße")).build(),
    );
    declare(
        "UNCASED: phf::Set<&UncasedStr>",
        &phf_codegen::Set::new().entry(UncasedStr::new("Utc")).build(),
    );

    let repeated =
        std::panic::catch_unwind(|| _ = phf_codegen::Set::new().entry('a').entry('a').build());
    let message = repeated.unwrap_err().downcast::<String>().unwrap();
    assert_eq!(*message, "duplicate key 'a', at position 0 and at position 1; remove one");

    std::fs::write(std::env::var("OUT_DIR").unwrap() + "/tables.rs", source).unwrap();
}
