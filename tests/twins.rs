//! Every tuned lookup against the plain reader, on intact and damaged images, with all bytes at page edges.

#![cfg(unix)]

mod common;

use common::exact_texts::header_of;
use common::fences::{against_the_end, edge_keys, fenced};
use common::samples::{self, Sample, Visitor};
use common::{near_misses, set_from, set_image};
use fastrand::Rng;
use phf_filter::builder::{Builder, Optimize};
use phf_filter::{Filter, Key, PerfectHash, Query, Set, phf_filter};
use phf_filter_runtime::internal::{HEADER_LEN, Hashed, Image, Layout, Probe, find, rows};
use std::collections::BTreeSet;

/// Compares the answers of each structure that the image opens as. Returns its layout's code.
fn compare<K: Key, Q: Query<K>>(bytes: &'static [u8], queries: &[Q]) -> u8 {
    let image = Image::open(bytes).unwrap();
    let header = image.header();
    let plain =
        Vec::from_iter(queries.iter().map(|query| query.with_probe(|probe| find(&image, probe))));
    if header.layout == Layout::Bare {
        let hash = PerfectHash::<K>::from_bytes(bytes).unwrap();
        for (query, found) in queries.iter().zip(&plain) {
            assert_eq!(hash.index(query) as u64, found.number(), "{header:?}");
        }
        return header.layout as u8;
    }
    let (filter, mut batch) = (Filter::<K>::from_bytes(bytes).unwrap(), vec![false; queries.len()]);
    let set: Option<Set<K>> = header.is_listed.then(|| set_from(bytes));
    filter.contains_many(queries, &mut batch);
    for (index, (query, found)) in queries.iter().zip(&plain).enumerate() {
        assert_eq!(
            [filter.contains(query), batch[index]],
            [found.is_hit(); 2],
            "query {index}, {header:?}"
        );
        let position = (found.number() < header.len.into()).then_some(found.number() as usize);
        assert!(
            set.is_none_or(|set| set.get_index(query) == position),
            "query {index}, {header:?}"
        );
    }
    header.layout as u8
}

/// The codes of the layouts that were compared.
struct Twins(BTreeSet<u8>, Rng);

impl Visitor for Twins {
    fn visit<K: Key, Q: Query<K>>(&mut self, Sample { name, builder, key, count }: Sample<K, Q>) {
        let count = count.min(3000);
        let builder = builder.keys((0..count).map(key));
        let images = match name.starts_with("hash") {
            true => vec![builder.build_perfect_hash().unwrap().to_bytes()],
            false => {
                let filter = builder.clone().build_filter().unwrap();
                filter
                    .is_exact()
                    .then(|| set_image(builder))
                    .into_iter()
                    .chain([filter.to_bytes()])
                    .collect()
            }
        };
        // Members and others are mixed at random, so that a batch takes groups.
        let queries = Vec::from_iter((0..700).map(|_| key(self.1.u32(..2 * count))));
        let texts = texts_near(&queries, &mut self.1);
        for mut image in images {
            let is_folded = Image::open(&image).unwrap().header().tag.is_folded();
            // Foldings and a tuple's tags are checked on opening.
            let gaps: &[usize] = if is_folded || name == "tuple" { &[0] } else { &[0, 97, 5] };
            for &gap in gaps {
                if gap > 0 {
                    image[HEADER_LEN..]
                        .iter_mut()
                        .step_by(gap)
                        .for_each(|byte| *byte = self.1.u8(..));
                }
                let bytes = against_the_end(&image);
                self.0.insert(compare::<K, Q>(bytes, &queries));
                if !texts.is_empty() {
                    compare::<&[u8], _>(bytes, &texts);
                }
            }
        }
    }
}

/// If the keys are texts: some of them and their near misses against each fence, and texts of every length.
fn texts_near<K, Q: Query<K>>(keys: &[Q], random: &mut Rng) -> Vec<&'static [u8]> {
    let mut texts = Vec::new();
    for key in &keys[..20] {
        let Some(key) =
            key.with_probe(
                |probe| if let Probe::Text(text) = probe { Some(text.to_vec()) } else { None },
            )
        else {
            return Vec::new();
        };
        for text in near_misses(&key, random).into_iter().chain([key.to_ascii_uppercase(), key]) {
            let start = &mut fenced(text.len() + 1)[..text.len()];
            start.copy_from_slice(&text);
            texts.extend([&*start, against_the_end(&text)]);
        }
    }
    [texts, edge_keys()].concat()
}

