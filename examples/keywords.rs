//! Counts the Rust keywords in a source file: `cargo run --example keywords [FILE]`.
//!
//! It reads words, not tokens, so keywords in comments and strings count too.

use phf_filter::{Filter, phf_filter};
use std::collections::BTreeMap;
use std::process::ExitCode;

static KEYWORDS: Filter<&str> = phf_filter! { file = "tests/data/rust_keywords.txt" };

fn main() -> ExitCode {
    let path = std::env::args()
        .nth(1)
        .unwrap_or(concat!(env!("CARGO_MANIFEST_DIR"), "/examples/keywords.rs").to_owned());
    let source = match std::fs::read(&path) {
        Ok(bytes) => String::from_utf8_lossy(&bytes).into_owned(),
        Err(error) => {
            eprintln!("cannot read {path}: {error}");
            return ExitCode::FAILURE;
        }
    };

    let mut counts = BTreeMap::new();
    for word in source.split(|char: char| !char.is_alphanumeric() && char != '_') {
        if KEYWORDS.contains(word) {
            *counts.entry(word).or_insert(0) += 1;
        }
    }
    for (keyword, count) in &counts {
        println!("{count:5} {keyword}");
    }
    println!("{:5} keywords in {path}", counts.values().sum::<usize>());
    ExitCode::SUCCESS
}
