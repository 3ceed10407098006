static TABLE: phf_filter::Filter<u8> = phf_filter::phf_filter![1u8, 2u16];

fn main() {}
