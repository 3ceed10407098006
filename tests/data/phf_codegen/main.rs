use phf as renamed;
use uncased::UncasedStr;
use unicase::{Ascii, UniCase};

include!(concat!(env!("OUT_DIR"), "/tables.rs"));

fn main() {
    assert_eq!((BORROWED["b"], BORROWED["a"]), (0, 1));
    assert!(OWNED.keys().eq(["b", "a"]));
    assert_eq!(BYTES[b"two"], [1, 2]);
    assert!(ARRAYS.contains(b"ab") && EMPTY.is_empty() && PAIRS.contains(&("a", -1)));
    assert_eq!(SLICES.get_entry(&[-140_000; 2]), Some((&[-140_000; 2][..], &2)));
    assert!(SLICES.entries().all(|(key, &len)| key.len() == usize::from(len)));
    assert!(UNICODE.contains(&UniCase::new("MASSE")) && UNCASED.contains(UncasedStr::new("UTC")));
    assert!(ASCII.contains(&Ascii::new("MAßE")) && !ASCII.contains(&Ascii::new("MASSE")));
}
