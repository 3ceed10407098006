static TABLE: phf_filter::Set<&str> = phf_filter::phf_set! { "a" => 1 };

fn main() {}
