const SSH: u16 = 22;
static TABLE: phf_filter::PerfectHash<u16> = phf_filter::phf_hash![SSH];

fn main() {}
