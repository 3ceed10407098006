//! Splits a line of a small language into tokens: `cargo run --example lexer [CODE]`.

use phf_filter::{Map, TextMap, phf_map, phf_text_map};

#[derive(Clone, Copy, Debug)]
enum Keyword {
    Function,
    Let,
    If,
    Else,
    Return,
}

static KEYWORDS: Map<&str, Keyword> = phf_map! {
    "fn" | "function" => Keyword::Function,
    "let" => Keyword::Let,
    "if" => Keyword::If,
    "else" => Keyword::Else,
    "return" => Keyword::Return,
};

static OPERATORS: TextMap<&str> = phf_text_map! {
    "+" | "-" | "*" | "/" => "arithmetic",
    "<" | "<=" | "==" | "!=" | ">=" | ">" => "comparison",
    "=" => "assignment",
    "(" | ")" | "{" | "}" | "," | ";" => "punctuation",
};

/// The first token of `code`, and its kind.
fn token(code: &str) -> Option<(&str, String)> {
    let word = &code
        [..code.find(|char: char| !char.is_alphanumeric() && char != '_').unwrap_or(code.len())];
    match KEYWORDS.get(word) {
        Some(keyword) => Some((word, format!("keyword {keyword:?}"))),
        None if word.parse::<u64>().is_ok() => Some((word, "number".to_owned())),
        None if !word.is_empty() => Some((word, "name".to_owned())),
        None => OPERATORS.longest_prefix(code).map(|(len, kind)| (&code[..len], kind.to_owned())),
    }
}

fn main() -> Result<(), String> {
    let code = std::env::args()
        .nth(1)
        .unwrap_or("fn half(n) { if n <= 1 { return 0; } n / 2 }".to_owned());
    let mut rest = code.trim_start();
    while !rest.is_empty() {
        let (text, kind) = token(rest)
            .ok_or_else(|| format!("no token starts at byte {}", code.len() - rest.len()))?;
        println!("{text:8} {kind}");
        rest = rest[text.len()..].trim_start();
    }
    Ok(())
}
