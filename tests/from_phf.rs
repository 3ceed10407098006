//! Code as it is written for phf, with only the crate's name changed.

use phf::{phf_map, phf_ordered_map, phf_ordered_set, phf_set};
use phf_filter as phf;

#[test]
fn iterators_have_phfs_paths_and_parameters() {
    static MAP: phf::map::Map<&str, u8> = phf_map! { "a" => 1, "b" => 2 };
    static ORDERED: phf::ordered_map::OrderedMap<&str, u8> =
        phf_ordered_map! { "b" => 2, "a" => 1 };
    static SET: phf::set::Set<u8> = phf_set![3, 4];
    static LIST: phf::ordered_set::OrderedSet<u8> = phf_ordered_set![4, 3];

    #[derive(Clone)]
    struct Names<'a>(phf::map::Keys<'a, &'static str, u8>);
    fn values<K, V>(map: &phf::Map<K, V>) -> phf::map::Values<'_, K, V> {
        map.values()
    }

    assert!(Names(MAP.keys()).clone().0.eq(["a", "b"]));
    assert!(values(&MAP).eq(&[1, 2]));
    let entries: phf::map::Entries<'_, &str, u8> = MAP.entries();
    assert!(entries.eq([("a", &1), ("b", &2)]));

    let keys: phf::ordered_map::Keys<'static, &str, u8> = ORDERED.keys();
    let values: phf::ordered_map::Values<'static, &str, u8> = ORDERED.values();
    let entries: phf::ordered_map::Entries<'static, &str, u8> = ORDERED.entries();
    assert!(keys.zip(values).eq(entries));

    let set: phf::set::Iter<'_, u8> = SET.iter();
    let list: phf::ordered_set::Iter<'_, u8> = LIST.iter();
    assert!(set.eq(list.rev()));
}
