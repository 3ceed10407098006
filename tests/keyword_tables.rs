//! `phf_set!`, `phf_map!` and `phf_match!`.

mod common;

use common::{HTML_ENTITIES, near_misses};
use phf_filter::{Filter, Map, Set, phf_filter, phf_map, phf_match, phf_set};
use std::sync::atomic::{AtomicU32, Ordering};

static ENTITIES: Set<&str> = phf_set! { file = "tests/data/html_entities.txt" };

#[test]
fn a_set_keeps_source_order() {
    assert!(ENTITIES.iter().eq(HTML_ENTITIES.lines()));
    for (index, key) in HTML_ENTITIES.lines().enumerate() {
        assert_eq!(
            (ENTITIES.get_index(key), ENTITIES.index(index), ENTITIES.get_key(key)),
            (Some(index), Some(key), Some(key))
        );
    }
    assert_eq!(
        (ENTITIES.get_index("no such"), ENTITIES.index(ENTITIES.len()), ENTITIES.index(usize::MAX)),
        (None, None, None)
    );
}

#[test]
fn iterators_are_exact_double_ended_and_cloneable() {
    static MAP: Map<i16, char> = phf_map! { 300 => 'a', -1 | 0 => 'b', 7 => 'c' };
    let mut entries = MAP.entries();
    assert_eq!(
        (entries.next(), entries.next_back(), entries.len()),
        (Some((300, &'a')), Some((7, &'c')), 2)
    );
    assert!(
        entries.clone().eq([(-1, &'b'), (0, &'b')]) && entries.rev().eq([(0, &'b'), (-1, &'b')])
    );
    assert!(MAP.keys().rev().eq([7, 0, -1, 300]) && MAP.values().eq(&['a', 'b', 'b', 'c']));
    assert_eq!((&MAP).into_iter().nth(3), MAP.index(3));
    assert_eq!(
        (MAP.get_entry(&0), MAP.get_index(&7), MAP[&300], MAP.contains_key(&1)),
        (Some((0, &'b')), Some(3), 'a', false)
    );
}

