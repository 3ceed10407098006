//! Fragments that a `macro_rules!` forwards mean what they would in plain Rust.

#![deny(unused_parens, unused_braces)]

use phf_filter::{phf_map, phf_match};

/// The expression's value as a map's value, as an arm and as the last arm, with and without `cfg`.
macro_rules! everywhere {
    ($($value:tt)*) => {{
        let values = [
            phf_map! { "a" => $($value)* }["a"],
            phf_map! { #[cfg(test)] "a" => $($value)* }["a"],
            phf_map! { "a" => phf_map! { #[cfg(test)] "b" => [$($value)*] } }["a"]["b"][0],
            phf_match!("a", "a" => $($value)*, _ => unreachable!()),
            phf_match!("b", #[cfg(test)] "a" => unreachable!(), _ => $($value)*),
        ];
        assert!(values.iter().all(|value| *value == values[0]), "{values:?}");
        values[0]
    }};
}

#[test]
fn expressions_keep_their_precedence() {
    macro_rules! doubled {
        ($value:expr) => {
            everywhere!($value * 2)
        };
    }
    macro_rules! deeper {
        ($value:expr) => {
            doubled!(10 - $value)
        };
    }
    macro_rules! magnitude {
        ($value:literal) => {
            everywhere!($value.abs())
        };
    }
    macro_rules! shifted {
        ($value:expr) => {
            everywhere!(1 << $value >> 1)
        };
    }
    macro_rules! negated {
        ($value:expr) => {
            everywhere!(!$value)
        };
    }
    assert_eq!((doubled!(1 + 1), doubled!(3), doubled!({ 1 + 1 })), (4, 6, 4));
    assert_eq!((deeper!(1 + 1), magnitude!(-3i32), shifted!(1 | 2)), (16, 3, 4));
    const A: u32 = 1;
    const B: u32 = 12;
    assert_eq!(doubled!(A << B >> <u8>::BITS), 32);
    assert!(negated!(u8::BITS > u16::BITS));
}

#[test]
fn a_query_keeps_its_precedence() {
    macro_rules! arm { ($query:expr) => { phf_match!($query * 2, 3 => 'x', 4 => 'y', _ => 'z') }; }
    macro_rules! text { ($query:expr) => { phf_match!($query.trim(), "ab" => 1, _ => 0) }; }
    assert_eq!((arm!(1 + 1), text!(String::from(" a") + "b ")), ('y', 1));
}

#[test]
fn other_fragments_still_work() {
    #[derive(Clone, Copy, Debug, PartialEq)]
    struct Pair<T>(T, T);
    const fn constant<const N: i32>() -> i32 {
        N
    }
    macro_rules! size {
        ($type:ty) => {
            everywhere!(size_of::<$type>())
        };
    }
    macro_rules! less { ($type:ty) => { everywhere!(300i32 as $type < 50) }; }
    macro_rules! none {
        ($type:ty) => {
            everywhere!(<$type>::None)
        };
    }
    macro_rules! pair {
        ($path:path) => {
            everywhere!($path(1, 2))
        };
    }
    macro_rules! fits {
        ($pattern:pat, $yes:block) => { everywhere!(if let $pattern = 3u8 $yes else { 0 }) };
    }
    macro_rules! argument {
        ($value:expr) => {
            everywhere!(constant::<$value>())
        };
    }
    macro_rules! cast { ($life:lifetime) => { everywhere!(b"a" as &$life [u8]) }; }
    assert_eq!((size!(Pair<u16>), size!(&'static u8), size!([u8; 3])), (4, size_of::<usize>(), 3));
    assert_eq!(size!(Option<fn(u8) -> u8>), size_of::<usize>());
    assert_eq!((less!(u8), none!(Option<u8>), pair!(Pair<u8>)), (true, None, Pair(1, 2)));
    assert_eq!((fits!(1 | 3, { 7 }), fits!(4..=9, { 7 })), (7, 0));
    assert_eq!((argument!(-1), argument!({ 1 + 1 }), cast!('static)), (-1, 2, &b"a"[..]));
}
