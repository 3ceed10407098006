//! Where a map's values live: mutable ones, and those of a `const` map.

use phf_filter::{Map, phf_map};
use std::ptr::null_mut;
use std::sync::Mutex;
use std::sync::atomic::{AtomicPtr, AtomicU64, Ordering::Relaxed};

#[test]
fn atomic_pointers() {
    static TARGET: u16 = 7;
    static NULL: Map<&str, AtomicPtr<u16>> = phf_map! { "a" | "b" => AtomicPtr::new(null_mut()) };
    static SET: Map<u8, AtomicPtr<u16>> = phf_map! { 1 => AtomicPtr::new((&raw const TARGET).cast_mut()), 2 => AtomicPtr::new(null_mut()) };
    NULL["b"].store(SET[&1].load(Relaxed), Relaxed);
    assert!(NULL["a"].load(Relaxed).is_null() && std::ptr::eq(NULL["b"].load(Relaxed), &TARGET));
}

#[test]
fn a_users_own_types_named_atomic() {
    struct AtomicTag<T>(T);
    impl<T: Copy> AtomicTag<T> {
        const fn new(tag: T) -> Self {
            AtomicTag(tag)
        }
    }
    struct AtomicCounter(&'static str, AtomicU64);
    impl AtomicCounter {
        const fn new(name: &'static str) -> Self {
            AtomicCounter(name, AtomicU64::new(0))
        }
    }
    static TAGS: Map<&str, AtomicTag<u8>> = phf_map! { "a" => AtomicTag::new(200) };
    static NAMED: Map<&str, AtomicTag<u8>> = phf_map! { "a" => AtomicTag::<u8>::new(9) };
    static COUNTERS: Map<u8, AtomicCounter> =
        phf_map! { 1 => AtomicCounter::new("one"), 2 => AtomicCounter::new("two") };
    COUNTERS[&2].1.fetch_add(5, Relaxed);
    assert_eq!((TAGS["a"].0, NAMED["a"].0), (200, 9));
    let counts = COUNTERS.values().map(|counter| (counter.0, counter.1.load(Relaxed)));
    assert!(counts.eq([("one", 0), ("two", 5)]));
}

#[test]
fn generic_types_named_atomic_with_several_arguments() {
    trait Float {}
    impl Float for f32 {}
    impl Float for f64 {}
    macro_rules! pair {
        ($(#[$attribute:meta])* $name:ident<$($parameter:ident $(: $bound:path)?),*>($one:ty, $other:ty)) => {
            $(#[$attribute])*
            struct $name<$($parameter),*>($one, $other);
            impl<$($parameter $(: $bound)?),*> $name<$($parameter),*> {
                const fn new(one: $one, other: $other) -> Self {
                    $name(one, other)
                }
            }
        };
    }
    pair!(AtomicWeight<T: Float>(T, T));
    pair!(AtomicNamed<T>(&'static str, T));
    pair!(AtomicU32 < A, B > (A, B));
    pair!(#[derive(Clone, Copy)] AtomicShells<T: Float>([T; 2], Option<T>));
    pair!(AtomicGauge<>(f32, AtomicU64));

    static WIDE: Map<&str, AtomicWeight<f64>> = phf_map! { "H" => AtomicWeight::new(1.0, 1.1) };
    static NARROW: Map<&str, AtomicWeight<f32>> =
        phf_map! { "H" => AtomicWeight::<_>::new(-1.0, 1.1), "He" => AtomicWeight::new(4.0, 4.1) };
    static NAMED: Map<u8, AtomicNamed<&[u8]>> = phf_map! { 1 => AtomicNamed::new("H", b"1s") };
    static MIXED: Map<u8, AtomicU32<u64, (u8, u8)>> =
        phf_map! { 1 => AtomicU32::new(5_000_000_000, (2, 3)) };
    static SHELLS: Map<u8, AtomicShells<f32>> =
        phf_map! { 1 => AtomicShells::new([0.1, 0.2], None) };
    static GAUGES: Map<u8, AtomicGauge> =
        phf_map! { 1 => AtomicGauge::new(0.5, AtomicU64::new(1)) };
    assert_eq!((WIDE["H"].0, WIDE["H"].1, NARROW["H"].0, NARROW["He"].1), (1.0, 1.1, -1.0, 4.1));
    assert_eq!((NAMED[&1].0, NAMED[&1].1), ("H", &b"1s"[..]));
    assert_eq!((MIXED[&1].0, MIXED[&1].1), (5_000_000_000, (2, 3)));
    assert_eq!((SHELLS[&1].0, SHELLS[&1].1), ([0.1, 0.2], None));
    GAUGES[&1].1.fetch_add(5, Relaxed);
    assert_eq!((GAUGES[&1].0, GAUGES[&1].1.load(Relaxed)), (0.5, 6));
}

#[test]
fn value_type_makes_room_for_any_mutable_state() {
    static LOGS: Map<&str, Mutex<Result<Vec<u8>, ()>>> = phf_map! {
        value_type = Mutex<Result<Vec<u8>, ()>>, ignore_case = true;
        "a" | "b" => Mutex::new(Ok(Vec::new())),
    };
    LOGS["A"].lock().unwrap().as_mut().unwrap().push(1);
    assert!(LOGS.values().map(|log| log.lock().unwrap().clone()).eq([Ok(vec![1]), Ok(vec![])]));
}

#[test]
fn values_may_name_generic_parameters() {
    fn sizes<T>() -> Map<u8, usize> {
        phf_map! { 1 => 1usize, 2 => size_of::<T>() }
    }
    assert!(sizes::<u32>().values().eq(&[1, 4]));
}
