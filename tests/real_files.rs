//! The manual's recipes on the files that Debian packages, against plain readings that share no code with ours.
//! `scripts/real-files` installs those and runs this.

mod common;

use common::files::{recipes, with_options};
use phf_filter::Key;
use phf_filter::builder::{Builder, KeyFile};
use std::collections::BTreeSet;

/// The file as the recipe reads it, and its text.
fn by_recipe<K: Key>(name: &str, path: &str) -> (Builder<K>, String) {
    let (_, options) = recipes().into_iter().find(|recipe| recipe.0.contains(name)).expect(name);
    let text = std::fs::read_to_string(path).expect(path);
    (Builder::new().file(with_options(KeyFile::new(path), &options)), text)
}

fn hexadecimal(digits: &str) -> u32 {
    u32::from_str_radix(digits.trim(), 16).unwrap()
}

/// The fields of each row of a file of Unicode's.
fn unicode_rows(text: &str) -> impl Iterator<Item = (&str, &str)> {
    text.lines().filter_map(|line| line.split('#').next()?.split_once(';'))
}

#[test]
#[ignore = "needs Debian's packages"]
fn hunspell_dictionaries() {
    for language in ["en_GB", "de_DE", "fr", "nl", "da_DK", "pt_PT"] {
        let (builder, text) =
            by_recipe::<&str>("Hunspell", &format!("/usr/share/hunspell/{language}.dic"));
        let stem = |line: &str| {
            let mut words = line.split('\t').next().unwrap().split(' ');
            let first = words.next().into_iter();
            let entry = Vec::from_iter(
                first.chain(words.take_while(|word| word.as_bytes().get(2) != Some(&b':'))),
            )
            .join(" ");
            entry.replace("\\/", "\0").split('/').next().unwrap().trim().replace('\0', "/")
        };
        let stems =
            BTreeSet::from_iter(text.lines().skip(1).map(stem).filter(|stem| !stem.is_empty()));
        assert!(stems.len() > 40_000, "{language}");
        let ours = BTreeSet::from_iter(builder.build_set().unwrap().iter().map(str::to_owned));
        assert_eq!(ours.symmetric_difference(&stems).next(), None, "{language}");
    }
}

#[test]
#[ignore = "needs Debian's packages"]
fn vendors() {
    for name in ["pci.ids", "usb.ids"] {
        let (builder, text) = by_recipe::<u16>(name, &format!("/usr/share/misc/{name}"));
        let is_vendor = |(id, _): &(&str, &str)| {
            id.len() == 4 && id.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'a'..=b'f'))
        };
        let rows = text.lines().filter_map(|line| line.split_once("  ")).filter(is_vendor);
        let vendors = Vec::from_iter(rows.map(|(id, name)| (hexadecimal(id) as u16, name.trim())));
        assert!(
            vendors.len() > 2000
                && builder.build_map_from_files::<&str>().unwrap().entries().eq(vendors),
            "{name}"
        );
    }
}

#[test]
#[ignore = "needs Debian's packages"]
fn emoji_and_mirrored_characters() {
    let (builder, text) =
        by_recipe::<char>("emoji-data.txt", "/usr/share/unicode/emoji/emoji-data.txt");
    let ranges =
        unicode_rows(&text).filter(|(_, property)| property.trim() == "Emoji_Presentation");
    let codes = Vec::from_iter(ranges.flat_map(|(range, _)| {
        let (first, last) = range.split_once("..").unwrap_or((range, range));
        hexadecimal(first)..=hexadecimal(last)
    }));
    assert!(codes.len() > 1000 && builder.build_set().unwrap().iter().map(u32::from).eq(codes));

    let (builder, text) =
        by_recipe::<u32>("BidiMirroring.txt", "/usr/share/unicode/BidiMirroring.txt");
    let pairs = Vec::from_iter(
        unicode_rows(&text).map(|(one, other)| (hexadecimal(one), hexadecimal(other))),
    );
    assert!(
        pairs.len() > 400 && builder.build_map_from_files::<u32>().unwrap().entries().eq(pairs)
    );
}

#[test]
#[ignore = "needs Debian's packages"]
fn misspellings() {
    let (builder, text) = by_recipe::<&str>(
        "codespell",
        "/usr/lib/python3/dist-packages/codespell_lib/data/dictionary.txt",
    );
    let pairs = Vec::from_iter(text.lines().map(|line| line.split_once("->").unwrap()));
    assert!(
        pairs.len() > 30_000 && builder.build_map_from_files::<&str>().unwrap().entries().eq(pairs)
    );
}
