fn main() {
    phf_filter::phf_match!("a", _ => (), "b" => ());
}
