//! Keys and queries for longest matches.

use crate::Text;
use crate::keys::{checkout, list, read, source_code};
use crate::queries::{COUNT, in_one_buffer};
use fastrand::Rng;
use std::collections::HashSet;

const OPERATORS: &str = "+ - * / % ^ ! & | && || << >> += -= *= /= %= ^= &= |= <<= >>= = == != > < >= <= @ _ . .. \
    ... ..= , ; : :: -> => <- # $ ? ~";

/// HTML's named references. A few need no semicolon, and so start others.
pub fn entities() -> Vec<String> {
    let bare = read(checkout().join("tests/data/html_entities_without_semicolon.txt"));
    list("html").into_iter().map(|name| name + ";").chain(bare.lines().map(str::to_owned)).collect()
}

/// Rust's punctuation.
pub fn operators() -> Vec<String> {
    OPERATORS.split_whitespace().map(str::to_owned).collect()
}

/// The public suffixes that have several labels.
pub fn domains() -> Vec<String> {
    list("suffixes")
        .into_iter()
        .filter(|rule| rule.contains('.') && !rule.starts_with(['*', '!']))
        .collect()
}

/// The rest of a text from after each `&`. Nine in ten start with an entity, and the others with a word.
pub fn entity_queries() -> Vec<Text> {
    let (mut random, sources) = (Rng::with_seed(5), [entities(), list("words")]);
    let (mut text, mut starts) = (String::new(), Vec::new());
    for _ in 0..COUNT {
        starts.push(text.len());
        for source in [&sources[usize::from(random.u8(..10) == 0)], &sources[1]] {
            text += &source[random.usize(..source.len())];
        }
        text += " &";
    }
    let text = &*text.leak();
    starts.into_iter().map(|start| Text::new(&text[start..])).collect()
}

/// The rest of this library's source from each place where a lexer would look for an operator.
pub fn operator_queries() -> Vec<Text> {
    let (source, operators) = (&*source_code().leak(), operators());
    let (mut queries, mut next) = (Vec::new(), 0);
    for (at, char) in source.char_indices() {
        if at >= next && char.is_ascii_punctuation() && char != '_' {
            let lengths =
                operators.iter().filter(|key| source[at..].starts_with(*key)).map(String::len);
            next = at + lengths.max().unwrap_or(1);
            queries.push(Text::new(&source[at..]));
        }
    }
    queries
}

/// Hosts with up to two labels before their domain, of which one in ten is listed.
pub fn hosts(listed: &[String]) -> Vec<Text> {
    const ENDS: [&str; 10] = ["com", "com", "com", "com", "net", "org", "de", "io", "info", "ru"];
    let (mut random, mut words) = (Rng::with_seed(6), list("words"));
    words.retain(|word| word.bytes().all(|byte| byte.is_ascii_lowercase()));
    let members = HashSet::<&String>::from_iter(listed);
    in_one_buffer((0..COUNT).map(|_| {
        let is_listed = random.u8(..10) == 0;
        let labels = ["", "", "www.", "www.", "mail.", "cdn.", "eu.api."][random.usize(..7)];
        let mut other =
            || format!("{}.{}", words[random.usize(..words.len())], ENDS[random.usize(..10)]);
        let unlisted = std::iter::repeat_with(&mut other).find(|domain| !members.contains(domain));
        labels.to_owned()
            + if is_listed {
                &listed[random.usize(..listed.len())]
            } else {
                unlisted.as_ref().expect("endless")
            }
    }))
}
