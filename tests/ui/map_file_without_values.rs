static TABLE: phf_filter::Map<&str, &str> = phf_filter::phf_map! { file = "keys.csv" };

fn main() {}
