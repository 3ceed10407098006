//! What today's builder writes, so that a change is noticed and every target agrees on the bytes.
//!
//! A new table may have other bytes than a released one. `SNAPSHOTS=overwrite` records them.

mod common;

use common::samples::{self, Sample, Visitor, digest};
use phf_filter::{Key, Query};

/// A line for each image: its name, its length and its digest.
struct Images(String);

impl Visitor for Images {
    fn visit<K: Key, Q: Query<K>>(&mut self, Sample { name, builder, key, count }: Sample<K, Q>) {
        let builder = builder.keys((0..count).map(key));
        let image = if name.starts_with("hash") {
            builder.build_perfect_hash().unwrap().to_bytes()
        } else if name.starts_with("set") {
            common::set_image(builder)
        } else {
            builder.build_filter().unwrap().to_bytes()
        };
        let digest = digest(image.iter().map(|&byte| byte.into()));
        self.0 += &format!("{name} {} {digest:016x}\n", image.len());
    }
}

#[test]
fn the_builder_writes_the_recorded_bytes() {
    let mut images = Images(String::new());
    samples::visit_all(&mut images);
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/snapshots.txt");
    if std::env::var_os("SNAPSHOTS").is_some_and(|action| action == "overwrite") {
        std::fs::write(path, &images.0).unwrap();
    }
    assert_eq!(images.0, std::fs::read_to_string(path).unwrap());
}
