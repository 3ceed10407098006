static TABLE: phf_filter::Filter<u64> = phf_filter::phf_filter! { bits = 8; 1, -1 };

fn main() {}
