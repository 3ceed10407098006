//! The longest prefix and suffix, against a loop over every length.

mod common;

use common::{distinct, set_from, set_image};
use fastrand::Rng;
use phf_filter::builder::{Builder, Error};
use phf_filter::{Filter, Map, Set, TextMap, phf_filter, phf_map, phf_set, phf_text_map};

/// What the three methods should give, by `contains`.
fn naive(query: &[u8], separator: u8, contains: impl Fn(&[u8]) -> bool) -> [Option<usize>; 3] {
    let (all, mut lengths) = (query.len(), (0..=query.len()).rev());
    [
        lengths.clone().find(|&len| contains(&query[..len])),
        lengths
            .clone()
            .find(|&len| (len == all || query[len] == separator) && contains(&query[..len])),
        lengths.find(|&len| {
            (len == all || query[all - len - 1] == separator) && contains(&query[all - len..])
        }),
    ]
}

macro_rules! all_three {
    ($table:expr, $query:expr, $separator:expr) => {
        [
            $table.longest_prefix($query),
            $table.longest_prefix_at($query, $separator),
            $table.longest_suffix_at($query, $separator),
        ]
    };
}

fn text(random: &mut Rng, pieces: &[&str], most: usize) -> String {
    (0..random.usize(..=most)).map(|_| pieces[random.usize(..pieces.len())]).collect()
}

/// Keys with more before or after them, or with a piece missing.
fn near(keys: &[String], pieces: &[&str], random: &mut Rng) -> String {
    let mut key = keys[random.usize(..keys.len())].clone();
    if random.u8(..4) == 0 {
        key.pop();
    }
    let (dot, more) = ([".", ""][random.usize(..2)], text(random, pieces, 30));
    [key.clone() + dot + &more, more + dot + &key, key.to_uppercase(), key][random.usize(..4)]
        .clone()
}

#[test]
#[cfg(unix)]
fn every_layout_agrees_with_a_loop_at_page_edges() {
    let (mut random, pieces, pages) =
        (Rng::with_seed(1), ["a", "B", ".", "cd", "\0", "é"], common::fences::fenced(400));
    for (count, most, least) in
        [(5, 2, 0), (20, 3, 1), (40, 9, 0), (30, 40, 6), (300, 12, 1), (300, 70, 0)]
    {
        let keys = distinct(count, || text(&mut random, &pieces, most) + &"z".repeat(least));
        for (number, builder) in common::layouts::<&[u8]>().into_iter().enumerate() {
            let builder = builder.keys(&keys).ignore_case((count + number) % 2 == 1);
            let images =
                [false, true].map(|prefixes| set_image(builder.clone().prefixes(prefixes)));
            let [plain, indexed] =
                images.map(|image| set_from::<&[u8]>(common::fences::against_the_end(&image)));
            let approximate = builder.clone().bits(6).build_filter().unwrap();
            let indexed_approximate = builder.bits(6).prefixes(true).build_filter().unwrap();
            for _ in 0..150 {
                let (query, separator) =
                    (near(&keys, &pieces, &mut random), [b'.', b'.', 0, 0xa9][random.usize(..4)]);
                let start = [0, pages.len() - query.len()][random.usize(..2)];
                pages[start..][..query.len()].copy_from_slice(query.as_bytes());
                let query = &pages[start..][..query.len()];
                let expected = naive(query, separator, |part| plain.contains(part));
                assert_eq!(
                    [all_three!(plain, query, separator), all_three!(indexed, query, separator)],
                    [expected; 2],
                    "{query:?}"
                );
                // A false positive is longer than the member, or there is none.
                let (found, fewer) = (
                    all_three!(approximate, query, separator),
                    indexed_approximate.longest_prefix(query),
                );
                assert!(found.iter().zip(expected).all(|(&found, expected)| found >= expected));
                assert!(expected[0] <= fewer && fewer <= found[0]);
                assert!(found[0].is_none_or(|len| approximate.contains(&query[..len])));
            }
        }
    }
}

#[test]
fn unicode_case_changes_lengths() {
    let (mut random, pieces) = (Rng::with_seed(2), ["k", "ß", "ΐ", "σ", ".", "x", "ﬃ"]);
    for (count, most) in [(8, 3), (200, 8), (10, 150)] {
        let keys = distinct(count, || text(&mut random, &pieces, most));
        let builder = Builder::<&str>::new().ignore_unicode_case(true).keys(&keys);
        let exact = builder.clone().build_filter().unwrap();
        let others = [
            builder.clone().prefixes(true),
            builder.clone().bits(32),
            builder.bits(32).prefixes(true),
        ];
        let others = others.map(|builder| builder.build_filter().unwrap());
        for _ in 0..200 {
            let query = near(&keys, &pieces, &mut random)
                .replace('k', ["k", "\u{212a}"][random.usize(..2)]);
            let contains =
                |part: &[u8]| std::str::from_utf8(part).is_ok_and(|part| exact.contains(part));
            for filter in others.iter().chain([&exact]) {
                assert_eq!(
                    all_three!(filter, &query, b'.'),
                    naive(query.as_bytes(), b'.', contains),
                    "{query}"
                );
            }
        }
    }
}

