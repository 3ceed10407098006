static TABLE: phf_filter::Set<&[u8]> = phf_filter::phf_set! { ignore_case = unicode; b"a" };

fn main() {}
