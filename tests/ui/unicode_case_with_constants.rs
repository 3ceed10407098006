const KEY: &str = "a";
static TABLE: phf_filter::Set<&str> = phf_filter::phf_set! { ignore_case = unicode; KEY };

fn main() {}