#[test]
fn every_layout_that_is_written() {
    let mut twins = Twins(BTreeSet::new(), Rng::with_seed(1));
    samples::visit_all(&mut twins);
    for (name, builder) in [
        ("bytes", Builder::<u64>::new().bits(8)),
        ("three bytes", Builder::new().bits(24)),
        ("ribbon", Builder::new().bits(9).optimize(Optimize::Size)),
        ("hash", Builder::new()),
        ("hash in slices", Builder::new().optimize(Optimize::Size)),
    ] {
        twins.visit(Sample { name, builder, key: |index| u64::from(index).pow(5), count: 1000 });
    }
    let builder = Builder::<&str>::new().bits(16).ignore_case(true);
    twins.visit(Sample { name: "two bytes", builder, key: samples::text, count: 300 });
    assert_eq!(
        Vec::from_iter(twins.0),
        Vec::from_iter(Layout::Bare as u8..=Layout::IntegerRows as u8)
    );
}

type BothCases = [Filter<&'static [u8]>; 2];

/// A filter from a macro, with and without `ignore_case`, and its keys: `others`, and for each digit, eight
/// that have the digit and a letter between `start` and `end`.
macro_rules! compiled {
    ({ $($option:tt)* } $start:literal [$($digit:literal)*] $end:literal $($other:literal)*) => {
        compiled!(@ { $($option)* } $($other,)* $(
            concat!($start, $digit, "a", $end), concat!($start, $digit, "b", $end),
            concat!($start, $digit, "c", $end), concat!($start, $digit, "d", $end),
            concat!($start, $digit, "e", $end), concat!($start, $digit, "f", $end),
            concat!($start, $digit, "g", $end), concat!($start, $digit, "h", $end),
        )*)
    };
    (@ { $($option:tt)* } $($key:tt)*) => {
        ([phf_filter! { $($option)* ignore_case = false; $($key)* }, phf_filter! { $($option)* ignore_case = true; $($key)* }], &[$($key)*][..])
    };
}

/// A macro's table has a lookup of its own, which takes ways that the shared one does not.
#[test]
fn every_form_that_is_compiled_in() {
    let tables: [(BothCases, &[&str]); 14] = [
        compiled!({} "" [1] "" "k"),
        compiled!({} "" [1] "" "a word"),
        compiled!({} "some " [1] "" "a few more words"),
        compiled!({} "" [1] " key" "k" "a key that is longer than two words"),
        compiled!({} "" [1 2 3 4 5 6 7 8 9] "" "k"),
        compiled!({} "" [1 2 3 4 5 6 7 8 9] " key" "k" "twelve bytes" "a key that is in the pool"),
        compiled!({} "" [1 2 3 4 5] " key" "" "of twenty bytes, one" "of twenty bytes, two" "twenty bytes, or three"
            "1 of eighteen byte" "2 of eighteen byte" "3 of eighteen byte" "4 of eighteen byte" "5 of eighteen byte"
            "6 of eighteen byte" "7 of eighteen byte" "8 of eighteen byte" "9 of eighteen byte"),
        compiled!({} "" [1 2 3 4 5 6 7 8 9] " and a few more words" "short"),
        compiled!({} "" [1 2 3 4 5 6 7 8 9] " and then a great many more words" "short"),
        compiled!({} "the same: " [1 2 3 4 5 6 7 8 9] " in all but two of its bytes" "short"),
        compiled!({ optimize = size, } "" [1 2 3] " key" "k" "a key that is longer than two words"),
        compiled!({ bits = 11, } "" [1 2 3] "" "a word" "a key that is longer than two words"),
        compiled!({ bits = 1, } "" [1] " key"),
        compiled!({ bits = 1, optimize = size, } "" [1 2 3 4 5 6 7 8 9 10 11 12] " key"),
    ];
    let (mut forms, edge_keys, pages) = (BTreeSet::new(), edge_keys(), fenced(100));
    for (filter, keys) in
        tables.iter().flat_map(|(filters, keys)| filters.iter().map(move |filter| (filter, keys)))
    {
        let header = header_of(filter.as_bytes());
        let image = Image::open(filter.as_bytes()).unwrap();
        let compare = |text: &[u8]| {
            assert_eq!(
                filter.contains(text),
                find(&image, Probe::Text(text)).is_hit(),
                "{text:?}, {header:?}"
            )
        };
        edge_keys.iter().for_each(|text| compare(text));
        for key in keys.iter().map(|key| key.as_bytes()) {
            for start in [0, pages.len() - key.len()] {
                let text = &mut pages[start..][..key.len()];
                for (at, bit) in (0..key.len()).flat_map(|at| [0, 1, 0x20].map(|bit| (at, bit))) {
                    text.copy_from_slice(key);
                    text[at] ^= bit;
                    compare(text);
                }
            }
        }
        forms.insert(match (header.layout, header.hashed) {
            (Layout::Rows, Hashed::Whole) => "rows of every byte".to_owned(),
            (Layout::Rows, hashed) => format!(
                "{hashed:?} in {}",
                if rows::room(&header) > 3 * hashed.piece_width() { 5 } else { 3 }
            ),
            (Layout::Keywords, _) => format!("keywords of {} bytes", header.cell_bits / 8),
            (layout, _) => format!("{layout:?}"),
        });
    }
    assert_eq!(forms.len(), 11, "{forms:?}");
}
