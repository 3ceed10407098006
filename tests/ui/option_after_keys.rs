static TABLE: phf_filter::Filter<&str> = phf_filter::phf_filter! { "a", bits = 8 };

fn main() {}
