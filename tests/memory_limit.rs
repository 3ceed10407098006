//! Endless input ends in an error, on a system that refuses more than 4 GB. The limit holds for the whole
//! process, so this is its only test.

#![cfg(all(target_os = "linux", target_pointer_width = "64"))]

use phf_filter::builder::limits::MAX_TABLE_BYTES;
use phf_filter::builder::{Builder, Error, Graph};
use std::iter::from_fn;

fn limit_memory(bytes: u64) {
    // SAFETY: the argument is a valid limit.
    let status = unsafe {
        libc::setrlimit(libc::RLIMIT_AS, &libc::rlimit { rlim_cur: bytes, rlim_max: bytes })
    };
    assert_eq!(status, 0);
}

/// Without a size hint, so that only counting can stop it.
fn endless<T: Copy>(item: T) -> impl Iterator<Item = T> {
    from_fn(move || Some(item))
}

#[track_caller]
fn too_large<T>(result: Result<T, Error>) -> (String, usize) {
    match result.err() {
        Some(Error::TooLarge { what, limit, .. }) => (what, limit),
        other => panic!("{other:?}"),
    }
}

#[test]
fn endless_input_is_refused() {
    let text = &*"k".repeat(1000);
    limit_memory(4_000_000 * 1024);
    let of_all = |what| (format!("the length of all {what} in bytes"), MAX_TABLE_BYTES);
    let keys = Builder::<&str>::new().keys(endless(text));
    assert_eq!(too_large(keys.build_filter()), of_all("keys"));
    let values = Builder::<u8>::new().entries(endless((1, text)));
    assert_eq!(too_large(values.build_map_source()), of_all("values"));

    limit_memory(400_000 * 1024);
    for (what, _) in [
        too_large(Builder::<(&str, u8)>::new().keys(endless((text, 1))).build_filter()),
        too_large(Builder::<u128>::new().keys(endless(u128::MAX)).build_filter()),
        too_large(Builder::<u8>::new().entries(endless((1, "1"))).build_map_source()),
        too_large(Graph::new(2, endless((0, 1, "edge")))),
    ] {
        assert!(what.contains("no more memory"), "{what}");
    }
}
