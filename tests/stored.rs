//! The stored form: refusals and damage. `released` has the images that must keep opening.

use phf_filter::builder::Builder;
use phf_filter::{Filter, OpenError, PerfectHash};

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
