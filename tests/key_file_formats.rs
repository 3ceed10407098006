//! Encodings, containers, JSON, typed keys and values, and files that are too much.

mod common;

use common::files::{read, reads, refuses};
use phf_filter::builder::Error;
use phf_filter::{Map, Set, TextMap, phf_map, phf_set, phf_text_map};
use std::io::Write;

fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packer.write_all(bytes).unwrap();
    packer.finish().unwrap()
}

#[test]
fn labels_mean_what_they_do_on_the_web() {
    for (label, bytes, text) in [
        ("latin1", &b"it\x92s"[..], "it’s"),
        ("ascii", b"plain", "plain"),
        ("utf-16", b"a\0\n\0", "a"),
        ("iso-8859-15", b"\xa4", "€"),
        ("macintosh", b"caf\x8e", "café"),
        ("windows-1251", b"\xe4\xe0", "да"),
        ("Shift_JIS", b"\x93\xfa\x96\x7b", "日本"),
        ("csisolatin1", b"CAF\xc9\x92S", "CAFÉ’S"),
    ] {
        reads("txt", bytes, &format!("encoding = {label:?}"), text);
    }
    refuses("txt", b"a\n\x93\x20", r#"encoding = "shift_jis""#, 2, &[]);
    assert!(matches!(read("txt", b"", r#"encoding = "morse""#), Err(Error::InvalidOption { .. })));
}

#[test]
fn a_file_in_another_encoding_is_refused() {
    let (latin1, utf8) = (r#"encoding = "latin1""#, r#"encoding = "utf-8""#);
    refuses("txt", b"a\ncaf\xe9", "", 2, &[(latin1, "a|café"), ("key_type = &[u8]", r"a|caf\xe9")]);
    let mixed = b"caf\xe9\ncaf\xc3\xa9";

    assert!(
        !refuses("txt", mixed, "", 1, &[("key_type = &[u8]", r"caf\xe9|caf\xc3\xa9")])
            .contains(latin1)
    );
    refuses("txt", "a\0b\ncd", "", 1, &[(utf8, "a\0b|cd")]);
    for (label, to_bytes) in
        [("utf-16le", u16::to_le_bytes as fn(u16) -> [u8; 2]), ("utf-16be", u16::to_be_bytes)]
    {
        for options in ["", latin1] {
            refuses(
                "txt",
                utf16("café\nда\n", to_bytes),
                options,
                1,
                &[(&format!("encoding = {label:?}"), "café|да")],
            );
        }
        for appended in ["pear\r\n", "pear\n", "pear\r\nplum\r\n"] {
            refuses(
                "txt",
                [&utf16("\u{feff}apple\r\n", to_bytes), appended.as_bytes()].concat(),
                "",
                2,
                &[],
            );
        }
        reads("txt", utf16("\u{feff}数据上\n数据\nਸਤ\n数据", to_bytes), "", "数据上|数据|ਸਤ");
    }
}

#[test]
fn binary_files_are_named() {
    for (bytes, name) in [
        (&b"PK\x03\x04\x14\0\xff"[..], "zip"),
        (b"PK\x03\x04\x14\0\xff xl/workbook.xml", "xlsx"),
        (b"\x7fELF\x02\x01\x01\0", "ELF"),
        (b"BZh91AY&SY\xff", "bzip2"),
        (b"\x01\x02\0\x03\x04\xff\x05\xfe\x06", "binary"),
    ] {
        for options in ["", r#"encoding = "latin1""#, "key_type = &[u8]"] {
            let message = refuses("bin", bytes, options, 1, &[]);
            assert!(message.contains(name) && !message.contains("latin1"), "{message}");
        }
    }
    reads("txt", "%PDF-\nGIF89a", "", "%PDF-|GIF89a");
}

#[test]
fn gzip_is_unpacked_within_the_limit() {
    reads("csv.gz", [gzip(b"code,name\n"), gzip(b"de,x")].concat(), r#"column = "code""#, "de");
    reads("gz", gzip(&b"a\n".repeat(50_000)), "", "a");
    refuses("gz", &gzip(b"apple\npear")[..20], "", 1, &[]);
    refuses("gz", gzip(b"PK\x03\x04\0"), "", 1, &[]);
    let endless = gzip(&vec![b'\n'; 1 << 20]).repeat(1025);
    assert!(matches!(read("gz", &endless, ""), Err(Error::TooLarge { limit: 0x4000_0000, .. })));
}

#[test]
fn json() {
    for extension in ["json", "txt"] {
        reads(extension, "[\n  \"a\",\n  \" \\u00e9\", \"\"\n]", "", "a| é|");
        reads(extension, r#"{"words": ["a", "b"]}"#, "", "a|b");
        reads(extension, r#"{"a": "x", "b": 1.50, "c": true}"#, "", "a=x|b=1.50|c=true");
        reads(
            extension,
            "[7, 340282366920938463463374607431768211455]",
            "key_type = u128",
            &format!("7|{}", u128::MAX),
        );
    }
    let named = r#"column = "code" & value_column = "name""#;
    let rows =
        r#"[{"code": "de", "name": "x", "more": [{}]}, {"name": "y"}, {"Code": ["a", "b"]}]"#;
    reads("json", rows, named, "de=x|a=|b=");
    reads("json", format!(r#"{{"3166-1": {rows}}}"#), named, "de=x|a=|b=");
    reads("json", r#"{"map": {"a": 1}}"#, "value_type = u16", "a=1u16");
    reads("json", r#"{"de": {"name": "x"}}"#, r#"value_column = "name""#, "de=x");
    reads("json", r#"[["a", "x"]]"#, "column = 1 & value_column = 2", "a=x");
    reads(
        "json",
        r#"{"a/b": ["x", "y"], "c/d": []}"#,
        "column = 2 & value_column = 1",
        "x=a/b|y=a/b",
    );
    refuses("json", rows, "", 1, &[(r#"column = "code""#, "de|a|b")]);
    refuses("json", rows, r#"column = "id""#, 1, &[(r#"column = "code""#, "de|a|b")]);
    refuses(
        "json",
        r#"{"v": "1", "all": ["a"]}"#,
        "",
        1,
        &[("column = 1", "v|all"), ("column = 2", "1|a")],
    );
    refuses("json", "{\"a\": 1,\n\"a\": 2}", "", 2, &[("duplicates = last", "a=2")]);
    refuses("json", "[\"a\",\nnull]", "", 2, &[]);
    refuses("json", "[\"a\",\n\"b\"", "", 2, &[("quotes = false", "[\"a\",|\"b\"")]);
    refuses("json", "{\"a\": 1}\n{\"b\": 1}", "", 2, &[]);
    refuses("json", "[".repeat(100_000), "", 1, &[]);
    reads("txt", "[\n{\n}\n]", "", "[|{|}|]");
}

#[test]
fn hexadecimal_keys_and_ranges() {
    let (numbers, chars) = ("key_type = u32", "key_type = char");
    reads("txt", "U+0041\n6000-6002\n8..9\n0x10 ..= 0x11", numbers, "65|6000|6001|6002|8|9|16|17");
    reads("txt", "-2--1\n-1..1", "key_type = i16", "-2|-1|0|1");
    reads(
        "txt",
        "0041..0043\n0b1\nU+D7FF..U+E000",
        &format!("{chars} & radix = 16"),
        "A|B|C|±|\u{d7ff}|\u{e000}",
    );
    reads("txt", "a-c\n-\nU+0041\n7", chars, "a|b|c|-|A|7");
    reads("txt", "41;a\nD800;b", &format!("{chars} & radix = 16 & column = 1"), "A");
    refuses("txt", "0041\n0042\n004A", numbers, 3, &[("radix = 16", "65|66|74")]);
    refuses("txt", "0041", chars, 1, &[("radix = 16", "A")]);
    refuses("txt", "U+D800", chars, 1, &[(numbers, "55296")]);
    refuses("txt", "port\n22", numbers, 1, &[("header = true", "22")]);
    refuses("txt", "22\n# old", numbers, 2, &[(r##"comment = "#""##, "22")]);
    for odd in ["22.0", "\"8,080\"", "9-1", "1-99999999999", "1-2-3", "x"] {
        assert!(!refuses("csv", format!("1\n{odd}"), numbers, 2, &[]).contains("header"));
    }
    for many in ["0-4000000000", "0-99999999\n5", &format!("0..{}", u128::MAX)] {
        assert!(matches!(
            read("txt", many.as_bytes(), "key_type = u128"),
            Err(Error::TooLarge { .. })
        ));
    }
}

#[test]
fn typed_values() {
    let typed = |name| format!("value_column = 2 & value_type = {name}");
    reads("csv", "a,-128\nb,0x10\nb,16", &typed("i8"), "a=-128i8|b=16i8");
    reads("csv", "a,1.5\nb,-2e3", &typed("f32"), "a=1.5f32|b=-2000.0f32");
    reads("csv", "a,TRUE", &typed("bool"), "a=true");
    reads("csv", "a,'\nb,U+00E9", &typed("char"), r"a='\''|b='\u{e9}'");
    for (name, value) in
        [("i8", "128"), ("u16", ""), ("f32", "1e99"), ("bool", "yes"), ("char", "ab")]
    {
        refuses("csv", format!("a,{value}"), &typed(name), 1, &[]);
    }
    refuses("csv", "name,port\nssh,22", &typed("u16"), 1, &[("header = true", "ssh=22u16")]);
}

#[test]
fn several_keys_and_the_rest_of_a_line() {
    let types = "a/b\t\tx y\nc/d\ne/f\tz x";
    let advice =
        [("duplicates = first", "x=a/b|y=a/b|z=e/f"), ("duplicates = last", "x=e/f|y=a/b|z=e/f")];
    refuses("types", types, "column = 2.. & value_column = 1", 3, &advice);
    reads(
        "txt",
        "www\t\t80/tcp\t\thttp web",
        "column = 1.. & value_column = 2",
        "www=80/tcp|http=80/tcp|web=80/tcp",
    );
    reads(
        "csv",
        "a,x, \"y\nb,\"q,r\"\nc,\"q\",r",
        "value_column = 2..",
        r#"a=x, \"y|b=q,r|c=\"q\",r"#,
    );
    reads("txt", "a  x  y # z\nb", r##"value_column = 2.. & comment = "#""##, "a=x  y|b=");
    refuses(
        "txt",
        "a x, y\nb z, w",
        "value_column = 2..",
        1,
        &[("separator = ' '", "a=x, y|b=z, w")],
    );
    refuses("txt", "a\nb", "skip = 3", 3, &[]);
}

#[test]
fn every_recipe_in_the_manual() {
    let samples: [(&str, &[u8], &str); 18] = [
        ("txt", b"# Ads\na.example # ads", "a.example"),
        ("csv", b"code,name\nde,Germany", "de=Germany"),
        ("hosts", b"# Ads\n0.0.0.0 a b#old\n::1\tc", "a|b|c"),
        ("types", b"a/b\nimage/jpeg\t\tjpeg jpg\nx/y\t\t\tjpg", "jpeg=image/jpeg|jpg=image/jpeg"),
        ("conf", b"http\t\t80/tcp\t\twww\t# Web\nhttp\t\t80/udp", "http=80/tcp|www=80/tcp"),
        ("csv", b"Name,Port\nx11,6000-6001\nx,6001\nnone,", "6000=x11|6001=x11"),
        ("txt", b"0041..0042 ; Latin # L&\n03B1       ; Greek # L&", "A=Latin|B=Latin|α=Greek"),
        ("txt", b"the 23135851162\nof 7", "the=23135851162u64|of=7u64"),
        ("txt", b"us United States\nde Germany", "us=United States|de=Germany"),
        ("dic", b"2\napple/S po:noun\nI\\/O", "apple|I/O"),
        ("ids", b"# ids\n0010  Port #3\n\t8139  Device\nC 00  Class", "16=Port #3"),
        ("ids", b"# ids\n0010  A, Inc\n\t8139  Device\nHID 21  Class\nL 0001  Arabic", "16=A, Inc"),
        ("txt", b"# E\n0023 ; Emoji # a\n0041..0042 ; Emoji_Presentation # b", "A|B"),
        ("txt", b"0028; 0029 # LEFT\n003C; 003E # LESS", "40=41u32|60=62u32"),
        ("txt", b"teh->the\nabbout->about, abbot,", "teh=the|abbout=about, abbot,"),
        ("json", br#"{"de": ["und"], "en": ["and"]}"#, "und"),
        ("txt", b"#1 \ncaf\xe9\n\"", r#"#1 |caf\xe9|\""#),
        ("json", br#"[{"code": "de", "name": "Germany"}]"#, "de=Germany"),
    ];
    let recipes = common::files::recipes();
    assert_eq!(recipes.len(), samples.len());
    for ((_, recipe), (extension, contents, expected)) in recipes.iter().zip(samples) {
        reads(extension, contents, recipe, expected);
    }
}

#[test]
fn large_files_get_short_refusals() {
    let unclosed = format!("a,b\n\"c,d\n{}\"e\",f\n", "x,y\n".repeat(500_000));
    refuses("csv", unclosed, "column = 1", 2, &[]);
    refuses("csv", "name,".repeat(200_000), r#"column = "code""#, 1, &[]);
    refuses("csv", format!("{0},a\n{0},b", "k".repeat(100_000)), "value_column = 2", 2, &[]);
    refuses("csv", vec![b','; 33 << 20], "column = 1", 1, &[]);
}

#[test]
fn the_macros_take_every_option() {
    static PORTS: Map<&str, u16> = phf_map! {
        file = "tests/data/ports.txt", skip = 1, comment = "#", comment = ";", quotes = false,
        column = 2.., value_column = 1, value_type = u16, duplicates = last;
        "ssh" => 22, "echo" => 7,
    };
    assert!(PORTS.entries().eq([("ssh", &22), ("http", &8080), ("\"www", &80), ("echo", &7)]));
    static BLOCKS: TextMap<char> = phf_text_map! {
        file = "tests/data/blocks.txt", comment = "#", key_type = char, radix = 16, value_column = 2..
    };
    assert_eq!((BLOCKS.len(), BLOCKS.get(&'é')), (256, Some("Latin-1 Supplement")));
    static UNITS: Map<&str, f64> =
        phf_map! { file = "tests/data/units.json", value_type = f64; "m" => 1.0 };
    static NAMES: Set<&str> = phf_set! { file = "tests/data/units.json"; "mile" };
    assert_eq!((UNITS["cm"], UNITS.len(), NAMES.len()), (0.01, 2, 3));
}
