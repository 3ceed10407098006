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
