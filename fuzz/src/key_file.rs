//! Any file, under any options, must give a table or an error that names it.

use phf_filter::builder::{Builder, Error, KeyFile};

/// The first two bytes pick the options, and the rest is the file. Returns whether it was read.
pub fn exercise(input: &[u8]) -> bool {
    let [switches, choices, contents @ ..] = input else { return false };
    let (on, choice) =
        (|bit: u8| switches >> bit & 1 != 0, |field: u8| usize::from(choices >> (2 * field) & 3));
    let name = format!(
        "phf_filter-fuzz-{}.{}",
        std::process::id(),
        ["txt", "csv", "tsv", "txt"][choice(0)]
    );
    let path = std::env::temp_dir().join(&name);
    std::fs::write(&path, contents).expect("a writable temporary directory");

    let mut file = KeyFile::new(&path).trim(!on(0));
    let options: [&dyn Fn(KeyFile) -> KeyFile; 6] = [
        &|file| file.comment(["#", "//", "é", "\""][choice(1)]),
        &|file| if choice(2) == 0 { file.column("a") } else { file.column(choice(2)) },
        &|file| file.value_column(2),
        &|file| file.header(true),
        &|file| file.separator([',', ' ', '\t', '#'][choice(3)]),
        &|file| file.encoding(["latin1", "windows-1252", "utf-16be", "utf-8"][choice(3)]),
    ];
    for (bit, option) in (1..).zip(options) {
        file = if on(bit) { option(file) } else { file };
    }
    let result = match (on(7), on(3)) {
        (true, _) => Builder::<i16>::new().file(file).build_set_source(),
        (false, true) => Builder::<&str>::new().file(file).build_map_source(),
        (false, false) => Builder::<&str>::new().file(file).build_set_source(),
    };
    std::fs::remove_file(path).expect("the file just written");
    if let Err(error) = &result {
        assert!(
            matches!(error, Error::Malformed { .. } | Error::ConflictingValues { .. }),
            "{error}"
        );
        assert!(error.to_string().contains(&name), "{error}");
    }
    result.is_ok()
}
