static TABLE: phf_filter::Filter<&str> = phf_filter::phf_filter! { file = "/no/such/keys.txt" };

fn main() {}