#[test]
fn maps_constants_and_edges() {
    const API: &str = "/api";
    static ENTITIES: Map<&str, char> = phf_map! { prefixes = true; "not" => '¬', "notin;" => '∉' };
    static ROUTES: TextMap<&str> =
        phf_text_map! { prefixes = true, ignore_case = true; API => "api", "/api/v2" => "v2" };
    static BLOCKED: Set<&str> = phf_set!["ads.example", "é"];
    static ANY: Set<&[u8]> = phf_set![b"", b"a/"];
    assert_eq!(
        ["notin; x", "notin", "no"].map(|text| ENTITIES.longest_prefix(text)),
        [Some((6, &'∉')), Some((3, &'¬')), None]
    );
    assert_eq!(all_three!(ROUTES, "/API/v22", b'/'), [Some((7, "v2")), Some((4, "api")), None]);
    let hosts =
        ["a.ads.example", "a..ads.example", ".ads.example", "bads.example", "ads.example.", ""];
    assert_eq!(
        hosts.map(|host| BLOCKED.longest_suffix_at(host, b'.')),
        [Some(11), Some(11), Some(11), None, None, None]
    );
    assert_eq!(all_three!(BLOCKED, "©é", 0xa9), [None; 3]);
    assert_eq!(all_three!(BLOCKED, "é", 0xa9), [Some(2); 3]);
    assert_eq!(all_three!(ANY, b"", b'/'), [Some(0); 3]);
    assert_eq!(all_three!(ANY, b"/x", b'/'), [Some(0), Some(0), None]);
    assert_eq!(all_three!(ANY, b"a//x/", b'/'), [Some(2), Some(2), Some(0)]);
    assert_eq!(all_three!(Set::<&str>::new(), "a.b", b'.'), [None; 3]);
}

#[test]
fn a_false_positive_never_splits_a_character() {
    static HALF: Filter<&str> = phf_filter! { bits = 1; "a", "a longer key" };
    let queries = ('一'..'丿').map(|char| char.to_string().repeat(5));
    let lengths = Vec::from_iter(queries.filter_map(|query| HALF.longest_prefix(&query)));
    assert!(lengths.len() > 30 && lengths.iter().all(|len| len % 3 == 0));
}

#[test]
fn the_index_is_refused_where_it_means_nothing() {
    let errors = [
        Builder::<u8>::new().keys([1]).prefixes(true).build_filter().unwrap_err(),
        Builder::<&str>::new().keys(["a"]).prefixes(true).build_perfect_hash().unwrap_err(),
    ];
    assert!(
        errors.iter().all(|error| matches!(error, Error::InvalidOption { option: "prefixes", .. }))
    );
}

/// A search that tried each of the dots would not finish.
#[test]
fn released_tables_and_endless_queries() {
    let (dots, mut random, mut tried) = (vec![b'.'; 16 << 20], Rng::with_seed(3), 0);
    let mut images =
        vec![Builder::<&str>::new().keys(["a.b", "c"]).bits(32).build_filter().unwrap().to_bytes()];
    for version in ["v1", "v2"] {
        let folder =
            std::fs::read_dir(format!("{}/tests/golden/{version}", env!("CARGO_MANIFEST_DIR")));
        images.extend(folder.unwrap().map(|entry| std::fs::read(entry.unwrap().path()).unwrap()));
    }
    let keys = (0..24).flat_map(|index| {
        [common::samples::text(index * 3), format!("k{index}"), format!("key{index}")]
    });
    let keys = Vec::from_iter(keys.chain((0..12).map(common::version_2::folding)));
    for filter in images.iter().flat_map(|image| Filter::<&[u8]>::from_bytes(image)) {
        let in_dots = all_three!(filter, &dots, b'.');
        assert!(in_dots.iter().flatten().all(|&len| filter.contains(&dots[..len])));
        for _ in 0..if filter.is_exact() { 25 } else { 0 } {
            let query = near(&keys, &["a", "."], &mut random).into_bytes();
            assert_eq!(
                all_three!(filter, &query, b'.'),
                naive(&query, b'.', |part| filter.contains(part))
            );
        }
        let members = keys.iter().filter(|key| key.len() <= 1024 && filter.contains(key));
        for key in members.take(9) {
            assert!(filter.longest_prefix(&format!("{key}.more")) >= Some(key.len()));
            tried += 1;
        }
    }
    assert!(tried > 500, "{tried}");
}
