//! The key sets. Those not shipped with the project come from Debian packages.

use std::collections::{BTreeSet, HashSet};
use std::path::{Path, PathBuf};

pub const TEXT_SETS: [&str; 11] = [
    "methods",
    "rust",
    "java",
    "headers",
    "sql",
    "html",
    "suffixes",
    "words",
    "long_words",
    "mime",
    "unicode",
];
/// Queried only with the identifiers of source code, most of which are shorter.
pub const LONG_KEYWORDS: &str = "long_keywords";
/// Words for Unicode's case folding, of which each has a letter outside ASCII.
pub const OTHER_SCRIPTS: [&str; 2] = ["ngerman", "ukrainian"];
/// The most keys in a table with a constant among them.
pub const MOST_WITH_CONSTANTS: usize = 2048;
pub const INTEGER_PATTERNS: [&str; 3] = ["random", "dense", "strided"];
pub const INTEGER_COUNTS: [usize; 3] = [100, 10_000, 1_000_000];
/// Random `u32` keys, by their number, and real ones.
pub const SMALL_INTEGER_SETS: [&str; 7] =
    ["24", "60", "400", "3000", "statuses", "ports", "mirrored"];
/// The most keys that a `match`, `phf_match!` or gperf is given: past it they compile for minutes.
pub const MOST_ARMS: usize = 500;

const JAVA_KEYWORDS: &str = "abstract assert boolean break byte case catch char class const continue \
    default do double else enum extends final finally float for goto if implements import instanceof \
    int interface long native new package private protected public return short static strictfp \
    super switch synchronized this throw throws transient try void volatile while";
const HTTP_HEADERS: &str = "accept accept-charset accept-encoding accept-language accept-ranges \
    access-control-allow-headers access-control-allow-methods access-control-allow-origin \
    access-control-max-age age allow alt-svc authorization cache-control connection \
    content-disposition content-encoding content-language content-length content-location \
    content-range content-security-policy content-type cookie date dnt etag expect expires forwarded \
    from host if-match if-modified-since if-none-match if-range if-unmodified-since last-modified \
    link location max-forwards origin pragma proxy-authenticate proxy-authorization range referer \
    referrer-policy refresh retry-after sec-websocket-accept sec-websocket-key server set-cookie \
    strict-transport-security te trailer transfer-encoding upgrade user-agent vary via warning \
    www-authenticate x-content-type-options x-forwarded-for x-frame-options x-xss-protection";

