static TABLE: phf_filter::Filter<&str> = phf_filter::phf_filter! { comment = "#"; "a" };

fn main() {}
