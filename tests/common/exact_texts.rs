//! Checks a set and a filter of texts against a `HashMap`, whichever layout they get.

use super::{near_misses, set_from, set_image};
use fastrand::Rng;
use phf_filter::Set;
use phf_filter::builder::{Builder, Optimize};
use phf_filter_runtime::internal::{Header, Image, Layout};
use std::collections::HashMap;

/// The header of an image of any version.
pub fn header_of(image: &[u8]) -> Header {
    *Image::open(image).unwrap().header()
}

/// Returns the layout.
pub fn check_texts(keys: &[Vec<u8>], goal: Optimize, ignore_case: bool) -> Layout {
    let folded = |key: &[u8]| if ignore_case { key.to_ascii_lowercase() } else { key.to_vec() };
    let positions: HashMap<Vec<u8>, usize> = keys.iter().map(|key| folded(key)).zip(0..).collect();
    let builder = Builder::<&[u8]>::new().optimize(goal).ignore_case(ignore_case).keys(keys);
    let filter = builder.clone().build_filter().unwrap();
    let image = set_image(builder).leak();
    let set: Set<&[u8]> = set_from(image);
    assert!(set.iter().eq(keys) && set.iter().rev().eq(keys.iter().rev()));

    let mut random = Rng::with_seed(1);
    let mut queries = vec![vec![], vec![0], vec![b'a'; 260]];
    for key in keys.iter().step_by(keys.len().div_ceil(3000)) {
        queries.extend(near_misses(key, &mut random));
        queries.extend([
            key.clone(),
            key.to_ascii_uppercase(),
            key.iter().map(|byte| byte ^ 0x20).collect(),
        ]);
        queries.push([&key[..], &[0; 256]].concat());
    }
    let mut batch = vec![false; queries.len()];
    set.contains_many(&queries, &mut batch);
    for (query, batched) in queries.iter().zip(batch) {
        let position = positions.get(&folded(query)).copied();
        assert_eq!(set.get_index(query), position, "{query:?} among {} keys", keys.len());
        let answers = [batched, set.const_contains(query), filter.contains(query)];
        assert_eq!(answers, [position.is_some(); 3], "{query:?} among {} keys", keys.len());
    }
    assert!(filter.size_in_bytes() <= set.size_in_bytes());
    header_of(image).layout
}
