//! Reads a key file under options written as the macros and the error messages write them.

use super::{set_from, set_image};
use phf_filter::StoredKey;
use phf_filter::builder::{Builder, Column, Duplicates, Error, Format, KeyFile};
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

fn column_of(value: &str) -> Column {
    match (value.parse(), value.trim_end_matches("..").parse()) {
        (Ok(number), _) => Column::Number(number),
        (_, Ok(number)) => Column::From(number),
        _ => Column::Name(value.trim_matches('"').to_owned()),
    }
}

fn with_option(file: KeyFile, name: &str, value: &str) -> KeyFile {
    let text = value.trim_matches(['"', '\'']).replace("\\t", "\t");
    let column = || column_of(value);
    match (name, value) {
        ("column", _) => file.column(column()),
        ("value_column", _) => file.value_column(column()),
        ("comment", _) => file.comment(text),
        ("encoding", _) => file.encoding(text),
        ("separator", _) => file.separator_str(text),
        ("line_comment", _) => file.line_comment(text),
        ("member", _) => file.member(text),
        ("format", "hunspell") => file.format(Format::Hunspell),
        ("value_radix", _) => file.value_radix(value.parse().unwrap()),
        ("only", _) => {
            let (place, text) = value.trim_matches(['(', ')']).split_once(", ").unwrap();
            file.only(column_of(place), text.trim_matches('"'))
        }
        ("value_type", "u32") => file.value_type::<u32>(),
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

/// The file with these options, which ` & ` divides.
pub fn with_options(file: KeyFile, options: &str) -> KeyFile {
    options
        .split(" & ")
        .filter_map(|option| option.split_once(" = "))
        .fold(file, |file, (name, value)| with_option(file, name, value))
}

/// The options of each recipe in the manual, by the name of its kind of file.
pub fn recipes() -> Vec<(&'static str, String)> {
    let manual = include_str!("../../docs/key-files.md")
        .split("## ")
        .find(|part| part.starts_with("Recipes"));
    let recipe = |row: &'static str| {
        let options = row
            .strip_suffix("` |")?
            .rsplit('`')
            .next()?
            .replace(", \"", ",\0")
            .replace(", ", " & ");
        Some((row[2..].split(" |").next()?, options.replace(",\0", ", \"")))
    };
    manual.unwrap().lines().filter_map(recipe).collect()
}

/// The entries as `key=value|key=value`, with values escaped. ` & ` divides the options.
pub fn read(extension: &str, contents: &[u8], options: &str) -> Result<String, Error> {
    let file = with_options(file(extension, contents), options);
    match options.rsplit(" & ").find_map(|option| option.strip_prefix("key_type = ")) {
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
