//! Filters against `HashSet`, on random sets and on sets that have broken other libraries.

mod common;

use common::{HTML_ENTITIES, assert_agrees, distinct, layouts, near_misses, random_bytes};
use fastrand::Rng;
use phf_filter::Filter;
use phf_filter::builder::{Builder, Optimize};

fn check_texts(builder: Builder<&'static [u8]>, keys: &[Vec<u8>]) {
    let mut random = Rng::with_seed(1);
    let mut others: Vec<Vec<u8>> =
        keys.iter().take(5000).flat_map(|key| near_misses(key, &mut random)).collect();
    others.extend((0..50).map(|_| random_bytes(&mut random)).chain([vec![]]));
    assert_agrees(builder, keys, &others);
}

fn check_texts_in_every_layout(keys: &[Vec<u8>]) {
    for builder in layouts() {
        check_texts(builder.clone(), keys);
        check_texts(builder.bits(9), keys);
    }
}

#[test]
fn every_size_to_300() {
    let mut random = Rng::with_seed(2);
    for size in 0..=300 {
        let texts = distinct(size, || random_bytes(&mut random));
        let integers = distinct(size + 50, || random.i64(..) >> random.u32(..64));
        let bits = 1 + size as u32 % 32;
        for builder in layouts() {
            check_texts(builder.clone(), &texts);
            check_texts(builder.bits(bits), &texts);
        }
        for builder in layouts::<i64>() {
            assert_agrees(builder.clone(), &integers[..size], &integers[size..]);
            assert_agrees(builder.bits(bits), &integers[..size], &integers[size..]);
        }
    }
}

#[test]
fn around_each_sizing_step() {
    let mut random = Rng::with_seed(3);
    let integers = distinct(300_000, || random.u64(..));
    for size in [1024, 2000, 2048, 3075, 10_000, 1 << 15, 98_307, 1 << 18]
        .into_iter()
        .flat_map(|step| step - 1..=step + 1)
    {
        let (keys, others) = (&integers[..size], &integers[size..size + 2000]);
        assert_agrees(Builder::<u64>::new(), keys, others);
        assert_agrees(Builder::<u64>::new().bits(11), keys, others);
        assert_agrees(Builder::<u64>::new().bits(3).optimize(Optimize::Size), keys, others);
    }
}

#[test]
fn texts_in_a_table_of_several_shards() {
    let mut random = Rng::with_seed(4);
    let keys = distinct(270_000, || random_bytes(&mut random));
    check_texts(Builder::new(), &keys);
    check_texts(Builder::new().bits(32), &keys);
}

#[test]
fn html_entity_names() {
    check_texts_in_every_layout(&HTML_ENTITIES.lines().map(Vec::from).collect::<Vec<_>>());
}

#[test]
fn evenly_spaced_integers() {
    for step in [1, 3, 100, 4096, 1 << 32] {
        for count in [1, 2, 9, 64, 65, 3000] {
            let keys: Vec<u64> = (0..count).map(|index| 7 + index * step).collect();
            let mut others: Vec<u64> = keys
                .iter()
                .flat_map(|key| [key + 1, key - 1, key ^ 1 << 63, key + count * step])
                .collect();
            others.extend([0, u64::MAX, 7u64.wrapping_sub(step)]);
            for builder in layouts::<u64>() {
                assert_agrees(builder.clone(), &keys, &others);
                assert_agrees(builder.bits(8), &keys, &others);
            }
        }
    }
}

#[test]
fn dense_integers_with_gaps() {
    let mut random = Rng::with_seed(7);
    for (range, step) in [(3, 1), (200, 1), (510, 6), (514, 1), (5000, 100)] {
        let keys: Vec<i32> =
            (0..range).filter(|_| random.bool()).map(|index| index * step - 50).collect();
        for builder in layouts::<i32>() {
            assert_agrees(builder, &keys, &Vec::from_iter(-200..200 + range.min(600) * step));
        }
    }
}

#[test]
fn keys_that_differ_in_one_middle_byte() {
    for len in [3, 9, 15, 16, 17, 33, 64, 65, 100, 200] {
        let key = |byte| [vec![b'x'; len / 2], vec![byte], vec![b'x'; (len - 1) / 2]].concat();
        check_texts_in_every_layout(&(0..200).map(key).collect::<Vec<_>>());
    }
}

#[test]
fn keys_that_differ_in_trailing_nuls() {
    for stem in ["", "key"] {
        check_texts_in_every_layout(
            &(0..100)
                .step_by(2)
                .map(|nuls| [stem.as_bytes(), &vec![0; nuls]].concat())
                .collect::<Vec<_>>(),
        );
    }
}

#[test]
fn keys_with_swapped_halves() {
    for half in [1, 2, 4, 7, 8, 16, 32, 64] {
        let keys: Vec<Vec<u8>> =
            (0..144).map(|pair| [vec![pair / 12; half], vec![pair % 12; half]].concat()).collect();
        check_texts_in_every_layout(&keys);
    }
}

#[test]
fn only_one_byte_keys_and_only_100_byte_keys() {
    let mut random = Rng::with_seed(5);
    check_texts_in_every_layout(&(0..=255).map(|byte| vec![byte]).collect::<Vec<_>>());
    check_texts_in_every_layout(&distinct(500, || (0..100).map(|_| random.u8(..)).collect()));
}

