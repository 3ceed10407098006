//! Lookups on keys and images that lie against unreadable pages, where any stray read faults.

#![cfg(unix)]

mod common;

use phf_filter::__private::{KeyType, shape_of, shaped_set};
use phf_filter::builder::{Builder, Optimize};
use phf_filter::{
    Filter, PerfectHash, Set, bloom_filter, cuckoo_filter, phf_filter, phf_match, sorted_hashes,
};
use phf_filter_runtime::internal::{Header, flag};

/// Readable pages between two unreadable ones. They are never unmapped.
fn fenced(at_least: usize) -> &'static mut [u8] {
    // SAFETY: a fresh private mapping, of which only the pages made accessible are handed out.
    unsafe {
        let page = libc::sysconf(libc::_SC_PAGESIZE) as usize;
        let len = at_least.next_multiple_of(page);
        let start = libc::mmap(
            std::ptr::null_mut(),
            len + 2 * page,
            libc::PROT_NONE,
            libc::MAP_PRIVATE | libc::MAP_ANON,
            -1,
            0,
        );
        assert_ne!(start, libc::MAP_FAILED);
        let inside = start.byte_add(page);
        assert_eq!(libc::mprotect(inside, len, libc::PROT_READ | libc::PROT_WRITE), 0);
        std::slice::from_raw_parts_mut(inside.cast(), len)
    }
}

/// Keys of every length from 0 to 300, against each of the two fences.
fn edge_keys() -> Vec<&'static [u8]> {
    let pages = fenced(300);
    pages.fill(b'K');
    let pages = &*pages;
    (0..=300).flat_map(|len| [&pages[..len], &pages[pages.len() - len..]]).collect()
}

fn against_the_end(image: &[u8]) -> &'static [u8] {
    let pages = fenced(image.len());
    let start = pages.len() - image.len();
    pages[start..].copy_from_slice(image);
    &pages[start..]
}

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
        Builder::<&[u8]>::new().keys(lengths.map(|len| vec![b'K'; len])).load_factor(0.000_02);
    for builder in [keys.clone(), keys.clone().ignore_case(true), keys.bits(32)] {
        let image = against_the_end(builder.build_filter().unwrap().as_bytes());
        check(&Filter::<&[u8]>::from_bytes(image).unwrap(), &edge_keys(), &lengths);
    }
}

