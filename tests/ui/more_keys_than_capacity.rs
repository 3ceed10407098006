static TABLE: phf_filter::BloomFilter<u8, 3> = phf_filter::bloom_filter! { fpr = 0.01, capacity = 2; 1, 2, 3 };

fn main() {}
