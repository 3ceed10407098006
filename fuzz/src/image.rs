//! Any bytes must either be refused or survive every kind of lookup.

use phf_filter::{Filter, Key, PerfectHash, Query, StoredKey, StoredMap, StoredSet};

/// Returns how many ways the image opened, once its header's check byte was put right.
pub fn exercise(image: &[u8]) -> usize {
    let mut image = image.to_vec();
    let check_at = if image.get(4) < Some(&3) { 47 } else { 63 };
    if image.len() > check_at && image[4] > 1 {
        let checked = image[4..8].iter().chain(&image[12..check_at]);
        image[check_at] =
            checked.fold(0u8, |check, &byte| check.wrapping_mul(3).wrapping_add(byte));
    }
    let image = &image[..];
    let long = [b'A'; 300];
    let mut texts: Vec<&[u8]> = (0..40).chain([64, 65, 300]).map(|len| &long[..len]).collect();
    let other = "ẞÄkb".repeat(69) + "69";
    texts.extend([2, 3, 7, 21, 300, other.len()].map(|len| &other.as_bytes()[..len]));
    let strings: Vec<&str> = texts.iter().flat_map(|text| std::str::from_utf8(text)).collect();
    let integers: Vec<i128> = (0..128).map(|shift| (-3i128).wrapping_pow(shift)).collect();
    // That flag marks a keyed table, which has no const lookups.
    if let (Ok(filter), Some(0)) =
        (Filter::<&[u8]>::from_bytes(image), image.get(7).map(|flags| flags & 4))
    {
        assert!(texts.iter().all(|text| filter.const_contains(text) == filter.contains(text)));
    }
    if let Ok(filter) = Filter::<&str>::from_bytes(image) {
        for text in strings.iter().step_by(7) {
            let ends = [filter.longest_prefix(text), filter.longest_prefix_at(text, b'A')];
            assert!(ends.into_iter().flatten().all(|len| filter.contains(&text[..len])));
            assert!(
                filter
                    .longest_suffix_at(text, b'b')
                    .is_none_or(|len| filter.contains(&text[text.len() - len..]))
            );
        }
    }
    maps(image);
    list::<&str, _>(image, &strings);
    list::<i128, _>(image, &integers);
    list::<char, _>(image, &['a', 'Z']);
    let slices: [&[i64]; 3] = [&[], &[1], &[-1, 300]];
    if let Ok(set) = StoredSet::<&[i64]>::from_bytes(image) {
        assert!(set.iter().take(40).all(|key| key.count() <= image.len()));
    }
    query::<&str, _>(image, &strings)
        + query::<&[i64], _>(image, &slices)
        + query::<&[u8], _>(image, &texts)
        + query::<i128, _>(image, &integers)
        + query::<u128, _>(image, &[0, 1, u128::MAX])
        + query::<u32, _>(image, &Vec::from_iter(0..70))
        + query::<char, _>(image, &['a', 'Z', 'Я', char::MAX])
        + query::<(&str, i64), _>(image, &[("", 0), (strings[42], -1)])
}

/// Returns how many structures the image opened as, with keys of the type `K`.
pub fn query<K: Key, Q: Query<K>>(image: &[u8], queries: &[Q]) -> usize {
    let filter = Filter::<K>::from_bytes(image).inspect(|filter| {
        let mut answers = vec![false; queries.len()];
        filter.contains_many(queries, &mut answers);
        assert!(queries.iter().map(|query| filter.contains(query)).eq(answers));
        assert!(filter.false_negative_rate() <= 1.0 && filter.size_in_bytes() <= image.len());
    });
    let hash = PerfectHash::<K>::from_bytes(image).inspect(|hash| {
        assert!(queries.iter().all(|query| hash.index(query) < hash.slots().max(1)));
    });
    usize::from(filter.is_ok()) + usize::from(hash.is_ok())
}

fn list<K: StoredKey, Q: Query<K>>(image: &[u8], queries: &[Q]) {
    let Ok(set) = StoredSet::<K>::from_bytes(image) else { return };
    assert!(queries.iter().flat_map(|query| set.get_index(query)).all(|index| index < set.len()));
    assert_eq!(set.iter().take(40).chain(set.iter().rev().take(40)).count(), 2 * set.len().min(40));
}

/// Returns how many types of value the image opened with.
pub fn maps(image: &[u8]) -> usize {
    macro_rules! with_values {
        ($($type:ty: $is_valid:expr),*) => {
            0 $(+ StoredMap::<&str, $type>::from_bytes(image).map_or(0, |map| {
                let is_valid: fn($type) -> bool = $is_valid;
                for (key, value) in map.entries().take(40).chain(map.entries().rev().take(40)) {
                    assert!(std::str::from_utf8(key.as_bytes()).is_ok() && is_valid(value));
                    let found = [map.get(key), map.longest_prefix(key).map(|found| found.1)];
                    assert!(found.into_iter().flatten().all(is_valid));
                }
                1
            }))*
        };
    }
    if let Ok(map) = StoredMap::<&str, usize>::from_bytes(image) {
        assert_eq!(map.values().rev().take(40).count(), map.len().min(40));
    }
    with_values!(
        &str: |text| std::str::from_utf8(text.as_bytes()).is_ok(),
        char: |char| char::from_u32(std::hint::black_box(char as u32)).is_some(),
        bool: |bool| std::hint::black_box(bool as u8) <= 1
    )
}
