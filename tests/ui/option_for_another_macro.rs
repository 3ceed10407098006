static TABLE: phf_filter::Set<&str> = phf_filter::phf_set! { fpr = 0.1; "a" };

fn main() {}
