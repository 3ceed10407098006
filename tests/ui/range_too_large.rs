static TABLE: phf_filter::Set<u64> = phf_filter::phf_set![0..90_000_000, 100_000_000..=200_000_000];

fn main() {}