/// The sets that build scripts write tables for: all, or when only linting, the first.
pub fn compiled(sets: &[&'static str]) -> impl Iterator<Item = &'static str> {
    let is_linting = std::env::var_os("BENCH_LINT_ONLY").is_some();
    sets.iter().copied().take(if is_linting { 1 } else { sets.len() })
}

pub fn title(set: &str) -> &'static str {
    match set {
        "rust" => "Rust keywords",
        "java" => "Java keywords",
        "headers" => "HTTP headers",
        "sql" => "SQL keywords",
        "html" => "HTML entities",
        "suffixes" => "public suffixes",
        "words" | "more words" => "words",
        "long_words" => "long words",
        LONG_KEYWORDS => "long keywords",
        "methods" => "HTTP methods",
        "mime" => "media types",
        "ngerman" => "German words",
        "ukrainian" => "Ukrainian words",
        _ => "Unicode names",
    }
}

pub(crate) fn read(path: impl AsRef<Path>) -> String {
    let path = path.as_ref();
    std::fs::read_to_string(path)
        .unwrap_or_else(|error| panic!("{path:?}: {error}; bench/run installs the key sets"))
}

pub(crate) fn checkout() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// The distinct keys of a list.
pub(crate) fn list(name: &str) -> Vec<String> {
    let shipped = |name| read(checkout().join(format!("tests/data/{name}.txt")));
    let text = match name {
        "rust" => shipped("rust_keywords"),
        "sql" => shipped("sql_keywords"),
        "html" => shipped("html_entities"),
        "methods" => "GET HEAD POST PUT DELETE CONNECT OPTIONS TRACE PATCH".replace(' ', "\n"),
        "webdav" => "ACL BIND CHECKIN CHECKOUT COPY LABEL LINK LOCK MERGE MKCOL MOVE PRI PROPFIND \
                     PROPPATCH REBIND REPORT SEARCH UNBIND UNLINK UNLOCK UPDATE"
            .replace(' ', "\n"),
        "java" => JAVA_KEYWORDS.replace(' ', "\n"),
        "headers" => HTTP_HEADERS.replace(' ', "\n"),
        LONG_KEYWORDS => {
            "macro_rules non_exhaustive unreachable debug_assert thread_local".replace(' ', "\n")
        }
        "suffixes" => read("/usr/share/publicsuffix/public_suffix_list.dat"),
        "words" => read("/usr/share/dict/american-english"),
        "more words" | "long_words" => read("/usr/share/dict/american-english-insane"),
        "mime" => read("/etc/mime.types"),
        "unicode" => read("/usr/share/unicode/UnicodeData.txt"),
        "ngerman" | "ukrainian" => {
            let (words, mut seen) = (read(format!("/usr/share/dict/{name}")), HashSet::new());
            let words =
                words.lines().filter(|word| !word.is_ascii() && seen.insert(word.to_uppercase()));
            fastrand::Rng::with_seed(4).choose_multiple(words, 10_000).join("\n")
        }
        other => panic!("no key set is named {other}"),
    };
    let keys = text.lines().filter_map(|line| {
        if name == "unicode" { line.split(';').nth(1) } else { line.split_whitespace().next() }
    });
    let (mut seen, shortest) = (HashSet::new(), if name == "long_words" { 14 } else { 1 });
    keys.filter(|key| {
        key.len() >= shortest && !key.starts_with(['/', '#', '<']) && seen.insert(*key)
    })
    .map(str::to_owned)
    .collect()
}

/// A set's keys, and real keys of the same kind: another list, or a random half of its own.
fn members_and_others(set: &str) -> (Vec<String>, Box<dyn FnOnce() -> Vec<String>>) {
    match set {
        "methods" => (list(set), Box::new(|| list("webdav"))),
        "rust" | "java" | "sql" | LONG_KEYWORDS => (list(set), Box::new(identifiers)),
        "words" | "more words" => (list(set), Box::new(|| list("more words"))),
        _ => {
            let mut random = fastrand::Rng::with_seed(3);
            let (members, others) = list(set).into_iter().partition(|_| random.bool());
            (members, Box::new(|| others))
        }
    }
}

pub fn text(set: &str) -> Vec<String> {
    members_and_others(set).0
}

/// Non-members, even when case is ignored.
pub fn strangers(set: &str) -> Vec<String> {
    let (members, others) = members_and_others(set);
    let members: HashSet<String> = members.iter().map(|key| key.to_uppercase()).collect();
    let others = others().into_iter();
    match set {
        "more words" => others.map(|word| word + "_").collect(),
        _ => others.filter(|key| !members.contains(&key.to_uppercase())).collect(),
    }
}

/// This library's source, without its comment lines.
pub(crate) fn source_code() -> String {
    fn sources(path: PathBuf) -> String {
        let Ok(folder) = std::fs::read_dir(&path) else { return read(path) };
        let paths: BTreeSet<PathBuf> = folder.flatten().map(|entry| entry.path()).collect();
        paths.into_iter().map(sources).collect()
    }
    let source = ["runtime", "search", "reader", "builder", "macros"]
        .map(|name| sources(checkout().join(name).join("src")));
    let lines = source.iter().flat_map(|source| source.split_inclusive('\n'));
    lines.filter(|line| !line.trim_start().starts_with("//")).collect()
}

/// Its identifiers and keywords, in order.
pub fn identifiers() -> Vec<String> {
    source_code()
        .lines()
        .flat_map(|line| line.split(|char: char| !char.is_alphanumeric() && char != '_'))
        .filter(|word| word.starts_with(|char: char| !char.is_ascii_digit()))
        .map(str::to_owned)
        .collect()
}

/// The first thousand characters that Unicode decomposes. None is ASCII.
pub fn characters() -> Vec<char> {
    let data = read("/usr/share/unicode/UnicodeData.txt");
    let decomposed = data.lines().filter(|line| line.split(';').nth(5) != Some(""));
    let code = |line: &str| u32::from_str_radix(line.split(';').next()?, 16).ok();
    decomposed.filter_map(|line| char::from_u32(code(line)?)).take(1000).collect()
}

/// Real text with a few other characters among its ASCII.
pub fn mostly_ascii() -> Vec<char> {
    read("/usr/share/publicsuffix/public_suffix_list.dat").chars().collect()
}

/// The keys that stay distinct when case is ignored.
pub fn caseless(keys: &[String]) -> Vec<String> {
    let mut seen = HashSet::new();
    keys.iter().filter(|key| seen.insert(key.to_uppercase())).cloned().collect()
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

/// A random 60,000 of the larger dictionary's words, or all of them; and texts that are not among those.
pub fn dictionary(is_whole: bool) -> (Vec<String>, Vec<String>) {
    let mut words = list("more words");
    if is_whole {
        let others = strangers("more words");
        return (words, others);
    }
    fastrand::Rng::with_seed(9).shuffle(&mut words);
    let others = words.split_off(60_000);
    words.sort_unstable();
    (words, others)
}

/// One of [`SMALL_INTEGER_SETS`], and what its keys are.
pub fn small_integers(set: &str) -> (Vec<u32>, &'static str) {
    let distinct = |keys: &mut dyn Iterator<Item = u32>| Vec::from_iter(BTreeSet::from_iter(keys));
    match set {
        "statuses" => {
            let runs =
                [100..=103, 200..=208, 226..=226, 300..=305, 307..=308, 400..=417, 421..=426];
            let more = [428..=429, 431..=431, 451..=451, 500..=508, 510..=511];
            (runs.into_iter().chain(more).flatten().collect(), "HTTP statuses")
        }
        "ports" => {
            let services = read("/etc/services");
            let port = |line: &str| line.split_whitespace().nth(1)?.split_once('/')?.0.parse().ok();
            (distinct(&mut services.lines().filter_map(port)), "ports")
        }
        "mirrored" => {
            let pairs = read("/usr/share/unicode/BidiMirroring.txt");
            let code = |line: &str| u32::from_str_radix(line.split(';').next()?, 16).ok();
            (distinct(&mut pairs.lines().filter_map(code)), "code points")
        }
        count => {
            let count = count.parse().expect("a number of keys");
            let mut random = fastrand::Rng::with_seed(count);
            ((0..count).map(|_| random.u32(..)).collect(), "random")
        }
    }
}

/// The keys as a list of Rust literals.
pub fn literals<K: std::fmt::Debug>(keys: &[K], separator: &str) -> String {
    keys.iter().map(|key| format!("{key:?}")).collect::<Vec<_>>().join(separator)
}

/// The keys as `key => value,` entries, with each key's position from 1 as its value.
pub fn entries<K: std::fmt::Debug>(keys: &[K]) -> String {
    keys.iter().zip(1..).map(|(key, value)| format!("{key:?} => {value}u32,")).collect()
}

/// The same entries as the arms of a match that gives an `Option`.
pub fn arms<K: std::fmt::Debug>(keys: &[K]) -> String {
    let arms = keys.iter().zip(1..).map(|(key, value)| format!("{key:?} => Some({value}u32),"));
    arms.chain(["_ => None".to_owned()]).collect()
}
