static TABLE: phf_filter::Map<u8, u8> = phf_filter::phf_map! { 1 => 1 << 2, 2 | 3, 4 => 3 };

fn main() {}
