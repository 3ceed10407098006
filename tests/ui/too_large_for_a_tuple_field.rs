static TABLE: phf_filter::Set<(&str, i8)> = phf_filter::phf_set![("a", 1), ("b", 128)];

fn main() {}
