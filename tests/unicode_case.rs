//! `ignore_case = unicode`.

mod common;

use phf_filter::builder::{Builder, Error, KeyFile};
use phf_filter::{
    Filter, Map, Set, TextMap, phf_filter, phf_hash, phf_map, phf_match, phf_perfect_bloom,
    phf_set, phf_text_map,
};
use std::collections::{BTreeMap, HashMap};

fn folding<K: phf_filter::Key>() -> Builder<K> {
    Builder::new().ignore_unicode_case(true)
}

#[test]
fn strings_fold_fully_and_keep_their_spelling() {
    static WORDS: Map<&str, u8> = phf_map! { ignore_case = unicode; "Straße" => 1, "ΟΔΟΣ" => 2, "kin" => 3, "ﬁn" => 4, "" => 5, "𐐀" => 6 };
    let queries = ["STRASSE", "straẞe", "ſtraße", "οδος", "οδοσ", "\u{212a}IN", "FIN", "", "𐐨"];
    assert_eq!(queries.map(|query| WORDS[query]), [1, 1, 1, 2, 2, 3, 4, 5, 6]);
    assert!(
        !["Strase", "Straßé", "οδο", "kın", "KİN", "ß"]
            .iter()
            .any(|query| WORDS.contains_key(query))
    );
    assert!(WORDS.keys().eq(["Straße", "ΟΔΟΣ", "kin", "ﬁn", "", "𐐀"]));
    assert_eq!(WORDS.get_key("STRASSE"), Some("Straße"));
    const _: () = assert!(WORDS.const_get("οδος").is_some() && WORDS.const_get("οδό").is_none());
}

/// The `unicase` crate had these in the wrong order before version 2.10.
#[test]
fn foldings_of_three_characters_keep_their_order() {
    static WORDS: Set<&str> = phf_set! { ignore_case = unicode; "oﬃce", "baffle", "ΐ" };
    let queries = ["OFFICE", "oiffce", "baﬄe", "ι\u{308}\u{301}", "\u{301}ι\u{308}"];
    assert_eq!(
        queries.map(|query| WORDS.get_index(query)),
        [Some(0), None, Some(1), Some(2), None]
    );
}

#[test]
fn characters_fold_simply() {
    static LETTERS: Set<char> =
        phf_set! { ignore_case = unicode; 'Σ', 'ß', 'K', 'ᾈ', 'İ', 'А'..='Я' };
    assert_eq!(
        "σςẞ\u{212a}kᾀİб".chars().map(|char| LETTERS.get_key(&char).unwrap()).collect::<String>(),
        "ΣΣßKKᾈİБ"
    );
    assert!(!"siIıἀё".chars().any(|char| LETTERS.contains(&char)));
}

#[test]
fn every_table_macro_takes_it() {
    static TEXTS: TextMap<&str> = phf_text_map! { ignore_case = unicode; "Köln" => "NW" };
    assert!(TEXTS.entries().eq([("Köln", "NW")]) && TEXTS.get("KÖLN") == Some("NW"));
    static ROUGH: Filter<&str> = phf_filter! { ignore_case = unicode, bits = 20; "Maß", "Öl" };
    assert_eq!(["MASS", "öL", "Ol"].map(|query| ROUGH.contains(query)), [true, true, false]);
    let hash = phf_hash! { ignore_case = unicode; "Maß", "Öl" };
    assert!(hash.index("MASS") == hash.index("maß") && hash.index("MASS") != hash.index("öl"));
    assert!(phf_perfect_bloom! { ignore_case = unicode; "Öl" }.insert("ÖL").is_ok());
    let arm = |bytes: &[u8]| phf_match!(ignore_case = unicode; bytes, "Öl" => 1, "ss" => 2, _ => 0);
    assert_eq!(
        [&b"\xc3\xb6L"[..], b"\xc3\x9f", b"\xc3", b"\xb6l", b"\xff"].map(arm),
        [1, 2, 0, 0, 0]
    );
    assert_eq!(phf_match!(ignore_case = unicode; 'É', 'é' => 1, _ => 0), 1);
}

