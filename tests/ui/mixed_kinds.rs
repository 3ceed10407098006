static TABLE: phf_filter::Filter<&str> = phf_filter::phf_filter!["a", 1];

fn main() {}
