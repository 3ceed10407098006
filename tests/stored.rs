//! The stored form: golden images, refusals, and damage.
//!
//! The images in `golden/v1` are never changed or removed: every later release must open them.

mod common;

use phf_filter::builder::{Algorithm, Builder, Optimize};
use phf_filter::{Filter, Key, OpenError, PerfectHash, Query};

/// Distinct texts of 0 to about 140 bytes.
fn text(index: u32) -> String {
    let padding = if index.is_multiple_of(3) { index % 70 } else { index % 5 };
    if index == 0 { String::new() } else { "Ab".repeat(padding as usize) + &index.to_string() }
}

fn scattered(index: u32) -> i64 {
    (index as i64 - 100).pow(3)
}

/// Checks one golden image: that it opens and answers, and that today's builder writes it too.
struct Golden<'a, K, Q> {
    builder: Builder<K>,
    key: &'a dyn Fn(u32) -> Q,
    count: u32,
}

impl<K: Key, Q: Query<K>> Golden<'_, K, Q> {
    /// To add an image, create an empty file of its name: this fills it.
    fn stored(name: &str, built: &[u8]) -> Vec<u8> {
        let path = format!("{}/tests/golden/v1/{name}.phf", env!("CARGO_MANIFEST_DIR"));
        if std::fs::read(&path).unwrap().is_empty() {
            std::fs::write(&path, built).unwrap();
        }
        let stored = std::fs::read(&path).unwrap();
        assert!(
            stored == built,
            "the builder no longer writes {name} as it did, or not on this target"
        );
        stored
    }

    fn filter(self, name: &str) {
        let built = self.builder.keys((0..self.count).map(self.key)).build_filter().unwrap();
        let image = [&[0], &Self::stored(name, built.as_bytes())[..]].concat();
        let filter = Filter::<K>::from_bytes(&image[1..]).unwrap();
        assert_eq!((filter.verify(), filter.len()), (Ok(()), self.count as usize), "{name}");
        let denied = (0..self.count).filter(|&index| !filter.contains(&(self.key)(index))).count();
        assert_eq!(denied as f64 / self.count as f64, filter.false_negative_rate(), "{name}");
        let accepted = (self.count..self.count + 2000)
            .filter(|&index| filter.contains(&(self.key)(index)))
            .count();
        assert!(accepted == 0 || !filter.is_exact(), "{name}");
        common::assert_rate(accepted, 2000, filter.false_positive_rate());
    }

    fn perfect_hash(self, name: &str) {
        let built = self.builder.keys((0..self.count).map(self.key)).build_perfect_hash().unwrap();
        let image = Self::stored(name, built.as_bytes());
        let hash = PerfectHash::<K>::from_bytes(&image).unwrap();
        let mut indexes: Vec<usize> =
            (0..self.count).map(|index| hash.index(&(self.key)(index))).collect();
        indexes.sort_unstable();
        assert!(hash.verify().is_ok() && indexes.into_iter().eq(0..self.count as usize), "{name}");
    }
}

#[test]
fn golden_texts() {
    let texts = |builder: Builder<&'static str>, count| Golden { builder, key: &text, count };
    texts(Builder::new(), 20).filter("text-single-seed");
    Golden { builder: Builder::<&str>::new(), key: &|index| index.pow(2).to_string(), count: 70 }
        .filter("text-ends-only");
    texts(Builder::new(), 300).filter("text-two-level");
    texts(Builder::new().ignore_case(true), 100).filter("text-ignore-case");
    texts(Builder::new().bits(11), 300).filter("text-11-bits");
    texts(Builder::new().bits(7).optimize(Optimize::Size), 3000).filter("text-ribbon");
    texts(Builder::new().bits(5).algorithm(Algorithm::Graph), 100).filter("text-graph");
    texts(Builder::new().bits(8).fnr(0.1), 300).filter("text-false-negatives");
    texts(Builder::new().bits(6).blake3("golden"), 100).filter("text-blake3");
    texts(Builder::new(), 300).perfect_hash("hash-two-level");
    texts(Builder::new().optimize(Optimize::Size), 300).perfect_hash("hash-skewed");
    texts(Builder::new().algorithm(Algorithm::SingleSeed), 8).perfect_hash("hash-single-seed");
}

