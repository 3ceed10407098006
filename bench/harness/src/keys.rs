//! The key sets. Those not shipped with the project come from Debian packages.

use std::collections::HashSet;

/// The five sets that the headline figures cover, then one very small set and two of long keys.
pub const TEXT_SETS: [&str; 8] =
    ["rust", "sql", "html", "suffixes", "words", "methods", "mime", "unicode"];
pub const INTEGER_PATTERNS: [&str; 3] = ["random", "dense", "strided"];
pub const INTEGER_COUNTS: [usize; 3] = [100, 10_000, 1_000_000];
/// The most keys that a `match`, `phf_match!` or gperf is given: past it they compile for minutes.
pub const MOST_ARMS: usize = 500;

/// The sets that build scripts write tables for: all, or when only linting, the first.
pub fn compiled(sets: &[&'static str]) -> impl Iterator<Item = &'static str> {
    let is_linting = std::env::var_os("BENCH_LINT_ONLY").is_some();
    sets.iter().copied().take(if is_linting { 1 } else { sets.len() })
}

pub fn title(set: &str) -> &'static str {
    match set {
        "rust" => "Rust keywords",
        "sql" => "SQL keywords",
        "html" => "HTML entities",
        "suffixes" => "public suffixes",
        "words" | "more words" => "words",
        "methods" => "HTTP methods",
        "mime" => "media types",
        _ => "Unicode names",
    }
}

fn read(path: &str) -> String {
    std::fs::read_to_string(path)
        .unwrap_or_else(|error| panic!("{path}: {error}; bench/run installs the key sets"))
}

pub fn read_in_checkout(path: &str) -> String {
    read(&format!("{}/../../{path}", env!("CARGO_MANIFEST_DIR")))
}

pub fn text(set: &str) -> Vec<String> {
    let shipped = |name| read_in_checkout(&format!("tests/data/{name}.txt"));
    let text = match set {
        "rust" => shipped("rust_keywords"),
        "sql" => shipped("sql_keywords"),
        "html" => shipped("html_entities"),
        "methods" => "GET HEAD POST PUT DELETE CONNECT OPTIONS TRACE PATCH".replace(' ', "\n"),
        "suffixes" => read("/usr/share/publicsuffix/public_suffix_list.dat"),
        "words" => read("/usr/share/dict/american-english"),
        "more words" => read("/usr/share/dict/american-english-insane"),
        "mime" => read("/etc/mime.types"),
        "unicode" => read("/usr/share/unicode/UnicodeData.txt"),
        other => panic!("no key set is named {other}"),
    };
    let keys = text.lines().filter_map(|line| {
        if set == "unicode" { line.split(';').nth(1) } else { line.split_whitespace().next() }
    });
    let mut seen = HashSet::new();
    keys.filter(|key| !key.starts_with(['/', '#', '<']) && seen.insert(*key))
        .map(str::to_owned)
        .collect()
}

/// The keys that stay distinct when case is ignored.
pub fn caseless(keys: &[String]) -> Vec<String> {
    let mut seen = HashSet::new();
    keys.iter().filter(|key| seen.insert(key.to_ascii_lowercase())).cloned().collect()
}

/// Random 64-bit values, a random half of `0..2 * count`, or multiples of 4,096.
pub fn integers(pattern: &str, count: usize) -> Vec<u64> {
    let mut random = fastrand::Rng::with_seed(count as u64);
    match pattern {
        "random" => (0..count).map(|_| random.u64(..)).collect(),
        "dense" => random.choose_multiple(0..2 * count as u64, count),
        _ => (0..count as u64).map(|index| 4096 * index).collect(),
    }
}

/// The keys as a list of Rust literals.
pub fn literals<K: std::fmt::Debug>(keys: &[K], separator: &str) -> String {
    keys.iter().map(|key| format!("{key:?}")).collect::<Vec<_>>().join(separator)
}

/// The keys as `key => value,` entries, with each key's position from 1 as its value.
pub fn entries(keys: &[String]) -> String {
    keys.iter().zip(1..).map(|(key, value)| format!("{key:?} => {value}u32,")).collect()
}
