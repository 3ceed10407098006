macro_rules! keys {
    ($flags:expr, $either:pat) => {
        phf_filter::phf_set![$flags, $either]
    };
}

static TABLE: phf_filter::Set<u8> = keys!(1 | 2, 4 | 8);

fn main() {}