#[test]
fn golden_other_keys() {
    Golden { builder: Builder::<i64>::new(), key: &scattered, count: 300 }
        .filter("integer-offsets");
    Golden { builder: Builder::<u32>::new(), key: &|index| 5 + 24 * index, count: 300 }
        .filter("integer-progression");
    Golden { builder: Builder::<u32>::new(), key: &|index| 2 * index + index % 2, count: 70 }
        .filter("integer-bytemap");
    Golden { builder: Builder::<u32>::new(), key: &|index| 2 * index + index % 2, count: 700 }
        .filter("integer-bitmap");
    Golden { builder: Builder::<u128>::new(), key: &|index| (index as u128) << 100 | 1, count: 70 }
        .filter("integer-wide");
    Golden {
        builder: Builder::<char>::new(),
        key: &|index| char::from_u32(17 * index + index % 3).unwrap(),
        count: 70,
    }
    .filter("char");
    Golden { builder: Builder::<&[u8]>::new(), key: &u32::to_le_bytes, count: 70 }.filter("bytes");
    Golden {
        builder: Builder::<(&str, i64)>::new(),
        key: &|index| (text(index), scattered(index)),
        count: 120,
    }
    .filter("tuple");
    Golden { builder: Builder::<u32>::new().bits(1), key: &|index| index, count: 262_145 }
        .filter("sharded");
    Golden {
        builder: Builder::<u32>::new().optimize(Optimize::Size),
        key: &|index| index,
        count: 262_145,
    }
    .perfect_hash("hash-skewed-sharded");
}

#[test]
fn opens_in_a_constant() {
    static FILTER: Filter<u32> =
        match Filter::from_bytes(include_bytes!("golden/v1/integer-progression.phf")) {
            Ok(filter) => filter,
            Err(error) => panic!("{}", error.message()),
        };
    const _: () = assert!(FILTER.const_contains(&29) && !FILTER.const_contains(&30));
    assert_eq!(FILTER.to_bytes().len(), FILTER.size_in_bytes());
}

#[test]
fn refusals() {
    let image = Builder::<i32>::new().keys([-1, 300]).build_filter().unwrap().to_bytes();
    let open = |bytes: &[u8]| Filter::<i16>::from_bytes(bytes).and_then(|filter| filter.verify());
    let changed = |at: usize, byte| [&image[..at], &[byte], &image[at + 1..]].concat();
    assert_eq!((open(&image), open(&[&image[..], b"trailing"].concat())), (Ok(()), Ok(())));
    assert!((0..image.len()).all(|len| open(&image[..len]) == Err(OpenError::Truncated)));
    assert_eq!(open(b"GIF89a"), Err(OpenError::Foreign));
    assert_eq!(open(&changed(4, 2)), Err(OpenError::NewerVersion(2)));
    assert_eq!(open(&changed(44, 0xff)), Err(OpenError::Damaged));
    assert!((0..image.len()).all(|at| open(&changed(at, image[at] ^ 4)).is_err()));

    let wrong_types = [
        Filter::<i8>::from_bytes(&image).err(),
        Filter::<u64>::from_bytes(&image).err(),
        Filter::<&str>::from_bytes(&image).err(),
    ];
    assert_eq!(wrong_types, [Some(OpenError::WrongKeyType); 3]);
    assert_eq!(PerfectHash::<i32>::from_bytes(&image).err(), Some(OpenError::WrongStructure));
    assert_eq!(
        Filter::<&str>::from_bytes(include_bytes!("golden/v1/hash-skewed.phf")).err(),
        Some(OpenError::WrongStructure)
    );
    assert_eq!(
        Filter::<(i64, &str)>::from_bytes(include_bytes!("golden/v1/tuple.phf")).err(),
        Some(OpenError::WrongKeyType)
    );
}

#[path = "../fuzz/src/image.rs"]
mod fuzz_image;

#[test]
fn no_damage_makes_a_lookup_panic() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut paths: Vec<_> =
        std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/golden/v1"))
            .unwrap()
            .map(|entry| entry.unwrap().path())
            .collect();
    paths.sort();
    for path in paths {
        let (image, mut opened) = (std::fs::read(&path).unwrap(), 0);
        for _ in 0..150 {
            let mut damaged = image.clone();
            for end in [48, image.len(), image.len()] {
                damaged[random.usize(5..end)] = [0, 1, 0xff, random.u8(..)][random.usize(..4)];
            }
            if random.bool() {
                random.fill(&mut damaged[48..]);
            }
            opened += fuzz_image::exercise(&damaged);
        }
        assert!(opened > 0, "no damaged copy of {path:?} reached a lookup");
    }
}
