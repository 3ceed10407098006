//! Reads a key file under options written as the macros and the error messages write them.

use super::{set_from, set_image};
use phf_filter::StoredKey;
use phf_filter::builder::{Builder, Column, Duplicates, Error, KeyFile};
use std::fmt::Display;
use std::sync::atomic::{AtomicUsize, Ordering};

/// A new file with this extension and these contents.
pub fn file(extension: &str, contents: impl AsRef<[u8]>) -> KeyFile {
    static COUNT: AtomicUsize = AtomicUsize::new(0);
    let count = COUNT.fetch_add(1, Ordering::Relaxed);
    let name = format!("keys-{}-{count}.{extension}", std::process::id());
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::write(&path, contents).unwrap();
    KeyFile::new(path)
}

fn with_option(file: KeyFile, name: &str, value: &str) -> KeyFile {
    let text = value.trim_matches(['"', '\'']).replace("\\t", "\t");
    let column = || match (value.parse(), value.trim_end_matches("..").parse()) {
        (Ok(number), _) => Column::Number(number),
        (_, Ok(number)) => Column::From(number),
        _ => Column::Name(text.clone()),
    };
    match (name, value) {
        ("column", _) => file.column(column()),
        ("value_column", _) => file.value_column(column()),
        ("comment", _) => file.comment(text),
        ("encoding", _) => file.encoding(text),
        ("separator", _) => file.separator(text.parse().unwrap()),
        ("header", _) => file.header(value.parse().unwrap()),
        ("quotes", _) => file.quotes(value.parse().unwrap()),
        ("trim", _) => file.trim(value.parse().unwrap()),
        ("skip", _) => file.skip(value.parse().unwrap()),
        ("radix", _) => file.radix(value.parse().unwrap()),
        ("duplicates", "first") => file.duplicates(Duplicates::First),
        ("duplicates", "last") => file.duplicates(Duplicates::Last),
        ("value_type", "i8") => file.value_type::<i8>(),
        ("value_type", "u16") => file.value_type::<u16>(),
        ("value_type", "u64") => file.value_type::<u64>(),
        ("value_type", "f32") => file.value_type::<f32>(),
        ("value_type", "bool") => file.value_type::<bool>(),
        ("value_type", "char") => file.value_type::<char>(),
        ("key_type", _) => file,
        _ => panic!("no option {name} = {value}"),
    }
}

fn entries<K: StoredKey, D: Display>(file: KeyFile, show: fn(K) -> D) -> Result<String, Error> {
    let builder = Builder::<K>::new().file(file.clone());
    std::fs::remove_file(file.path()).unwrap();
    builder.clone().build_set_source()?;
    let source = builder.clone().build_map_source().unwrap_or_default();
    let values = source.lines().skip_while(|line| !line.ends_with("values: [")).skip(1);
    let mut values = values.map(|line| line.trim().trim_end_matches(','));
    let entry = |key| match values.next() {
        Some(value) => format!(
            "{}={}",
            show(key),
            value.strip_prefix('"').map_or(value, |text| &text[..text.len() - 1])
        ),
        None => show(key).to_string(),
    };
    Ok(set_from::<K>(set_image(builder).leak()).iter().map(entry).collect::<Vec<_>>().join("|"))
}

/// The entries as `key=value|key=value`, with values escaped. ` & ` divides the options.
pub fn read(extension: &str, contents: &[u8], options: &str) -> Result<String, Error> {
    let options: Vec<_> =
        options.split(" & ").filter_map(|option| option.split_once(" = ")).collect();
    let file = options
        .iter()
        .fold(file(extension, contents), |file, (name, value)| with_option(file, name, value));
    match options.iter().rfind(|(name, _)| *name == "key_type").map(|(_, name)| *name) {
        None => entries::<&str, _>(file, |key| key),
        Some("&[u8]") => entries::<&[u8], _>(file, |key| key.escape_ascii()),
        Some("char") => entries::<char, _>(file, |key| key),
        Some("i16") => entries::<i16, _>(file, |key| key),
        Some("u16") => entries::<u16, _>(file, |key| key),
        Some("u32") => entries::<u32, _>(file, |key| key),
        Some(_) => entries::<u128, _>(file, |key| key),
    }
}

#[track_caller]
pub fn reads(extension: &str, contents: impl AsRef<[u8]>, options: &str, expected: &str) {
    let entries = read(extension, contents.as_ref(), options).map_err(|error| error.to_string());
    assert_eq!(entries.as_deref(), Ok(expected), "with {options}");
}

/// The file is refused at this line, in few words. Each piece of advice is in the message, and
/// following it gives its entries. Returns the message.
#[track_caller]
pub fn refuses(
    extension: &str,
    contents: impl AsRef<[u8]>,
    options: &str,
    line: usize,
    advice: &[(&str, &str)],
) -> String {
    let message = read(extension, contents.as_ref(), options).expect_err(options).to_string();
    let reason = message.split_once(&format!(".{extension}:{line}")).expect(&message).1;
    assert!(reason.len() < 400 && reason.starts_with([':', ';']), "{message}");
    for (added, expected) in advice {
        assert!(
            added.split(" & ").all(|option| message.contains(&format!("`{option}`"))),
            "{added} in {message}"
        );
        reads(extension, &contents, &format!("{options} & {added}"), expected);
    }
    message
}
