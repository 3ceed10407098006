static TABLE: phf_filter::Map<u16, u8> = phf_filter::phf_map! { 1 => 1, 2u8 => 2 };

fn main() {}