#[test]
fn standard_traits() {
    let (ab, ba, abc, xy) =
        (phf_set!["a", "b"], phf_set!["b", "a"], phf_set!["a", "b", "c"], phf_set!["x", "y"]);
    assert!(ab == ba && ab != abc && ab != xy);
    assert!(
        ab.is_subset(&abc)
            && abc.is_superset(&ab)
            && !abc.is_subset(&ab)
            && ab.is_disjoint(&xy)
            && !ab.is_disjoint(&abc)
    );
    assert_eq!(phf_map! { 1 => 'a', 2 => 'b' }, phf_map! { 2 => 'b', 1 => 'a' });
    assert_ne!(phf_map! { 1 => 'a' }, phf_map! { 1 => 'b' });
    assert_eq!(format!("{ba:?} {:?}", phf_map! { 'x' => 1 }), r#"{"b", "a"} {'x': 1}"#);
    assert_eq!(
        (Set::<&str>::default().get_index(""), Map::<u8, u8>::default().get(&0)),
        (None, None)
    );
    assert_eq!(
        serde_json::to_string(&(ba, phf_map! { "k" => [1] })).unwrap(),
        r#"[["b","a"],{"k":[1]}]"#
    );
}

#[test]
#[should_panic = "not in the map"]
fn indexing_with_a_stranger_panics() {
    _ = phf_map! { "a" => 1 }["b"];
}

#[test]
fn values_are_any_constant_expression() {
    const fn size<A, B, const N: usize>() -> usize {
        N * size_of::<(A, B)>()
    }
    static OPERATORS: Map<char, fn(i32, i32) -> i32> = phf_map! { '+' => |a, b| a + b, '<' => |a, b| (a < b).into(), '|' => |a: i32, b: i32| -> i32 { a | b }, '^' => i32::max };
    static SIZES: Map<&str, usize> = phf_map! { "a" => size::<u8, u8, 3>(), "b" => <Result<u8, u8>>::Ok(1).is_ok() as usize, "c" => 1 << 2, "d" => size::<u16, u16, 1>() };
    static NESTED: Map<&str, Map<u8, &Set<&str>>> =
        phf_map! { "outer" => phf_map! { 1 => &ENTITIES, 2 => &phf_set!["x"] } };
    static COUNTS: Map<&str, AtomicU32> =
        phf_map! { "hits" => AtomicU32::new(1), "misses" => std::sync::atomic::AtomicU32::new(0) };

    assert_eq!(OPERATORS.values().map(|operator| operator(2, 3)).collect::<Vec<_>>(), [5, 1, 3, 3]);
    assert!(SIZES.values().eq(&[6, 1, 4, 4]));
    assert!(NESTED["outer"][&1].contains("amp") && NESTED["outer"][&2].contains("x"));
    COUNTS["hits"].fetch_add(1, Ordering::Relaxed);
    assert_eq!(COUNTS["hits"].load(Ordering::Relaxed), 2);
    let with_destructor = phf_map! { "empty" => String::new() };
    let outlives_query: &'static String = with_destructor.get(&String::from("empty")).unwrap();
    assert!(outlives_query.is_empty());
}

#[test]
fn maps_may_refer_to_each_other() {
    struct State(&'static Map<char, State>);
    static EVEN: Map<char, State> = phf_map! { '0' => State(&EVEN), '1' => State(&ODD) };
    static ODD: Map<char, State> = phf_map! { '0' => State(&ODD), '1' => State(&EVEN) };
    let end = "10110".chars().fold(&EVEN, |state, bit| state[&bit].0);
    assert!(std::ptr::eq(end, &ODD));
}

#[test]
fn a_match_runs_only_its_arm() {
    fn total(words: &[&str], log: &mut Vec<u8>) -> Result<u32, std::num::ParseIntError> {
        let mut total = 0;
        for word in words {
            total += phf_match!(word,
                "one" | "1" => { log.push(1); 1 }
                "skip" => continue,
                "stop" => return Ok(total),
                "big" => if total > 0 { 100 } else { 10 }
                _ => word.parse::<u32>()?,
            );
        }
        Ok(total)
    }
    let mut log = Vec::new();
    assert_eq!(total(&["big", "1", "skip", "5", "big", "stop", "one"], &mut log), Ok(116));
    assert_eq!(log, [1]);
    assert!(total(&["what"], &mut log).is_err());
}

#[test]
fn a_match_takes_every_kind_of_query() {
    let (owned, mut evaluations) = (String::from("b"), 0);
    assert_eq!(phf_match!(owned, "a" => 1, "b" => 2, _ => 0), 2);
    assert_eq!(phf_match!(owned.as_bytes(), "a" => 1, "b" => 2, _ => 0), 2);
    assert_eq!(phf_match!(std::borrow::Cow::from("A"), b"a" => 1, _ => 0), 0);
    assert_eq!(phf_match!(ignore_case = true; "A", "a" => 1, _ => 0), 1);
    assert_eq!(
        phf_match!({ evaluations += 1; 404u16 }, 200 | 204 => 'o', 404 => 'n', _ => '?'),
        'n'
    );
    assert_eq!(phf_match!(&-1i64, -1 => true, _ => false), evaluations == 1);
    assert_eq!(phf_match!((&owned, 'c'), ("b", 'c') => 1, _ => 0), 1);
    assert_eq!(phf_match!(owned, _ => 7), 7);
}

#[test]
fn ignore_case() {
    static HEADERS: Set<&str> = phf_set! { ignore_case = true; "Host", "a[", "É", "Access-Control-Allow-Origin", "strict-transport-security" };
    assert_eq!(HEADERS.get_key("hOST"), Some("Host"));
    assert_eq!(HEADERS.get_key("ACCESS-control-allow-origiN"), Some("Access-Control-Allow-Origin"));
    assert!(
        HEADERS.contains("A[")
            && HEADERS.contains("Strict-Transport-Security")
            && !HEADERS.contains("a{")
            && !HEADERS.contains("é")
    );
    static PAIRS: Map<(&str, char, u8), u8> =
        phf_map! { ignore_case = true; ("Get", 'X', 65) => 1 };
    assert_eq!(
        (PAIRS.get_key(&("gET", 'x', 65)), PAIRS.get(&("Get", 'X', 97))),
        (Some(("Get", 'X', 65)), None)
    );
    assert_eq!(phf_set! { ignore_case = true; 'K', 'z' }.get_key(&'k'), Some('K'));
}

#[test]
fn tuples_and_arrays() {
    static PAIRS: Set<(&str, &str)> = phf_set![("ab", "c"), ("", "x")];
    let borrowed = String::from("ab");
    assert!(
        PAIRS.contains(&(&borrowed, "c"))
            && !PAIRS.contains(&("a", "bc"))
            && !PAIRS.contains(&("x", ""))
    );
    type Mixed = (i8, (bool, &'static [u8]), [u8; 2], (u128,));
    static MIXED: Set<Mixed> = phf_set![(-1, (true, b"x"), [1, 2], (0xffff_ffff_ffff_ffff_ffff,))];
    assert!(MIXED.iter().eq([(-1, (true, &b"x"[..]), [1, 2], (0xffff_ffff_ffff_ffff_ffff,))]));
    static ADDRESSES: Map<[u8; 4], &str> =
        phf_map! { [127, 0, 0, 1] => "loopback", *b"\0\0\0\0" => "any" };
    assert_eq!(ADDRESSES.get_entry(&[0; 4]), Some(([0; 4], &"any")));
    static SLICES: Set<&[u8]> = phf_set![[1, 2], [3, 4]];
    assert_eq!(SLICES.index(1), Some(&[3, 4][..]));
}

#[test]
fn keys_from_other_macros() {
    macro_rules! forward {
        ($literal:literal, $expression:expr, $tree:tt, $pattern:pat, $(#[$condition:meta])*, $value:expr, $option:expr) => {
            phf_map! { ignore_case = $option; $literal => 1, $expression => 2, $tree => 3, $(#[$condition])* $pattern => $value }
        };
    }
    assert!(forward!("a", concat!("b", 1, -2.5, 'c', true, stringify!(x)), "c", "d" | "e", #[cfg(test)], 2 + 2, true).entries().eq([
        ("a", &1),
        (concat!("b", 1, -2.5, 'c', true, stringify!(x)), &2),
        ("c", &3),
        ("d", &4),
        ("e", &4)
    ]));
    assert!(forward!(-1, (-2), 3, -4, , 0, false).keys().eq([-1, -2, 3, -4]));
    assert!(
        phf_set![::core::stringify!(a::b + c), env!("CARGO_PKG_NAME")]
            .iter()
            .eq([stringify!(a::b + c), "phf_filter"])
    );
}

#[test]
fn conditional_entries() {
    static MAP: Map<&str, Set<u8>> = phf_map! {
        #[cfg(test)] "same" => phf_set![#[cfg(test)] 1, #[cfg(not(test))] 2],
        #[cfg(not(test))] "same" => does::not::compile(),
        /// Both conditions must hold.
        #[cfg(test)] #[cfg(any())] "both" => phf_set![],
        "plain" => phf_set![#[cfg(any())] 1],
    };
    assert_eq!(format!("{MAP:?}"), r#"{"same": {1}, "plain": {}}"#);
    let local = 5;
    assert_eq!(phf_match!("a", #[cfg(any())] "a" => missing, #[cfg(test)] "a" => local, _ => 0), 5);
    static ALL_OFF: Filter<&str> = phf_filter! { bits = 8; #[cfg(any())] "a" };
    assert!(ALL_OFF.is_empty() && !ALL_OFF.contains("a"));
}

#[test]
fn two_hundred_different_conditions() {
    macro_rules! conditional {
        ($($tens:literal)*; $units:tt) => { conditional!(@pairs $($tens $units)*) };
        (@pairs $($tens:literal [$($unit:literal)*])*) => {
            phf_set![$($(
                #[cfg(all(test, not(panic = $tens), not(target_os = $unit)))] concat!("on", $tens, $unit),
                #[cfg(any(panic = $tens, target_os = $unit))] concat!("off", $tens, $unit),
            )*)*]
        };
    }
    #[allow(unexpected_cfgs)]
    static KEYS: Set<&str> = conditional!("0" "1" "2" "3" "4" "5" "6" "7" "8" "9"; ["0" "1" "2" "3" "4" "5" "6" "7" "8" "9"]);
    assert!(KEYS.iter().eq((0..100).map(|number| format!("on{number:02}"))));
}

#[test]
fn const_lookups_agree_with_the_others() {
    static PORTS: Map<u16, &str> = phf_map! { 22 => "ssh", 80 => "http", 65535 => "last" };
    const _: () = assert!(
        ENTITIES.const_contains("amp")
            && !ENTITIES.const_contains("AMp")
            && PORTS.const_get(&81).is_none()
    );
    const _: () = assert!(phf_map! { b"ab" => 1 }.const_get(b"ab").is_some());
    assert!((0..=u16::MAX).all(|port| PORTS.const_get(&port) == PORTS.get(&port)));

    let mut random = fastrand::Rng::with_seed(1);
    let keys = common::distinct(300, || common::random_bytes(&mut random).to_ascii_lowercase());
    let queries: Vec<Vec<u8>> = keys
        .iter()
        .flat_map(|key| near_misses(key, &mut random).into_iter().chain([key.to_ascii_uppercase()]))
        .collect();
    let [unkeyed @ .., _] = common::layouts::<&[u8]>();
    for builder in unkeyed
        .into_iter()
        .flat_map(|builder| [builder.clone().bits(3), builder.clone().ignore_case(true), builder])
    {
        for count in [10, keys.len()] {
            let bytes = builder.clone().keys(&keys[..count]).build_filter().unwrap().to_bytes();
            let filter = Filter::<&[u8]>::from_bytes(&bytes).unwrap();
            assert!(
                keys.iter()
                    .chain(&queries)
                    .all(|query| filter.const_contains(query) == filter.contains(query))
            );
        }
    }
}

#[test]
fn an_array_in_a_tuple_may_be_declared_as_a_slice() {
    static SLICES: Set<(&[u8], u8)> = phf_set![([1, 2], 3)];
    type Pair = ([u8; 1], &'static [u8]);
    static NESTED: Set<(u8, Pair)> = phf_set![(0, ([1], *b"ab"))];
    let undeclared = phf_set![([1, 2], 3u8)];
    assert!(SLICES.iter().eq([(&[1, 2][..], 3)]) && NESTED.contains(&(0, ([1], "ab"))));
    assert_eq!(undeclared.index(0).map(|key| size_of_val(&key.0)), Some(2));
}

#[test]
fn equality_is_transitive_across_ignore_case() {
    let sets: [Set<&str>; 4] = [
        phf_set!["a"],
        phf_set!["A"],
        phf_set! { ignore_case = true; "a" },
        phf_set! { ignore_case = true; "A" },
    ];
    for (left, right) in (0..16).map(|pair| (pair / 4, pair % 4)) {
        assert_eq!(sets[left] == sets[right], left == right || left.min(right) == 2);
    }
    assert_eq!(phf_set!["1"], phf_set! { ignore_case = true; "1" });
    assert_ne!(phf_map! { ('a', 1u8) => 0 }, phf_map! { ignore_case = true; ('a', 1) => 0 });
}