#[test]
fn texts_behind_tags_and_gates() {
    let lengths = [0, 2, 4, 7, 8, 15, 16, 33, 64, 65, 300];
    for (count, placement, ignore_case) in
        [(17_000, 9, false), (17_000, 9, true), (200_000, 8, false)]
    {
        let keys = Builder::<&[u8]>::new()
            .keys(lengths.map(|len| vec![b'K'; len]))
            .keys((0..count).map(|key| (2 * key).to_string().into_bytes()));
        let image =
            against_the_end(keys.ignore_case(ignore_case).build_filter().unwrap().as_bytes());
        assert_eq!(image[44], 2 << 4 | placement);
        let filter = Filter::<&[u8]>::from_bytes(image).unwrap();
        check(&filter, &edge_keys(), &lengths);

        let queries = Vec::from_iter((0..3000).map(|query| query.to_string().into_bytes()));
        let mut batch = vec![false; queries.len()];
        filter.contains_many(&queries, &mut batch);
        for (index, query) in queries.iter().enumerate() {
            let answers = [filter.contains(query), filter.const_contains(query), batch[index]];
            assert_eq!(answers, [index % 2 == 0; 3], "{index} among {count}");
        }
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

/// A set whose keys, beside runs of `K` of these lengths, are many numbers that fill this room.
fn rows_by_ends(room: usize, lengths: &[usize], ignore_case: bool) -> Vec<u8> {
    let mut random = fastrand::Rng::with_seed(1);
    let others =
        common::distinct(33_000, || (0..room).map(|_| random.u8(b'0'..=b'9')).collect::<Vec<u8>>());
    let builder = Builder::<&[u8]>::new().ignore_case(ignore_case).keys(others);
    let image = common::set_image(builder.keys(lengths.iter().map(|&len| vec![b'K'; len])));
    assert_eq!((image[7] >> 6, image[44] >> 4, usize::from(image[45] >> 2)), (3, 8, room));
    image
}

#[test]
fn rows_found_by_their_ends() {
    for (room, longest) in [(7, 7), (15, 270), (16, 270), (23, 270)] {
        for (first, ignore_case) in [(0, false), (1, false), (0, true), (1, true)] {
            let lengths: Vec<usize> = (first..=longest).step_by(2).collect();
            let image = against_the_end(&rows_by_ends(room, &lengths, ignore_case));
            check(&Filter::<&[u8]>::from_bytes(image).unwrap(), &edge_keys(), &lengths);
        }
    }
}

/// The least such tables, whose entries lead to each place in their one row.
#[test]
fn damaged_entries_that_lead_into_the_middle_of_a_row() {
    for room in [7, 15, 23] {
        let header = Header::parse(&rows_by_ends(room, &[0], false)).unwrap();
        let (entries_at, mut hits) = (48 + room + 1 + 8, 0);
        let mut image = vec![b'K'; entries_at + 2 * 4 + 8];
        let image_len = image.len() as u32;
        Header { len: 1, slots: 1, buckets: 1, shards: 0, image_len, ..header }.write(&mut image);
        for (place, len) in (0..=16).flat_map(|place| (0..=room as u8).map(move |len| (place, len)))
        {
            image[48 + room..].fill(len);
            image[entries_at] ^= place;
            let filter = Filter::<&[u8]>::from_bytes(against_the_end(&image)).unwrap();
            for key in [[b'K'; 24], [len; 24]].map(|bytes| bytes[..len.into()].to_vec()) {
                assert_eq!(
                    filter.contains(&key),
                    filter.const_contains(&key),
                    "{key:?} at {place}"
                );
                hits += usize::from(place > 0 && filter.contains(&key));
            }
        }
        assert!(hits > 0, "no text was compared in the middle of a row of {room}");
    }
}

/// A set of keys of one length, with the lookup that a macro would give it. Every entry is then made zero, so
/// that all texts are led to the first row, and only the comparison can refuse them.
fn check_one_length<const SHAPE: u32>(len: usize, count: usize) {
    let mut random = fastrand::Rng::with_seed(1);
    let keys = common::distinct(count, || (0..len).map(|_| random.u8(..)).collect::<Vec<u8>>());
    let mut image = common::set_image(Builder::<&[u8]>::new().keys(&keys));
    assert_eq!(shape_of(&image).0, SHAPE, "{count} keys of {len} bytes");
    let open = |image: &[u8]| -> Set<&[u8]> {
        shaped_set::<_, SHAPE, 0, 0>(KeyType::INFERRED, against_the_end(image))
    };
    let set = open(&image);
    assert!(keys.iter().zip(0..).all(|(key, index)| set.get_index(key) == Some(index)));

    let Header { bits, buckets, shards, .. } = Header::parse(&image).unwrap();
    let entries = (buckets + shards + 1) as usize * usize::from(1 + bits % 4);
    image[48 + count * usize::from(1 + bits / 4) + 8..][..entries].fill(0);
    let (set, key, pages) = (open(&image), &keys[0], fenced(len + 1));
    let mut queries = vec![key[..len - 1].to_vec(), [&key[..], &[0]].concat()];
    for (at, bit) in (0..len).flat_map(|at| [0, 1, 0x20, 0x80].map(|bit| (at, bit))) {
        queries.push([&key[..at], &[key[at] ^ bit], &key[at + 1..]].concat());
    }
    for query in queries {
        for start in [0, pages.len() - query.len()] {
            let fenced = &mut pages[start..][..query.len()];
            fenced.copy_from_slice(&query);
            assert_eq!(set.contains(&*fenced), query == *key, "{query:?} among {count} keys");
        }
    }
}

#[test]
fn rows_of_one_length() {
    /// The flags, the codes of the placement and the cell, and `bits`.
    const fn shape(hashing: u8, room: u8, entry_width: u8) -> u32 {
        let flags = hashing | flag::LISTED | flag::RANGED;
        u32::from_le_bytes([flags, 0x87, room << 2 | (entry_width - 1), 0])
    }
    const BY_ENDS: u8 = flag::WIDE_PIECES | flag::WHOLE_KEYS;
    check_one_length::<{ shape(0, 3, 2) }>(3, 100);
    check_one_length::<{ shape(0, 10, 2) }>(10, 100);
    check_one_length::<{ shape(flag::WIDE_PIECES, 16, 2) }>(16, 100);
    check_one_length::<{ shape(flag::WIDE_PIECES, 25, 2) }>(25, 100);
    check_one_length::<{ shape(flag::WIDE_PIECES, 8, 2) }>(41, 100);
    check_one_length::<{ shape(BY_ENDS, 7, 4) }>(3, 17_000);
    check_one_length::<{ shape(BY_ENDS, 7, 4) }>(7, 17_000);
    check_one_length::<{ shape(BY_ENDS, 15, 4) }>(8, 17_000);
    check_one_length::<{ shape(BY_ENDS, 16, 4) }>(16, 1100);
    check_one_length::<{ shape(BY_ENDS, 23, 4) }>(17, 17_000);
}

/// A macro compiles keywords and text cells for their keys' one length.
#[test]
fn slots_of_one_length() {
    macro_rules! filters {
        ($($key:literal)*) => {[$(
            (phf_filter![$key], $key, 7),
            (phf_filter! { load_factor = 0.5; $key }, $key, 2),
        )*]};
    }
    let filters: [(Filter<&[u8]>, &str, u8); 12] =
        filters!("K" "KKK" "KKKKKKK" "KKKKKKKKK" "KKKKKKKKKKKKKKK" "KKKKKKKKKKKKKKKK");
    let pages = fenced(17);
    pages.fill(b'K');
    for ((filter, key, cell), len) in
        filters.iter().flat_map(|one| (0..=17).map(move |len| (one, len)))
    {
        assert_eq!(filter.as_bytes()[44] >> 4, *cell);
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
        assert_eq!((image[44] >> 4, usize::from(image[45] >> 2)), (8, room));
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
