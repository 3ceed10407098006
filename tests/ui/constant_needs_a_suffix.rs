static TABLE: phf_filter::Set<u8> = phf_filter::phf_set![!0 / 2];

fn main() {}
