//! Lookups on keys and images that lie against unreadable pages, where any stray read faults.

#![cfg(unix)]

mod common;

use common::exact_texts::header_of;
use common::fences::{against_the_end, edge_keys, fenced};
use phf_filter::builder::{Builder, Optimize};
use phf_filter::{
    Filter, PerfectHash, bloom_filter, cuckoo_filter, phf_filter, phf_match, sorted_hashes,
};
use phf_filter_runtime::internal::{Layout, rows};

#[test]
fn every_table_layout() {
    let queries = edge_keys();
    // Sets with no short keys, with many tiny ones, and with every length take different paths.
    for lengths in [
        vec![8, 20, 300],
        vec![0, 1, 3, 4, 9],
        (0..=300).step_by(2).collect(),
        vec![2, 8],
        vec![1, 3],
        vec![1, 7],
        vec![4, 15],
        vec![3, 16],
        vec![9, 31, 32],
        vec![17, 40, 64],
        vec![9, 31, 32, 65],
        vec![17, 40, 64, 65],
        vec![1, 2, 3, 4, 12, 13, 17, 18, 19, 20, 21],
        vec![7, 8, 23, 24, 25, 38, 39, 40, 41],
    ] {
        let keys: Vec<Vec<u8>> = lengths.iter().map(|&len| vec![b'K'; len]).collect();
        for builder in common::layouts::<&[u8]>()
            .into_iter()
            .flat_map(|builder| [builder.clone().ignore_case(true), builder])
        {
            let builder = builder.keys(&keys);
            for builder in [builder.clone(), builder.clone().bits(1), builder.clone().bits(31)] {
                let filter = Filter::<&[u8]>::from_bytes(against_the_end(
                    builder.build_filter().unwrap().as_bytes(),
                ))
                .unwrap();
                check(&filter, &queries, &lengths);
            }
            let set =
                common::set_from::<&[u8]>(against_the_end(&common::set_image(builder.clone())));
            assert!(queries.iter().all(
                |&query| set.get_key(query) == lengths.contains(&query.len()).then_some(query)
            ));
            let hash = PerfectHash::<&[u8]>::from_bytes(against_the_end(
                builder.build_perfect_hash().unwrap().as_bytes(),
            ))
            .unwrap();
            assert!(queries.iter().all(|query| hash.index(query) < hash.slots()));
        }
    }
}

#[test]
fn tables_large_enough_to_prefetch() {
    let lengths = [0, 2, 5, 15, 16, 33, 64, 65, 300];
    let keys =
        Builder::<&[u8]>::new().keys(lengths.map(|len| vec![b'K'; len])).load_factor(0.000_008);
    let rows = Builder::<&[u8]>::new().keys(lengths.map(|len| vec![b'K'; len]));
    let rows = rows.keys((0..20_000).map(|key| format!("{key:-<250}").into_bytes()));
    for builder in [rows.clone(), rows.ignore_case(true), keys.bits(32)] {
        let image = against_the_end(builder.build_filter().unwrap().as_bytes());
        assert!(image.len() > 4 << 20);
        check(&Filter::<&[u8]>::from_bytes(image).unwrap(), &edge_keys(), &lengths);
    }
}

#[test]
fn many_rows_and_ribbons() {
    let lengths = [0, 2, 5, 13, 14, 15, 16, 33, 300];
    let keys = Builder::<&[u8]>::new().keys(lengths.map(|len| vec![b'K'; len]));
    let (many, small) =
        (keys.clone().keys((0..17_000u32).map(u32::to_le_bytes)), keys.optimize(Optimize::Size));
    let ribbons = [1, 7, 8, 9, 32]
        .map(|bits| small.clone().keys((0..900u32).map(u32::to_le_bytes)).bits(bits));
    let filters = ribbons
        .into_iter()
        .chain([many.clone()])
        .map(|builder| builder.build_filter().unwrap().to_bytes());
    for image in filters.chain([common::set_image(many)]) {
        check(
            &Filter::<&[u8]>::from_bytes(against_the_end(&image)).unwrap(),
            &edge_keys(),
            &lengths,
        );
    }
}

/// A macro compiles keywords and listed texts for their keys' one length.
#[test]
fn slots_of_one_length() {
    macro_rules! filters {
        ($($key:literal)*) => {[$(
            (phf_filter![$key], $key, Layout::Keywords),
            (phf_filter! { load_factor = 0.5; $key }, $key, Layout::ListedTexts),
        )*]};
    }
    let filters: [(Filter<&[u8]>, &str, Layout); 12] =
        filters!("K" "KKK" "KKKKKKK" "KKKKKKKKK" "KKKKKKKKKKKKKKK" "KKKKKKKKKKKKKKKK");
    let pages = fenced(17);
    pages.fill(b'K');
    for ((filter, key, layout), len) in
        filters.iter().flat_map(|one| (0..=17).map(move |len| (one, len)))
    {
        assert_eq!(header_of(filter.as_bytes()).layout, *layout);
        for query in [&pages[..len], &pages[pages.len() - len..]] {
            assert_eq!(filter.contains(query), len == key.len(), "{len} bytes for {key}");
        }
    }
}

