static TABLE: phf_filter::Filter<&str> = phf_filter::phf_filter! { hash = blake3, secret = env!("NOT_SET_ANYWHERE"); "a" };

fn main() {}
