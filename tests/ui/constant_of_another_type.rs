const SSH: u32 = 22;
static TABLE: phf_filter::Set<u16> = phf_filter::phf_set![80, SSH];

fn main() {}