/// A macro's table looks for ASCII in its layout's own way, so try a folding at each place in each.
#[test]
fn no_folding_is_overlooked() {
    macro_rules! check {
        ($($($option:ident = $value:tt,)* [$($key:expr),*];)*) => {$({
            let filter: Filter<&str> = phf_filter! { $($option = $value,)* ignore_case = unicode; $($key),* };
            for key in [$($key),*] {
                assert!(filter.contains(key) && filter.contains(&key.replace("ffi", "ﬃ")));
                assert!(filter.contains(&key.replace("ss", "ß")), "{key}");
                for (at, _) in key.match_indices('s') {
                    let with = |letter| [&key[..at], letter, &key[at + 1..]].concat();
                    assert!(filter.contains(&with("ſ")) && !filter.contains(&with("ś")), "{key} at {at}");
                }
            }
        })*};
    }
    check! {
        ["ss", "sss", "ssssssss", "ffi"];
        ["s", "ss", "sss", "ffi"];
        ["s", "sssss", "ssssssss"];
        ["s", "sss", "ssssssssss", "ssssssssssssssss"];
        ["ΐ", "sΐ", "ssss", "ssssssssssssssss"];
        ["", "s", "sssss", "sssssssssssssss", "ssssssssssssssssss"];
        ["s", "sssssssss", "ssssssssssssssssss", "ssssssssssssssssssssssssssssssss"];
        ["ss", "ssssssssssssssssssssssssssssssssssssssss", concat!("ssssssssssssssssssssssssssssssss", "ssssssssssssssssssssssssssssssss")];
        ["", "sssssssss", "ssssssssssssssssss", "ssssssssssssssssssssssssssssssss"];
        ["", "ss", "ssssssssssssssssssssssssssssssssssssssss", concat!("ssssssssssssssssssssssssssssssss", "ssssssssssssssssssssssssssssssss")];
        ["s", "ss", "ffi", "sssssssss", "ssssssssssssssss", "ssssssssssssssssss", "ssssssssssssssssssssssssssssssssssssssss"];
        ["s", "sss", "ffi", "sssss", "sssssssssssss", "sssssssssssssssss", "sssssssssssssssssss", "ssssssssssssssssssss"];
        ["sssssssss1ssssssssssssssssssssss", "sssssssss2ssssssssssssssssssssss", "sssss"];
        optimize = size, ["s", "sssss", "ssssssssssssssss", "ssssssssssssssssssssssssssssssssssssssss"];
        bits = 32, ["s", "sssss", "ssssssssssssssss", "ssssssssssssssssssssssssssssssssssssssss"];
    }
    // Two bytes that become six, in a table with no key so short.
    assert!(phf_set! { ignore_case = unicode; "ι\u{308}\u{301}", "a long keyword" }.contains("ΐ"));
}

#[test]
fn every_layout_and_length_agrees_with_a_map_of_folded_keys() {
    const SPELLINGS: [&[&str]; 8] = [
        &["k", "K", "\u{212a}"],
        &["ss", "ß", "ẞ", "Sſ"],
        &["σ", "ς", "Σ"],
        &["ι\u{308}\u{301}", "ΐ"],
        &["𐐨", "𐐀"],
        &["ⱥ", "Ⱥ"],
        &["漢"],
        &["-plain-text-", "-PLAIN-TEXT-"],
    ];
    let mut random = fastrand::Rng::with_seed(1);
    for longest in [2, 6, 200] {
        let mut words = Vec::from_iter((0..300).map(|_| {
            Vec::from_iter((0..random.usize(..=longest)).map(|_| random.usize(..SPELLINGS.len())))
        }));
        words.sort();
        words.dedup();
        let mut spell = |word: &Vec<usize>| -> String {
            word.iter().map(|&letter| *random.choice(SPELLINGS[letter]).unwrap()).collect()
        };
        let keys = Vec::from_iter(words.iter().step_by(2).map(&mut spell));
        for builder in common::layouts::<&str>() {
            let builder = builder.ignore_unicode_case(true).keys(&keys);
            let set = common::set_from::<&str>(common::set_image(builder.clone()).leak());
            assert!(set.iter().eq(&keys));
            let queries = Vec::from_iter(words.iter().map(&mut spell));
            let mut answers = vec![false; queries.len()];
            set.contains_many(&queries, &mut answers);
            for (index, query) in queries.iter().enumerate() {
                assert_eq!(set.get_index(query), (index % 2 == 0).then_some(index / 2), "{query}");
                assert_eq!(answers[index], index % 2 == 0);
            }
            let (rough, hash) =
                match (builder.clone().bits(32).build_filter(), builder.build_perfect_hash()) {
                    (Ok(rough), Ok(hash)) => (rough, hash),
                    (_, Err(Error::InvalidOption { option: "hash", .. })) if longest == 200 => {
                        continue;
                    }
                    (rough, hash) => panic!("{rough:?} {hash:?}"),
                };
            assert!(queries.iter().map(|query| rough.contains(query)).eq(answers));
            assert!(
                queries
                    .iter()
                    .step_by(2)
                    .zip(&keys)
                    .all(|(query, key)| hash.index(query) == hash.index(key))
            );
        }
    }
}

