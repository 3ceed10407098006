static TABLE: phf_filter::PerfectHash<u8> = phf_filter::phf_hash! { algorithm = single_seed, load_factor = 1.0; 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23 };

fn main() {}
