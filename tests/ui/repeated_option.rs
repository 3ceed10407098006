static TABLE: phf_filter::Filter<&str> = phf_filter::phf_filter! { bits = 8, bits = 9; "a" };

fn main() {}
