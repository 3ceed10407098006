static TABLE: phf_filter::CuckooFilter<u8, 3> = phf_filter::cuckoo_filter! { bits = 16; 1 };

fn main() {}
