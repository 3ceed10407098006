static NAMES: phf_filter::TextMap<u8> = phf_filter::phf_text_map! { 1 => "one", 2 => 2 };

fn main() {}
