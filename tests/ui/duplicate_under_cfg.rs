static TABLE: phf_filter::Set<&str> = phf_filter::phf_set![#[cfg(all())] "k", #[cfg(not(any()))] "k"];

fn main() {}
