//! Writes the keys of the tables for longest matches.

use harness::keys::entries;
use harness::matches::{domains, entities, operators};

fn main() -> std::io::Result<()> {
    let out = std::env::var("OUT_DIR").expect("set by Cargo");
    let (entities, operators) = (entries(&entities()), entries(&operators()));
    let maps = format!(
        "static ENTITIES: Map<&str, u32> = phf_map! {{ {entities} }};
        static INDEXED_ENTITIES: Map<&str, u32> = phf_map! {{ prefixes = true; {entities} }};
        static OPERATORS: Map<&str, u32> = phf_map! {{ {operators} }};
        static INDEXED_OPERATORS: Map<&str, u32> = phf_map! {{ prefixes = true; {operators} }};"
    );
    std::fs::write(format!("{out}/maps.rs"), maps)?;
    std::fs::write(format!("{out}/domains.txt"), domains().join("\n"))
}
