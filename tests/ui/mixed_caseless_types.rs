use unicase::{Ascii, UniCase};

static TABLE: phf_filter::Set<Ascii<&str>> = phf_filter::phf_set![Ascii::new("a"), UniCase::ascii("b")];

fn main() {
    let _ = (Ascii::new(""), UniCase::new(""));
}
