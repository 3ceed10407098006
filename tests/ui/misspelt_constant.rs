static TABLE: phf_filter::Set<u16> = phf_filter::phf_set![80, SHH];

fn main() {}
