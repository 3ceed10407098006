static TABLE: phf_filter::Set<&str> = phf_filter::phf_set![unicase::Ascii::new("a")];

fn main() {}
