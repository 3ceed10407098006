static TABLE: phf_filter::Filter<u8> = phf_filter::phf_filter![1.5];

fn main() {}
