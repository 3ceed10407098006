fn main() {
    let _ = phf_filter::bloom_filter! { capacity = 9, fpr = 0.1, ignore_case = unicode; "a" };
}
