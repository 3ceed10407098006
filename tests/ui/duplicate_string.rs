static TABLE: phf_filter::Filter<&str> = phf_filter::phf_filter!["k", "j", "\x6b"];

fn main() {}
