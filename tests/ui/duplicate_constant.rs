const SSH: u16 = 22;
static TABLE: phf_filter::Set<u16> = phf_filter::phf_set![SSH, 80, 20..25];

fn main() {}
