static TABLE: phf_filter::Filter<u16> = phf_filter::phf_filter!["a", "b"];

fn main() {}
