//! Slices of integers as keys.

use phf_filter::builder::Builder;
use phf_filter::{
    Filter, KeylessMap, Map, OpenError, Set, StoredMap, TextMap, bloom_filter, phf_filter,
    phf_keyless_map, phf_map, phf_match, phf_set, phf_text_map,
};
use std::collections::BTreeMap;

#[test]
fn a_map_finds_slices_and_hands_them_back() {
    static FAMILIES: Map<&[u32], char> = phf_map! {
        &[] => 'e', &[1] => 'a', &[1, 2] | &[0; 3] => 'b', &[0x1f468, 0x200d, 0x1f467] => 'c',
    };
    let keys: [&[u32]; 5] = [&[], &[1], &[1, 2], &[0, 0, 0], &[0x1f468, 0x200d, 0x1f467]];
    assert!(FAMILIES.keys().eq(keys));
    assert_eq!(String::from_iter(keys.map(|key| FAMILIES[key])), "eabbc");
    assert_eq!(FAMILIES.get_entry(&vec![1, 2]), Some((keys[2], &'b')));
    assert_eq!(FAMILIES.get(&[1]), Some(&'a'));
    for other in [&[0][..], &[2, 1], &[1, 2, 0], &[0, 0], &[0x1f468, 0x200d]] {
        assert_eq!(FAMILIES.get(other), None);
    }
}

#[test]
fn the_other_macros_take_them() {
    const SET: Set<&[i64]> = phf_set![(&[1, 2]), &[-9223372036854775808], &[2i64]];
    static FILTER: Filter<&[u16]> = phf_filter![bits = 16; &[1u16, 2]];
    static TEXTS: TextMap<&[usize]> = phf_text_map! { &[7usize] => "seven" };
    static KEYLESS: KeylessMap<&[u16], u8> =
        phf_keyless_map! { bits = 16; &[300] => 1, &[3, 0] => 2 };
    assert_eq!(format!("{SET:?}"), "{[1, 2], [-9223372036854775808], [2]}");
    assert!(
        SET == phf_set![&[2i64], &[1, 2], &[-9223372036854775808]] && !SET.is_subset(&Set::new())
    );
    assert!(FILTER.contains(&[1, 2]) && !FILTER.contains(&[2, 1]));
    assert!(TEXTS.entries().eq([(&[7][..], "seven")]));
    assert_eq!(KEYLESS.get(&[3, 0]), Some(&2));
    assert!(bloom_filter![capacity = 9, fpr = 0.01; &[5u64]].contains(&[5]));
    let arm = |key: &[u32]| phf_match!(key, &[1u32, 2] => 1, &[] => 2, _ => 0);
    assert_eq!([arm(&[1, 2]), arm(&[]), arm(&[1])], [1, 2, 0]);
}

#[test]
fn lists_of_small_numbers_are_bytes() {
    static BYTES: Set<&[u8]> = phf_set![&[1, 2], &[255u8], b"a"];
    assert_eq!(BYTES.longest_prefix(&[1, 2, 3]), Some(2));
}

#[test]
fn a_stored_map_agrees_with_a_tree() {
    let mut random = fastrand::Rng::with_seed(31);
    let mut key = || {
        Vec::from_iter((0..random.usize(..6)).map(|_| random.i32(-2..3) << (random.u32(..3) * 12)))
    };
    let tree = BTreeMap::from_iter((0..500u16).map(|value| (key(), value)));
    let pairs = tree.iter().map(|(key, &value)| (key, value));
    let bytes = Builder::<&[i32]>::new().build_map(pairs).unwrap().to_bytes();
    let map = StoredMap::<&[i32], u16>::from_bytes(&bytes).unwrap();
    assert_eq!(BTreeMap::from_iter(map.entries().map(|(key, value)| (key.collect(), value))), tree);
    for query in std::iter::repeat_with(key).take(2000) {
        assert_eq!(map.get(&query), tree.get(&query).copied());
    }

    let refusal = Some(OpenError::WrongKeyType);
    assert_eq!(StoredMap::<&[i16], u16>::from_bytes(&bytes).err(), refusal);
    assert_eq!(StoredMap::<&[u32], u16>::from_bytes(&bytes).err(), refusal);
    assert_eq!(StoredMap::<&[u8], u16>::from_bytes(&bytes).err(), refusal);
    assert_eq!(StoredMap::<(i32,), u16>::from_bytes(&bytes).err(), refusal);
}
