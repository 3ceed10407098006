static TABLE: phf_filter::Set<u8> = phf_filter::phf_set![5..5];

fn main() {}
