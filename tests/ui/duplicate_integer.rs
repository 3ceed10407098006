static TABLE: phf_filter::Filter<u8> = phf_filter::phf_filter![16, 17, 0x10];

fn main() {}
