static TABLE: phf_filter::Filter<u8> = phf_filter::phf_filter! { ignore_case = true; 1 };

fn main() {}