#[test]
fn lengths_around_a_chunk() {
    let keys = Vec::from_iter((230..250).chain(470..490).chain([9000]).map(|len| "k".repeat(len)));
    for builder in [folding::<&str>(), folding().bits(32)] {
        let filter = builder.keys(keys.iter().step_by(2)).build_filter().unwrap();
        for (index, key) in keys.iter().enumerate() {
            let queries = [
                key.to_uppercase(),
                key.replace('k', "\u{212a}"),
                key[1..].to_owned() + "\u{212a}",
            ];
            assert!(
                queries.iter().all(|query| filter.contains(query) == (index % 2 == 0)),
                "{}",
                key.len()
            );
        }
    }
}

#[test]
fn repeats_are_found_after_folding() {
    let error = folding::<&str>().keys(["Maß", "b", "MASS"]).build_filter().unwrap_err();
    assert!(matches!(&error, Error::DuplicateKey { key, .. } if key == "\"MASS\""), "{error}");
    let path = format!("{}/unicode_case.txt", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&path, "Maß\nÖl\nMASS\nöl\nöle\n").unwrap();
    let image = common::set_image(folding::<&str>().file(KeyFile::new(path)));
    assert!(common::set_from::<&str>(image.leak()).iter().eq(["Maß", "Öl", "öle"]));
}

#[test]
fn other_keys_are_refused() {
    let errors = [
        folding::<&[u8]>().keys([b"a"]).build_filter().unwrap_err(),
        folding::<(&str, u8)>().keys([("a", 1)]).build_filter().unwrap_err(),
        folding::<u8>().keys([1]).build_filter().unwrap_err(),
    ];
    assert!(
        errors
            .iter()
            .all(|error| matches!(error, Error::InvalidOption { option: "ignore_case", .. }))
    );
}

#[test]
fn sets_are_equal_if_they_accept_the_same_queries() {
    assert_eq!(
        phf_set! { ignore_case = unicode; "Maß", "b" },
        phf_set! { ignore_case = unicode; "B", "MASS" }
    );
    assert_ne!(phf_set! { ignore_case = unicode; "k" }, phf_set! { ignore_case = true; "k" });
    assert_eq!(
        phf_set! { ignore_case = unicode; "f", "i" },
        phf_set! { ignore_case = true; "f", "i" }
    );
}

#[test]
#[ignore = "needs Debian's unicode-data; .ci/run installs it"]
fn agrees_with_unicodes_own_file() {
    let file = std::fs::read_to_string("/usr/share/unicode/CaseFolding.txt").unwrap();
    let chars = |codes: &str| -> String {
        codes
            .split(' ')
            .flat_map(|code| char::from_u32(u32::from_str_radix(code, 16).unwrap()))
            .collect()
    };
    let mappings = |statuses: [&str; 2]| -> HashMap<String, String> {
        let rows = file.lines().map(|line| Vec::from_iter(line.split("; ")));
        rows.filter(|row| row.len() == 4 && statuses.contains(&row[1]))
            .map(|row| (chars(row[0]), chars(row[2])))
            .collect()
    };
    // Later versions give foldings to new characters, and simple ones to these three.
    let data = std::fs::read_to_string("/usr/share/unicode/UnicodeData.txt").unwrap();
    let assigned = Vec::from_iter(data.lines().map(|line| chars(line.split(';').next().unwrap())));
    let newly_simple = ["\u{1fd3}", "\u{1fe3}", "\u{fb05}"];

    for (is_simple, mappings) in [(false, mappings(["C", "F"])), (true, mappings(["C", "S"]))] {
        assert!(mappings.len() > 1400);
        let mut classes = BTreeMap::<&String, Vec<&String>>::new();
        for text in assigned.iter().filter(|text| !text.is_empty()) {
            if !(is_simple && newly_simple.contains(&text.as_str())) {
                classes.entry(mappings.get(text).unwrap_or(text)).or_default().push(text);
            }
        }
        let (keys, char) =
            (classes.values().map(|class| class[0]), |text: &String| text.parse::<char>().unwrap());
        type IndexOf = dyn Fn(&String) -> Option<usize>;
        let index_of: Box<IndexOf> = if is_simple {
            let set = common::set_from::<char>(
                common::set_image(folding::<char>().keys(keys.map(char))).leak(),
            );
            Box::new(move |text| set.get_index(&char(text)))
        } else {
            let set =
                common::set_from::<&str>(common::set_image(folding::<&str>().keys(keys)).leak());
            Box::new(move |text| set.get_index(text))
        };
        for (index, (folded, class)) in classes.iter().enumerate() {
            assert!(
                class.iter().chain([folded]).all(|text| index_of(text) == Some(index)),
                "{class:?}"
            );
        }
    }
}
