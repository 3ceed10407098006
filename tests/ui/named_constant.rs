static TABLE: phf_filter::Filter<u16> = phf_filter::phf_filter![80, u16::MAX];

fn main() {}