/// The other keys decide the room in a row, and so how a text is compared with one.
#[test]
fn rows_of_each_kind_of_room() {
    let lengths: Vec<usize> = (0..=44).collect();
    for (room, ignore_case) in
        [12, 15, 20, 24, 40].into_iter().flat_map(|n| [(n, false), (n, true)])
    {
        let others = (0..2000)
            .map(|index| format!("{index:<0$}", if room < 24 && index < 900 { 4 } else { room }));
        let builder = Builder::<&[u8]>::new().ignore_case(ignore_case).keys(others.map(Vec::from));
        let image = common::set_image(builder.keys(lengths.iter().map(|&len| vec![b'K'; len])));
        let header = header_of(&image);
        assert_eq!((header.layout, rows::room(&header)), (Layout::Rows, room));
        check(
            &Filter::<&[u8]>::from_bytes(against_the_end(&image)).unwrap(),
            &edge_keys(),
            &lengths,
        );
    }
}

/// Keys that differ only where no piece is hashed: a few are twins, and many are hashed whole.
#[test]
fn rows_of_keys_that_look_alike() {
    let lengths = [0, 2, 5, 15, 16, 33, 64, 65, 300];
    for alike in [1, 9] {
        let others = (0..alike).map(|byte| [&[b'K'; 9][..], &[byte], &[b'K'; 23]].concat());
        let keys = lengths.map(|len| vec![b'K'; len]).into_iter().chain(others);
        let builder = Builder::<&[u8]>::new().keys(keys);
        for builder in [builder.clone().ignore_case(true), builder] {
            let image = against_the_end(builder.build_filter().unwrap().as_bytes());
            check(&Filter::<&[u8]>::from_bytes(image).unwrap(), &edge_keys(), &lengths);
        }
    }
}

#[test]
fn folded_tables() {
    let (pages, keys) = (fenced(300), [0, 1, 3, 9, 130].map(|len| "Ж".repeat(len)));
    pages.chunks_mut(2).for_each(|pair| pair.copy_from_slice("Ж".as_bytes()));
    let queries = (0..=300).flat_map(|len| [&pages[..len], &pages[pages.len() - len..]]);
    let builder = Builder::<&str>::new().ignore_unicode_case(true).keys(&keys);
    for builder in [builder.clone(), builder.bits(32)] {
        let image = against_the_end(builder.build_filter().unwrap().as_bytes());
        let filter = Filter::<&[u8]>::from_bytes(image).unwrap();
        for query in queries.clone().chain(edge_keys()) {
            assert_eq!(filter.contains(query), keys.iter().any(|key| key.as_bytes() == query));
            let found = [
                phf_match!(ignore_case = unicode; query, "ж" => true, _ => false),
                phf_match!(ignore_case = unicode; query, "жжжжж" => true, _ => false),
                phf_match!(ignore_case = unicode; query, "жжжжжжжжжжжж" => true, _ => false),
            ];
            assert_eq!(found, [1, 5, 12].map(|len| query == "Ж".repeat(len).as_bytes()));
        }
    }
}

fn check(filter: &Filter<&[u8]>, queries: &[&[u8]], lengths: &[usize]) {
    let mut answers = vec![false; queries.len()];
    filter.contains_many(queries, &mut answers);
    for (query, answer) in queries.iter().zip(answers) {
        let is_member = lengths.contains(&query.len());
        assert_eq!(filter.contains(query), answer);
        assert!(answer == is_member || (answer && !filter.is_exact()), "length {}", query.len());
    }
}

#[test]
fn the_other_structures() {
    let mut bloom = bloom_filter! { capacity = 700, fpr = 0.01, ignore_case = true; b"" };
    let mut cuckoo = cuckoo_filter! { capacity = 700, bits = 16; b"" };
    for key in edge_keys() {
        bloom.insert(key);
        cuckoo.insert(key).unwrap();
        assert!(bloom.contains(key) && cuckoo.contains(key) && cuckoo.remove(key));
        assert_eq!(sorted_hashes! { bits = 40; b"KK" }.contains(key), key.len() == 2);
        assert_eq!(phf_filter::phf_set![(b"KKK", 1)].contains(&(key, 1)), key.len() == 3);
        assert_eq!(
            phf_filter::phf_set![b"K", b"KKKKKKKKKKKKKKKKK"].const_contains(key),
            [1, 17].contains(&key.len())
        );
        assert_eq!(phf_match!(key, "KKKKK" => true, _ => false), key.len() == 5);
    }
}
