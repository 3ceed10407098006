//! Saves how often each word of a text occurs, for `query_map` to open:
//! `cargo run --features builder --example save_map TEXT_FILE MAP_FILE`.

use phf_filter::builder::Builder;
use std::collections::BTreeMap;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let [_, text_file, map_file] = &Vec::from_iter(std::env::args())[..] else {
        return Err("give a text to read, and a file to write".into());
    };
    let text = std::fs::read_to_string(text_file)?.to_ascii_lowercase();
    let mut counts = BTreeMap::<&str, u32>::new();
    for word in text.split(|char: char| !char.is_alphabetic()).filter(|word| !word.is_empty()) {
        *counts.entry(word).or_default() += 1;
    }
    let map = Builder::<&str>::new().ignore_case(true).build_map(counts)?;
    // Renaming leaves the old bytes to any program that has them mapped.
    let draft = format!("{map_file}.new");
    std::fs::write(&draft, map.as_bytes())?;
    std::fs::rename(draft, map_file)?;
    println!("{} words in {} bytes", map.len(), map.size_in_bytes());
    Ok(())
}
