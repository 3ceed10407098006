//! Small files that are modelled on real lists. Each is read as it is meant, or refused with advice that leads there.

mod common;

use common::files::{file, read, reads, refuses};
use phf_filter::builder::{Builder, Error};
use phf_filter::{Map, Set, TextMap, phf_map, phf_set, phf_text_map};
use std::io::Write;

const HASH: &str = r##"comment = "#""##;
const LINE_HASH: &str = r##"line_comment = "#""##;
const TAB: &str = r"separator = '\t'";
const HUNSPELL: &str = "format = hunspell";

#[test]
fn tabs_with_spaces_in_their_cells() {
    let rows = "AE\tUnited Arab Emirates\t\tar\nAM\tArmenia\t####\thy";
    let (named, whole) =
        (r#"column = "ISO" & value_column = "Country""#, "AE=United Arab Emirates|AM=Armenia");
    for (header, marker) in [("", HASH), ("#", HASH), ("# Countries\n#", LINE_HASH)] {
        reads(
            "txt",
            format!("{header}ISO\tCountry\tZip Format\tLang\n{rows}"),
            &format!("{marker} & {named}"),
            whole,
        );
    }
    reads("txt", rows, &format!("{HASH} & value_column = 2"), whole);
    let ragged = "AE\tUnited Arab Emirates\t\tar\nAM\tArmenia\thy\nAO\tAngola";
    refuses("txt", ragged, "value_column = 2", 1, &[(TAB, &format!("{whole}|AO=Angola"))]);
    let headed = format!("ISO\tCountry\tZip Format\tLang\n{ragged}");
    refuses("txt", headed, named, 2, &[(TAB, &format!("{whole}|AO=Angola"))]);
    refuses(
        "txt",
        "AE\tAbu Dhabi\tx\t\ty\nAM\tYerevan\tz",
        "value_column = 3",
        1,
        &[(TAB, "AE=x|AM=z")],
    );
}

#[test]
fn hunspell_dictionaries() {
    let as_columns = "separator = '/' & column = 1 & skip = 1";
    refuses("dic", "2\nParis po:npr\nI\\/O", as_columns, 2, &[(HUNSPELL, "Paris|I/O")]);
    refuses("dic", "2\nParis/S\nI\\/O", as_columns, 3, &[(HUNSPELL, "Paris|I/O")]);
    refuses("dic", "1\n\tLicence text\nHaus/S", as_columns, 2, &[(HUNSPELL, "Haus")]);
    let quoted = refuses(
        "dic",
        "2\nis/\"\nfaire\t\"savoir faire\"",
        as_columns,
        3,
        &[(HUNSPELL, "is|faire")],
    );
    assert!(!quoted.contains("quotes"), "{quoted}");
    refuses(
        "dic",
        "2\napple/S\nbe",
        "",
        1,
        &[(HUNSPELL, "apple|be"), ("skip = 0", "2|apple/S|be")],
    );
    refuses("dic", "apple/S\nbe", HUNSPELL, 1, &[("skip = 0", "apple|be")]);
    refuses("dic", "", HUNSPELL, 1, &[]);
    let odd = "\u{feff}9 # by a tool\r\na lot\r\n/\n#/X\n st:none\n\nm.e.r. \n\"\t[quote]\n10:30/A al:x\n";
    reads("dic", odd, HUNSPELL, "a lot|/|#|m.e.r.|\"|10:30");
    reads(
        "txt",
        "2\nwork/AB po:verb\nbe",
        &format!("{HUNSPELL} & value_column = 2"),
        "work=AB|be=",
    );
}

#[test]
fn indented_rows() {
    let ids = "0001  Vendor A\n\t0002  Device\n0002  Vendor B";
    let advice = [
        (r#"line_comment = "\t""#, "0001=Vendor A|0002=Vendor B"),
        (r#"line_comment = """#, "0001=Vendor A|0002=Device"),
    ];
    refuses("ids", ids, "value_column = 2.. & duplicates = first", 2, &advice);
    assert!(!refuses("ids", ids, "value_column = 2..", 2, &advice[..1]).contains("duplicates"));
    let spaces = [(r#"line_comment = " ""#, advice[0].1)];
    refuses("ids", ids.replace('\t', "  "), "value_column = 2..", 2, &spaces);
    reads(
        "txt",
        "     12 the\n1234567 of\n      7 a",
        "column = 2 & value_column = 1",
        "the=12|of=1234567|a=7",
    );
    reads("txt", "\ta 1\n\tb 2", "value_column = 2 & separator = ' '", "a=1|b=2");
}

#[test]
fn a_separator_that_only_the_header_and_a_few_rows_have() {
    let rows = "domain;note\na\nb;spam\nc\nd";
    refuses("csv", rows, "column = 1 & header = true", 3, &[("separator = ';'", "a|b|c|d")]);
    reads("csv", rows, r#"column = "domain""#, "a|b|c|d");
}

#[test]
fn remarks_in_a_plain_list() {
    let list = "// A list of suffixes\n// Updated daily\n\ncom\nco.uk";
    let kept = "// A list of suffixes|// Updated daily|com|co.uk";
    refuses("dat", list, "", 1, &[(r#"comment = "//""#, "com|co.uk"), (r#"comment = """#, kept)]);
    refuses("txt", "a\n## Part two\nb", "", 2, &[(HASH, "a|b")]);
    reads("txt", "#\n//\n//=\n--\n!\n#if", "", "#|//|//=|--|!|#if");
    reads("txt", "# of items\nunit price", "", "# of items|unit price");
}

#[test]
fn whole_lines_are_left_out_and_no_other_is_cut() {
    let (ids, named) =
        ("# ids\nid,name\n1,Root Port #3", r#"column = "id" & value_column = "name""#);
    reads("csv", ids, &format!("{HASH} & {named}"), "1=Root Port");
    reads("csv", ids, &format!("{LINE_HASH} & {named}"), "1=Root Port #3");
    refuses(
        "csv",
        "# some ids\n1,Root Port #3\n2,x",
        "value_column = 2",
        1,
        &[(LINE_HASH, "1=Root Port #3|2=x")],
    );
    reads("csv", "a,\"x\n# y\"\n# z", &format!("{LINE_HASH} & value_column = 2"), r"a=x\n# y");
    reads(
        "txt",
        "# a\nC # sharp\n!b",
        &format!(r#"{LINE_HASH} & line_comment = "!""#),
        "C # sharp",
    );
    let classes = "0001  Vendor\nHID 21  Class";
    refuses(
        "ids",
        classes,
        "value_column = 2.. & key_type = u16",
        2,
        &[(r#"line_comment = "HID ""#, "1=Vendor")],
    );
}

#[test]
fn json_that_is_not_or_that_has_members() {
    for text in ["<html>404 Not Found</html>", "// list\n[\"a\",\n\"b\"]", "", "\"a\""] {
        assert!(refuses("json", text, "", 1, &[]).contains("JSON"));
    }
    refuses("json", "// list\n[\"a\",\n\"b\"]", "", 1, &[(r#"line_comment = "//""#, "a|b")]);
    let record = r#"{"a": {"x": "1"}}"#;
    refuses("json", record, "", 1, &[(r#"member = "a""#, "x=1"), (r#"member = """#, "a")]);
    let map =
        Builder::<&str>::new().file(file("json", record)).build_map_from_files::<&str>().unwrap();
    assert_eq!(map.get("x"), Some("1"));
    let lists = r#"{"de": ["und"], "en": ["and"]}"#;
    refuses("json", lists, "", 1, &[(r#"member = "de""#, "und")]);
    refuses("txt", lists, r#"member = "fr""#, 1, &[(r#"member = "de""#, "und")]);
    refuses("txt", "a\nb", r#"member = "a""#, 1, &[]);
}

#[test]
fn only_some_rows() {
    let rows = "code,kind,name\nde,state,x\neu,union,y\nfr,state,z";
    reads("csv", rows, r#"only = ("Kind", "state") & value_column = "name""#, "de=x|fr=z");
    reads("csv", rows, r#"only = (2, "union")"#, "eu");
    refuses("csv", rows, r#"only = (2, "State")"#, 1, &[]);
    let records = r#"[{"code": "de", "kind": "state"}, {"code": "eu"}]"#;
    reads("json", records, r#"column = "code" & only = ("kind", "state")"#, "de");
    refuses("json", records, r#"column = "code" & only = ("kind", "city")"#, 1, &[]);
}

#[test]
fn separators_of_several_characters() {
    let (arrow, pairs) = (r#"separator = "->""#, "a-b->c>d\nabbout->about, abbot,");
    refuses("txt", pairs, "value_column = 2", 1, &[(arrow, "a-b=c>d|abbout=about, abbot,")]);
    reads(
        "txt",
        "\"a->b\"->c->d\ne -> \"f\" ",
        &format!("{arrow} & value_column = 2"),
        "a->b=c|e=f",
    );
    reads("txt", "C 00  a b", r#"separator = "  " & value_column = 2"#, "C 00=a b");
    reads("txt", "é→è", "separator = '→' & value_column = 2", r"é=\u{e8}");
}

#[test]
fn numbers_and_quotes() {
    let (pair, numbers) =
        ("0028; 0029", "key_type = u32 & radix = 16 & value_column = 2 & value_type = u32");
    reads("txt", pair, numbers, "40=29u32");
    reads("txt", pair, &format!("{numbers} & value_radix = 16"), "40=41u32");
    refuses("txt", "003C; 003E", numbers, 1, &[("value_radix = 16", "60=62u32")]);
    reads("txt", "A;0041", "value_column = 2 & value_type = char & radix = 16", "A='A'");
    reads(
        "csv",
        "8.3200000E+07,-1.20e1",
        "key_type = u32 & value_column = 2 & value_type = i8",
        "83200000=-12i8",
    );
    for inexact in ["1.23457E+11", "1.25E+01", "1.0E-1", "1.0E+999999999999999999999"] {
        refuses("csv", inexact, "key_type = u128", 1, &[]);
    }
    reads("csv", "k,v\na,\"=\"\"\"\"\"", r#"column = "k" & value_column = "v""#, r#"a==\"\""#);
}

#[test]
fn a_declared_encoding_stands() {
    reads("txt", b"\xc4\xa3\xca\xbd", r#"encoding = "gbk""#, "模式");
    reads("txt", b"NESCAF\xc9\xae\nNESTL\xc9\xae", r#"encoding = "latin1""#, "NESCAFÉ®|NESTLÉ®");
    for (text, keys) in
        [("\u{feff}word\n你好", "word|你好"), ("\u{feff}word\n你上\nmore", "word|你上|more")]
    {
        for to_bytes in [u16::to_le_bytes, u16::to_be_bytes] {
            reads("txt", Vec::from_iter(text.encode_utf16().flat_map(to_bytes)), "", keys);
        }
    }
}

#[test]
fn gzip_that_is_padded() {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packer.write_all(b"a\nb").unwrap();
    let packed = packer.finish().unwrap();
    reads("gz", [&packed[..], &[0; 500]].concat(), "", "a|b");
    refuses("gz", [&packed[..], b"\0\0more"].concat(), "", 1, &[]);
}

#[test]
fn options_that_do_not_go_together() {
    for (options, blamed) in [
        ("value_column = 2 & value_radix = 16", "value_radix"),
        ("value_column = 2 & value_type = u16 & radix = 16", "radix"),
        (r#"only = (2.., "a")"#, "only"),
        (r#"separator = """#, "separator"),
        (r#"member = "a" & separator = ','"#, "member"),
        ("format = hunspell & column = 2", "format"),
    ] {
        assert!(
            matches!(read("txt", b"a,1", options), Err(Error::InvalidOption { option, .. }) if option == blamed),
            "{options}"
        );
    }
}

#[test]
fn the_macros_take_the_same_options() {
    type Name = &'static str;
    static CODES: Map<&str, u8> = phf_map! {
        file = "tests/data/arrows.txt", line_comment = "#", line_comment = "\t", separator = "->",
        only = ("kind", "letter"), value_column = "code", value_type = u8, value_radix = 16
    };
    static NAMES: Map<&str, Name> =
        phf_map! { file = "tests/data/members.json", member = "de", value_type = Name };
    static TEXTS: TextMap<&str> = phf_text_map! { file = "tests/data/members.json", member = "en" };
    static STEMS: Set<&str> = phf_set! { file = "tests/data/stems.dic", format = hunspell };
    let inferred = phf_map! { file = "tests/data/members.json", member = "en" };
    assert!(
        CODES.entries().eq([("A", &0x41), ("Z #26", &0x5a)]) && STEMS.iter().eq(["work", "I/O"])
    );
    assert_eq!((NAMES["1"], TEXTS.get("1"), inferred["1"].len()), ("eins", Some("one"), 3));
}
