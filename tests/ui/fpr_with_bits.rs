static TABLE: phf_filter::Filter<&str> = phf_filter::phf_filter! { fpr = 0.01, bits = 8; "a" };

fn main() {}
