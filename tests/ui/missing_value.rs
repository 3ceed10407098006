static TABLE: phf_filter::Map<&str, u8> = phf_filter::phf_map! { "a" => 1, "b", "c" => 3 };

fn main() {}
