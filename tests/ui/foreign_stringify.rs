mod names {
    macro_rules! quoted {
        ($name:ident) => {
            "other"
        };
    }
    pub(crate) use quoted as stringify;
}

static SET: phf_filter::Set<&str> = phf_filter::phf_set![concat!("a", names::stringify!(b))];

fn main() {}
