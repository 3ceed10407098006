static TABLE: phf_filter::Filter<&str> = phf_filter::phf_filter! { frp = 0.1; "a" };

fn main() {}
