//! The builder's errors, limits, threads and progress. `user_crates` compiles its source output.

use phf_filter::builder::{Builder, Error, KeyFile, Optimize, Origin, limits};
use std::sync::{Arc, Mutex};

#[test]
fn a_duplicate_names_both_positions() {
    let keys = (0..50_000).chain([31_337]).map(|key| format!("key {key}"));
    let error = Builder::<&str>::new().keys(keys).build_filter().unwrap_err();
    assert!(matches!(
        &error,
        Error::DuplicateKey { first: Origin::Given { position: 31_337, .. }, .. }
    ));
    assert_eq!(
        error.to_string(),
        r#"duplicate key "key 31337", at position 31337 and at position 50000; remove one"#
    );

    let caseless =
        Builder::<(&str, i8)>::new().ignore_case(true).keys([("K", -1), ("k", 1), ("k", -1)]);
    assert!(
        caseless
            .build_filter()
            .unwrap_err()
            .to_string()
            .starts_with(r#"duplicate key ("k", -1), at position 0"#)
    );
}

#[test]
fn bad_options_are_named() {
    let new = || Builder::<u8>::new().keys([1, 2]);
    let option_of = |error| {
        if let Error::InvalidOption { option, .. } = error { option } else { panic!("{error}") }
    };
    let filters = [
        (new().fpr(0.0), "fpr"),
        (new().fpr(f64::NAN), "fpr"),
        (new().fpr(1e-12), "fpr"),
        (new().bits(0), "bits"),
        (new().bits(33), "bits"),
        (new().bits(8).fpr(0.1), "bits"),
        (new().fnr(1.0), "fnr"),
        (new().load_factor(1.01), "load_factor"),
        (new().load_factor(f64::NAN), "load_factor"),
        (new().load_factor(1e-300), "load_factor"),
        (new().ignore_case(true), "ignore_case"),
    ];
    for (builder, option) in filters {
        assert_eq!(option_of(builder.build_filter().unwrap_err()), option);
    }
    assert_eq!(option_of(new().bits(8).build_perfect_hash().unwrap_err()), "bits");
    assert_eq!(option_of(new().fnr(0.1).build_set_source().unwrap_err()), "fnr");
    assert_eq!(option_of(new().build_map_source().unwrap_err()), "value_column");
}

#[test]
fn limits_are_refused_before_the_memory_is_taken() {
    let limit_of =
        |error| if let Error::TooLarge { limit, .. } = error { limit } else { panic!("{error}") };
    assert_eq!(
        limit_of(Builder::<u64>::new().keys(0..).build_filter().unwrap_err()),
        limits::MAX_KEYS
    );
    let long = vec![0; limits::MAX_KEY_BYTES + 1];
    assert_eq!(
        limit_of(Builder::<&[u8]>::new().keys([&long]).build_filter().unwrap_err()),
        limits::MAX_KEY_BYTES
    );
    let sparse = Builder::<&str>::new().bits(32).load_factor(1e-9).keys(["a"]);
    assert_eq!(limit_of(sparse.build_filter().unwrap_err()), limits::MAX_TABLE_BYTES);

    let path = concat!(env!("CARGO_TARGET_TMPDIR"), "/huge.txt");
    std::fs::File::create(path).unwrap().set_len(limits::MAX_FILE_BYTES as u64 + 1).unwrap();
    let error = Builder::<&str>::new().file(KeyFile::new(path)).build_filter().unwrap_err();
    std::fs::remove_file(path).unwrap();
    assert_eq!(limit_of(error), limits::MAX_FILE_BYTES);
}

#[test]
fn directories_and_endless_devices_are_refused() {
    for path in ["tests", "/dev/zero", "no such file"] {
        let error = Builder::<&str>::new().file(KeyFile::new(path)).build_filter().unwrap_err();
        assert!(
            matches!(error, Error::Unreadable { .. }) && error.to_string().contains(path),
            "{error}"
        );
    }
}

#[test]
fn threads_change_nothing_and_progress_reaches_the_end() {
    for goal in [Optimize::Speed, Optimize::Size] {
        let images = [1, 2, 7].map(|threads| {
            let reports = Arc::new(Mutex::new(Vec::new()));
            let log = Arc::clone(&reports);
            let builder = Builder::<u32>::new()
                .threads(threads)
                .progress(move |now| log.lock().unwrap().push((now.done, now.total)));
            let image =
                builder.bits(8).optimize(goal).keys(0..300_000).build_filter().unwrap().to_bytes();
            let reports = reports.lock().unwrap();
            assert!(reports.len() > 5 && reports.last() == Some(&(300_000, 300_000)));
            image
        });
        assert!(images[0] == images[1] && images[0] == images[2]);
    }
}

#[test]
fn the_secret_is_not_shown() {
    let shown = format!("{:?}", Builder::<u8>::new().blake3([77, 77]).bits(9));
    assert!(shown.contains('9') && !shown.contains("77"), "{shown}");
}

#[test]
fn a_key_must_fill_its_array() {
    let error = Builder::<[u8; 4]>::new().keys(["four", "one"]).build_filter().unwrap_err();
    assert!(
        error.to_string().starts_with(r#"the key b"one" at position 1 does not fit `[u8; 4]`"#)
    );
    let field = Builder::<(u8, (&str, [u8; 1]))>::new().keys([(0, ("a", "bc"))]).build_set_source();
    assert!(matches!(field, Err(Error::WrongLength { expected: 1, .. })));
    let file = Builder::<[u8; 2]>::new().file(KeyFile::new("tests/data/rust_keywords.txt"));
    let error = file.build_perfect_hash().unwrap_err();
    assert!(matches!(error, Error::WrongLength { origin: Origin::File { .. }, .. }));
}
