static TABLE: phf_filter::Set<u32> = phf_filter::phf_set![0..50_000_000, u32::MAX];

fn main() {}
