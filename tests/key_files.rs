//! Key files, as people save them.

use phf_filter::builder::{Builder, Error, KeyFile};
use phf_filter::{Key, Map, Set, phf_map, phf_set};
use std::sync::atomic::{AtomicUsize, Ordering};

/// A new file with this extension and these contents.
fn file(extension: &str, contents: impl AsRef<[u8]>) -> KeyFile {
    static COUNT: AtomicUsize = AtomicUsize::new(0);
    let name = format!(
        "keys-{}-{}.{extension}",
        std::process::id(),
        COUNT.fetch_add(1, Ordering::Relaxed)
    );
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::write(&path, contents).unwrap();
    KeyFile::new(path)
}

fn read<K: Key>(file: KeyFile) -> Builder<K> {
    let builder = Builder::new().file(file.clone());
    std::fs::remove_file(file.path()).unwrap();
    builder
}

/// The file gives the very table that these keys give, in this order.
#[track_caller]
fn assert_keys(file: KeyFile, keys: &[&str]) {
    let source = |builder: Builder<&str>| builder.build_set_source().unwrap();
    assert_eq!(source(read(file)), source(Builder::new().keys(keys)));
}

#[track_caller]
fn assert_refused<K: Key>(file: KeyFile, expected_line: usize, advice: &str) {
    let name = file.path().display().to_string();
    let error = read::<K>(file).build_set_source().unwrap_err();
    assert!(matches!(error, Error::Malformed { line, .. } if line == expected_line), "{error}");
    assert!(
        error.to_string().starts_with(&format!("{name}:{expected_line}: "))
            && error.to_string().contains(advice),
        "{error}"
    );
}

fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

#[test]
fn line_ends_marks_and_blanks() {
    let keys = ["café", "007", "a b", "😀"];
    for text in [
        "café\n007\na b\n😀\n",
        "café\r\n007\r\na b\r\n😀",
        "café\r007\ra b\r😀\r",
        "\u{feff}café\n007\n\u{feff}a b\n😀",
        "\n \t\n  café\t\n\n007 \n\ta b\ncafé\n😀\n\n",
    ] {
        assert_keys(file("txt", text), &keys);
        assert_keys(file("txt", utf16(&format!("\u{feff}{text}"), u16::to_le_bytes)), &keys);
        assert_keys(file("txt", utf16(&format!("\u{feff}{text}"), u16::to_be_bytes)), &keys);
        assert_keys(file("txt", utf16(text, u16::to_le_bytes)).encoding("UTF-16LE"), &keys);
    }
    assert_keys(file("txt", " pass \r\n\r\n \r\npass").trim(false), &[" pass ", " ", "pass"]);
    assert_keys(file("txt", "é\ne\u{301}"), &["é", "e\u{301}"]);
    assert_keys(file("txt", ""), &[]);
}

#[test]
fn encodings_are_never_guessed() {
    assert_keys(file("txt", b"caf\xe9\n\x80").encoding("windows-1252"), &["café", "€"]);
    assert_keys(file("txt", b"caf\xe9\n\x80").encoding("latin1"), &["café", "€"]);
    assert_refused::<&str>(file("txt", b"a\r\nb\rcaf\xe9"), 3, "encoding = \"latin1\"");
    assert_refused::<&str>(file("txt", utf16("ab\n", u16::to_le_bytes)), 1, "utf-16le");
    assert_refused::<&str>(file("txt", b"\xff\xfea\0\n\0\0\xd8"), 2, "UTF-16");
    assert_refused::<&str>(file("txt", b"\xff\xfe\0\0a\0\0\0"), 1, "UTF-32");
}

#[test]
fn comments_need_a_marker() {
    let text = "# top\na#b\nc # note\n\t# indented\nd\t#\n";
    assert_keys(file("txt", text).comment("#"), &["a#b", "c", "d"]);
    assert_keys(file("txt", text), &["# top", "a#b", "c # note", "# indented", "d\t#"]);
    assert_keys(file("dat", "// x\nhttp://a // y\n").comment("//"), &["http://a"]);
    assert_keys(
        file("csv", "# it's \"odd\n\"a # b\",1 # note\nc,2\n").comment("#").column(1),
        &["a # b", "c"],
    );
}

