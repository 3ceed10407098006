//! Any file, under any options, must give a table or an error that names it.

use phf_filter::builder::{Builder, Duplicates, Error, Format, KeyFile};

/// The first two bytes pick the options, and the rest is the file. Returns whether it was read.
pub fn exercise(input: &[u8]) -> bool {
    let [switches, choices, contents @ ..] = input else { return false };
    let (on, choice) =
        (|bit: u8| switches >> bit & 1 != 0, |field: u8| usize::from(choices >> (2 * field) & 3));
    let name = format!(
        "phf_filter-fuzz-{}.{}",
        std::process::id(),
        ["txt", "csv", "tsv", "json"][choice(0)].replace("txt", if on(0) { "dic" } else { "txt" })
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
    // The last byte, if the file has one, also picks among the rarer options.
    let rare: [&dyn Fn(KeyFile) -> KeyFile; 14] = [
        &|file| file.column(1..),
        &|file| file.column(1).value_column(2..),
        &|file| file.value_column(2).value_type::<char>(),
        &|file| file.duplicates(Duplicates::Last),
        &|file| file.skip(1),
        &|file| file.quotes(false),
        &|file| file.encoding("shift_jis"),
        &|file| if on(7) { file.radix(16) } else { file },
        &|file| file.line_comment("\t").line_comment("#"),
        &|file| file.only(2, "a"),
        &|file| file.separator_str("->"),
        &|file| file.value_column(2).value_type::<u8>().value_radix(16),
        &|file| file.member("a"),
        &|file| file.format(Format::Hunspell),
    ];
    if let Some(option) = contents.last().and_then(|last| rare.get(usize::from(last ^ 0x20))) {
        file = option(file);
    }
    let result = match (on(7), on(3)) {
        (true, _) => Builder::<i16>::new().file(file).build_set_source(),
        (false, true) => Builder::<&str>::new().file(file).build_map_source(),
        (false, false) if on(0) => Builder::<&[u8]>::new().file(file).build_set_source(),
        (false, false) => Builder::<&str>::new().file(file).build_set_source(),
    };
    std::fs::remove_file(path).expect("the file just written");
    if let Err(error) = &result {
        let message = error.to_string();
        match error {
            Error::Malformed { .. } | Error::ConflictingValues { .. } | Error::TooLarge { .. } => {
                assert!(message.contains(&name) && message.len() < 2000, "{message}");
            }
            Error::InvalidOption { option: "member" | "format", .. } => {}
            _ => assert!(message.contains("rest of the line must start after"), "{message}"),
        }
    }
    result.is_ok()
}
