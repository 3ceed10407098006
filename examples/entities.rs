//! Decodes HTML's named references: `cargo run --example entities [TEXT]`.
//!
//! A few need no semicolon, so `&notin;` is one reference and `&notit;` starts with another. The longest wins.

use phf_filter::{Map, phf_map};

static ENTITIES: Map<&str, char> = phf_map! {
    prefixes = true;
    "amp" | "amp;" => '&', "lt" | "lt;" => '<', "gt" | "gt;" => '>', "quot" | "quot;" => '"',
    "not" | "not;" => '¬', "notin;" => '∉', "isin;" => '∈', "eacute" | "eacute;" => 'é',
};

fn decode(mut text: &str) -> String {
    let mut decoded = String::new();
    while let Some((before, after)) = text.split_once('&') {
        let (len, &char) = ENTITIES.longest_prefix(after).unwrap_or((0, &'&'));
        decoded.push_str(before);
        decoded.push(char);
        text = &after[len..];
    }
    decoded + text
}

fn main() {
    let text = std::env::args().nth(1).unwrap_or("x &notin; A &amp; &notit; R&D".to_owned());
    println!("{}", decode(&text));
}
