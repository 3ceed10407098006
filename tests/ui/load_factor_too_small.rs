static TABLE: phf_filter::PerfectHash<&str> = phf_filter::phf_hash! { load_factor = 1e-12; "a" };

fn main() {}
