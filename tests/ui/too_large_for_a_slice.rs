static TABLE: phf_filter::Filter<&[u16]> = phf_filter::phf_filter![&[1], &[2, 65536]];

fn main() {}
