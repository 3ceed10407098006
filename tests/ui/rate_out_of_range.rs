static TABLE: phf_filter::Filter<&str> = phf_filter::phf_filter! { fpr = 1.5; "a" };

fn main() {}
