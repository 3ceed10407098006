static TABLE: phf_filter::Set<&[i16]> = phf_filter::phf_set![&[-1, -1], &[-1], &[-1; 2]];

fn main() {}
