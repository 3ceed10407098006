static TABLE: phf_filter::Set<unicase::Ascii<&str>> =
    phf_filter::phf_set![ignore_case = false; unicase::Ascii::new("a")];

fn main() {}
