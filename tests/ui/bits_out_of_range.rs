static TABLE: phf_filter::Filter<&str> = phf_filter::phf_filter! { bits = 33; "a" };

fn main() {}