#[test]
fn columns_with_any_separator() {
    let table = "Id,Name,Note\n1,\"Paris, TX\",x\n\n,,\n2, Rome \n3\n4, \"say \"\"hi\"\"\" ,\"two\nlines\",extra\n";
    let keys = ["Paris, TX", "Rome", "say \"hi\""];
    for (extension, separator) in
        [("csv", ","), ("CSV", ";"), ("tsv", "\t"), ("txt", "\t"), ("txt", ";"), ("csv", "\t")]
    {
        let text = table.replace(',', separator).replace(&format!("Paris{separator}"), "Paris,");
        for title in ["", "Cities of note\n\n", &format!("Name{separator}{separator}\n")] {
            assert_keys(file(extension, format!("{title}{text}")).column("NAME"), &keys);
            assert_keys(file(extension, format!("{title}{text}")).column(2).header(true), &keys);
        }
    }
    assert_keys(file("txt", "a|1\nb|2").separator('|').column(2), &["1", "2"]);
    assert_keys(file("csv", "sep=;\nx,y;z\n").column(1), &["x,y"]);
    assert_keys(file("csv", "price;item\n1,5;tea\n2,0;milk\n").column("item"), &["tea", "milk"]);
    assert_keys(file("csv", "name\n\"a,b\"\nc d,\n").header(true), &["a,b", "c d"]);
    assert_keys(file("txt", "name\na b\n").header(true), &["a b"]);
    assert_keys(
        file("txt", "city\nNew York\nSan Jose\n").column("City"),
        &["New York", "San Jose"],
    );
}

#[test]
fn hosts_files() {
    let text = "# hosts\n127.0.0.1\tlocalhost\n0.0.0.0   ads.example  # why\n  0.0.0.0 \t t.example alias\n::1\n";
    assert_keys(
        file("hosts", text).comment("#").column(2),
        &["localhost", "ads.example", "t.example"],
    );
    assert_keys(file("hosts", "0.0.0.0\t\ta\n0.0.0.0\tb\n").column(2), &["a", "b"]);
    assert_keys(file("txt", "::1\ta b\nfe80::1%lo0\tc\n").column(2), &["a", "c"]);
    assert_keys(
        file("txt", "ssh\t\t22\nsunrpc 111\nx11\t6000\n").column(2),
        &["22", "111", "6000"],
    );
    assert_keys(file("txt", "a,b c\n").separator(' ').column(1), &["a,b"]);
}

#[test]
fn unclear_columns_are_refused() {
    assert_refused::<&str>(file("csv", "a\nb,c\n"), 2, "column = 1");
    assert_refused::<&str>(file("tsv", "a\tb\n"), 1, "column = 1");
    assert_refused::<&str>(file("csv", "a,b;c\nd,e;f\n").column(1), 1, "separator");
    assert_refused::<&str>(file("csv", "\nId,Name\n1,a\n").column("Nom"), 2, r#"["Id", "Name"]"#);
    assert_refused::<&str>(file("txt", "1\tRome\n2\tNew York\n3 Oslo\n").column(2), 2, "separator");
    assert_refused::<&str>(file("csv", "a,A\n1,2\n").column("a"), 1, "both named");
    assert_refused::<&str>(file("csv", "a,b\n").column(3), 1, "no row has a column 3");
    assert_refused::<&str>(file("csv", "a,1\n\"b,2\nc,3\n").column(1), 2, "never closed");
    assert_refused::<&str>(file("csv", "a,1\n\"b,2\n\"c\",3\n").column(1), 2, "closing quote");
}

#[test]
fn typed_keys() {
    let filter = read::<i16>(file("txt", "007\n-0x10\n+1_000\n7\n")).build_filter().unwrap();
    assert!(filter.len() == 3 && [7, -16, 1000].iter().all(|key| filter.contains(key)));
    assert_refused::<u8>(file("txt", "1\n256"), 2, "does not fit `u8`");
    assert_refused::<u8>(file("txt", "-1"), 1, "does not fit `u8`");
    assert_refused::<u8>(file("csv", "\"x\ny\",1\nz,1.5").column(2), 3, "not an integer");
    assert_refused::<char>(file("txt", "a\nbc"), 2, "not one character");
}

#[test]
fn a_repeat_with_another_value_gives_both_lines() {
    let map = |text| read::<&str>(file("csv", text).value_column(2)).build_map_source();
    assert_eq!(map("a,1\nb,2\na,1\n"), map("a,1\nb,2\n"));
    let message = map("a,1\nb,2\n\na,3\n").unwrap_err().to_string();
    assert!(message.contains(".csv:1 ") && message.contains(".csv:4;"), "{message}");
}

#[test]
fn the_macros_take_the_same_options() {
    static NAMES: Map<u16, &str> = phf_map! {
        file = "tests/data/ports.csv", column = "port", value_column = 2, key_type = u16,
        comment = "#", separator = ';', header = true, encoding = "latin1", trim = true;
        22 => "ssh", 1 => concat!("tcp", "mux"),
    };
    assert!(NAMES.entries().eq([(22, &"ssh"), (80, &"\"); panic!(\"café\\"), (1, &"tcpmux")]));

    static MERGED: Set<&[u8]> = phf_set! {
        file = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/us_states.txt"), file = "tests/data/rust_keywords.txt", ignore_case = true;
        b"wy", b"extra",
    };
    // "IN" is a state, and "in" a keyword.
    assert_eq!(
        (MERGED.len(), MERGED.get_key("in"), MERGED.get_index("wy")),
        (50 + 51 - 1 + 1, Some(&b"IN"[..]), Some(49))
    );
}
