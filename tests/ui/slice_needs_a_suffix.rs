static TABLE: phf_filter::Set<&[u32]> = phf_filter::phf_set![&[1, 2], &[3]];

fn main() {}
