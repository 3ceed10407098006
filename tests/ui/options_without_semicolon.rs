static TABLE: phf_filter::Filter<&str> = phf_filter::phf_filter! { bits = 8, "a" };

fn main() {}
