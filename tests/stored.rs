//! The stored form: refusals and damage. `version_1` and `version_2` have the images that must keep opening.

mod common;

use common::samples::{self, Sample, Visitor};
use phf_filter::builder::Builder;
use phf_filter::{Filter, Key, OpenError, PerfectHash, Query};
use phf_filter_runtime::internal::HEADER_LEN;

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
    assert_eq!(open(&changed(4, 4)), Err(OpenError::NewerVersion(4)));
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

fn image_of<K: Key, Q: Query<K>>(keys: impl IntoIterator<Item = Q>) -> Vec<u8> {
    Builder::<K>::new().keys(keys).build_filter().unwrap().to_bytes()
}

#[test]
fn an_image_opens_only_as_a_type_that_holds_its_keys() {
    macro_rules! opens {
        ($image:expr, as $($fitting:ty),*; not $($other:ty),*) => {
            let image = $image;
            $(assert_eq!(Filter::<$fitting>::from_bytes(&image).err(), None);)*
            $(assert_eq!(Filter::<$other>::from_bytes(&image).err(), Some(OpenError::WrongKeyType));)*
        };
    }
    opens!(image_of::<(u32, u32), _>([(1, 70_000), (2, 1)]),
        as (u8, i32), ((u64,), u32); not (u8, bool), (bool, u32), (u8, u16), (u8, u32, u8));
    opens!(image_of::<(i8, bool), _>([(-1, true)]), as (i64, u8); not (u64, bool));
    opens!(image_of::<(&str, &[u8]), _>([("ab", [0xff])]),
        as ([u8; 2], [u8; 1]); not (char, &[u8]), (&str, &str), ([u8; 3], &[u8]));
    opens!(image_of::<&[u8], _>(["abc", "def"]), as [u8; 3], &[u8]; not [u8; 4]);
    opens!(image_of::<&[u8], _>(["abc", "de"]), as &[u8]; not [u8; 3], [u8; 2]);
}

fn golden_images() -> Vec<Vec<u8>> {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/golden/v1"));
    let mut paths: Vec<_> = folder.unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths.iter().map(|path| std::fs::read(path).unwrap()).collect()
}

#[test]
fn a_flipped_flag_is_refused() {
    const FLAGS_AT: usize = 7;
    const KEYED: u8 = 4;
    let flipped = |image: &[u8], flag: u8| {
        let mut image = image.to_vec();
        image[FLAGS_AT] ^= flag;
        Filter::<&str>::from_bytes(&image).err()
    };
    let new = image_of::<&str, _>((0..9).map(|key| format!("{key:040}")));
    assert!((0..8).all(|bit| flipped(&new, 1 << bit) == Some(OpenError::Damaged)));
    for old in golden_images().iter().filter(|image| Filter::<&str>::from_bytes(image).is_ok()) {
        assert_eq!(flipped(old, KEYED), Some(OpenError::Damaged));
    }
}

#[path = "../fuzz/src/image.rs"]
mod fuzz_image;

/// Today's images of the samples, as sets where they can be.
struct Images(Vec<Vec<u8>>);

impl Visitor for Images {
    fn visit<K: Key, Q: Query<K>>(&mut self, Sample { name, builder, key, count }: Sample<K, Q>) {
        let builder = builder.keys((0..count.min(17_000)).map(key));
        if name.starts_with("hash") {
            return self.0.push(builder.build_perfect_hash().unwrap().to_bytes());
        }
        let filter = builder.clone().build_filter().unwrap();
        self.0.extend(filter.is_exact().then(|| common::set_image(builder)));
        self.0.push(filter.to_bytes());
    }
}

#[test]
fn no_damage_makes_a_lookup_panic() {
    let (mut random, mut images) = (fastrand::Rng::with_seed(1), Images(golden_images()));
    samples::visit_all(&mut images);
    for (number, image) in images.0.into_iter().enumerate() {
        let (header_len, mut opened) = (if image[4] < 3 { 48 } else { HEADER_LEN }, 0);
        for _ in 0..60 {
            let mut damaged = image.clone();
            for end in [header_len, image.len(), image.len()] {
                damaged[random.usize(5..end)] = [0, 1, 0xff, random.u8(..)][random.usize(..4)];
            }
            if random.bool() {
                random.fill(&mut damaged[header_len..]);
            }
            opened += fuzz_image::exercise(&damaged);
        }
        assert!(opened > 0, "no damaged copy of image {number} reached a lookup");
    }
}

#[test]
fn the_fuzzers_seeds_pass() {
    let seeds =
        std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/fuzz/seeds/image")).unwrap();
    let images = seeds.map(|seed| std::fs::read(seed.unwrap().path()).unwrap());
    assert!(images.filter(|image| fuzz_image::exercise(image) > 0).count() >= 34);
}

/// An image past 4 MiB is queried in groups.
#[test]
fn no_damage_makes_a_batch_differ_from_single_lookups() {
    fn check<K: Key, Q: Query<K>>(builder: Builder<K>, keys: Vec<Q>)
    where
        for<'a> &'a Q: Query<K>,
    {
        let mut random = fastrand::Rng::with_seed(2);
        let mut image = builder.keys(&keys).build_filter().unwrap().to_bytes();
        assert!(image.len() > 4 << 20, "{} bytes", image.len());
        for gap in [997, 61, 7, 1] {
            for byte in image[HEADER_LEN..].iter_mut().step_by(gap) {
                *byte = [0, 0xff, 0xff, random.u8(..)][random.usize(..4)];
            }
            assert_eq!(fuzz_image::query::<K, Q>(&image, &keys[..1000]), 1);
        }
    }
    let texts = |count: usize| Vec::from_iter((0..count).map(|key| format!("{key:0$}", key % 400)));
    let integers = Vec::from_iter((0..2400u64).map(|key| key.wrapping_pow(5) ^ key << 47));
    check(Builder::<&str>::new(), texts(24_000));
    check(Builder::<&str>::new().ignore_case(true), texts(24_000));
    check(Builder::<&str>::new().bits(31).load_factor(0.002), texts(2400));
    check(Builder::<u64>::new().bits(16).load_factor(0.001), integers.clone());
    check(Builder::<u64>::new().load_factor(0.004), integers);
}
