use phf_filter::{KeylessMap, phf_keyless_map};

static COUNTS: KeylessMap<&str, u16> = phf_keyless_map! { "the" => 900 };

fn main() {}
