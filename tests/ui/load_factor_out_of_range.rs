static TABLE: phf_filter::PerfectHash<&str> = phf_filter::phf_hash! { load_factor = 0; "a" };

fn main() {}
