static TABLE: phf_filter::Set<char> = phf_filter::phf_set!['a'..='m', 'k'..='z'];

fn main() {}
