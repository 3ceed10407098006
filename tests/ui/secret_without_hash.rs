static TABLE: phf_filter::Filter<&str> = phf_filter::phf_filter! { secret = "s"; "a" };

fn main() {}
