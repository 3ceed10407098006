fn main() {
    phf_filter::phf_match!("a", "a" => (), "b" => ());
}