#[test]
fn keys_that_collide_under_fx() {
    let mut twin = [0; 16];
    (twin[7], twin[8]) = (0x80, 0x10);
    check_texts_in_every_layout(&[vec![0; 16], twin.to_vec()]);
}

/// With one slot, every stranger is compared with the member.
#[test]
fn the_comparison_reads_every_byte_and_the_length() {
    for len in 0..=300 {
        let key: Vec<u8> = (0..len).map(|index| (index % 7) as u8).collect();
        let changed = |at: usize| [&key[..at], &[key[at] ^ 0x40], &key[at + 1..]].concat();
        let mut others: Vec<Vec<u8>> = (0..len)
            .flat_map(|at| [changed(at), key[..at].to_vec(), key[at + 1..].to_vec()])
            .collect();
        others.push([&key[..], &[0]].concat());
        for ignore_case in [false, true] {
            let one_slot = Builder::<&[u8]>::new().ignore_case(ignore_case).load_factor(1.0);
            assert_agrees(one_slot, std::slice::from_ref(&key), &others);
        }
    }
}

#[test]
fn a_short_key_is_never_taken_for_a_place_in_the_pool() {
    // Read as a place in the pool, the first key names 16 bytes that the second one has there.
    let long = b"0123456789abcdefghij".to_vec();
    for offset in 0..128 {
        let keys = [vec![offset, 0, 0, 0, 16, 0, 0, 0], long.clone()];
        let windows: Vec<Vec<u8>> = long.windows(16).map(Vec::from).collect();
        assert_agrees(Builder::<&[u8]>::new().load_factor(1.0), &keys, &windows);
    }
}

#[test]
fn integers_at_the_ends_of_every_type() {
    macro_rules! check {
        ($($int:ident)*) => {$(
            let all = [$int::MIN, $int::MIN + 5, $int::MAX / 2, $int::MAX - 1, $int::MAX, 1, 2, (0 as $int).wrapping_sub(3)];
            for chosen in 0..1 << all.len() {
                let keys: Vec<$int> = (0..all.len()).filter(|index| chosen >> index & 1 != 0).map(|index| all[index]).collect();
                let aliases = keys.iter().flat_map(|key| [8, 16, 32, 64].map(|shift| key ^ (1 as $int).wrapping_shl(shift)));
                assert_agrees(Builder::<$int>::new(), &keys, &aliases.chain(all).chain([0]).collect::<Vec<_>>());
            }
        )*};
    }
    check!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
}

#[test]
fn characters_booleans_and_tuples() {
    let letters: Vec<char> = ('a'..='z').chain(['é', '\0', char::MAX]).collect();
    for builder in layouts::<char>() {
        assert_agrees(builder, &letters, &['A', 'É', '{', '\u{1}']);
    }
    for builder in layouts::<bool>() {
        assert_agrees(builder, &[true], &[false]);
    }
    let long = "x".repeat(400);
    let tuples: Vec<(&str, (i16, &str))> =
        (0..400).map(|len| (&long[..len], (len as i16 - 200, &long[len..]))).collect();
    let others: Vec<_> =
        tuples.iter().flat_map(|&(a, (number, b))| [(b, (number, a)), (a, (!number, b))]).collect();
    for builder in layouts::<(&str, (i16, &str))>() {
        assert_agrees(builder.clone(), &tuples, &others);
        assert_agrees(builder.bits(12), &tuples, &others);
    }
}

#[test]
fn ignoring_case_folds_ascii_letters_alone() {
    let mut random = Rng::with_seed(6);
    let keys = distinct(400, || random_bytes(&mut random).to_ascii_uppercase());
    for builder in layouts::<&[u8]>() {
        let filter = builder.clone().ignore_case(true).keys(&keys).build_filter().unwrap();
        let approximate = builder.ignore_case(true).bits(8).keys(&keys).build_filter().unwrap();
        for key in &keys {
            assert!(
                filter.contains(&key.to_ascii_lowercase())
                    && approximate.contains(&key.to_ascii_lowercase())
            );
            for at in 0..key.len() {
                let mut query = key.clone();
                query[at] ^= 0x20;
                assert_eq!(
                    filter.contains(&query),
                    keys.contains(&query.to_ascii_uppercase()),
                    "{query:?}"
                );
            }
        }
    }
}

#[test]
fn an_empty_table_says_no_to_everything() {
    for builder in [Builder::<&str>::new(), Builder::new().bits(1)] {
        let filter = builder.build_filter().unwrap();
        assert!(filter.is_empty() && filter.is_exact());
        assert!((0..100).all(|len| !filter.contains(&"\0".repeat(len))));
    }
    assert!((0..=255).all(|key| !Filter::<u8>::default().contains(&key)));
    assert!(!Filter::<(u8, &str)>::default().contains(&(0, "")));
}

#[test]
#[should_panic = "one answer for each key"]
fn a_batch_needs_as_many_answers_as_keys() {
    Filter::<u8>::default().contains_many(&[1, 2], &mut [false]);
}
