static TABLE: phf_filter::Set<u16> = phf_filter::phf_set! { optimize = size; 1 << 3 };

fn main() {}
