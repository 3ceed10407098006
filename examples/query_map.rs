//! Maps the file that `save_map` wrote, and looks words up: `cargo run --example query_map MAP_FILE WORD ...`.
//!
//! Opening takes the same time for any size, and only the pages that a lookup touches are read.

use phf_filter::StoredMap;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let [_, map_file, words @ ..] = &Vec::from_iter(std::env::args())[..] else {
        return Err("give the file that `save_map` wrote, and some words".into());
    };
    // SAFETY: `save_map` replaces the file, and never changes it in place.
    let bytes = unsafe { memmap2::Mmap::map(&std::fs::File::open(map_file)?)? };
    let counts = StoredMap::<&str, u32>::from_bytes(&bytes)?;
    for word in words {
        println!("{word}: {}", counts.get(word).unwrap_or(0));
    }
    Ok(())
}
