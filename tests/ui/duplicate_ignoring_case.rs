static TABLE: phf_filter::Set<&str> = phf_filter::phf_set! { ignore_case = true; "K", "k" };

fn main() {}
