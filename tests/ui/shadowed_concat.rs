macro_rules! concat {
    ($first:literal, $second:literal) => {
        $second
    };
}

static SET: phf_filter::Set<&str> = phf_filter::phf_set!["a", concat!("b", "c")];

fn main() {}
