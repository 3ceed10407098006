//! Any constant expression is a key, and the quick path for plain literals agrees with syn.

#![deny(unused_parens, unused_braces)]

#[path = "common/user_crate.rs"]
mod user_crate;

use fastrand::Rng;
use phf_filter::{Filter, Map, Set, phf_filter, phf_map, phf_match, phf_set};
use user_crate::Crate;

/// What the generated expressions name.
const ITEMS: &str = r#"
    #![allow(unused)]
    use phf_filter::*;
    struct F<A, B>(A, B);
    impl<A, B> F<A, B> { const X: usize = size_of::<A>() + size_of::<B>(); }
    trait T<A, B> { const Y: usize = 5; }
    impl<A, B> T<A, B> for u8 {}
    type Second<A, B> = <F<A, B> as Last>::Is;
    trait Last { type Is; }
    impl<A, B> Last for F<A, B> { type Is = B; }
    struct P { x: usize, y: usize }
    const fn pick<const A: usize, const B: usize>() -> usize { A % 4 + B }
    macro_rules! seven { ($($any:tt)*) => { 7usize }; }
    const A: usize = 1;
    const B: usize = 6;
    const LIST: [usize; 3] = [2, 3, 4];
    // These must not be taken for the primitives.
    struct u128;
    struct i128;
"#;

/// Expressions whose values are at most 16. Each `#` is another one.
const FORMS: [&str; 30] = [
    "A",
    "9usize",
    "F::<u8, u16>::X",
    "<F<u8, F<u8, u8>>>::X",
    "<u8 as T<u8, fn(u8, u8) -> u8>>::Y",
    "size_of::<Result<u8, u16>>()",
    "size_of::<&'static str>()",
    "size_of::<&dyn Send>()",
    "size_of::<for<'a, 'b> fn(&'a u8, &'b u8)>()",
    "pick::<{ 1 | 2 }, 4>()",
    "3u8 as Second<u8, usize>",
    "const { # }",
    "{ let x = #; x }",
    "unsafe { # }",
    "seven! { a, b => c }",
    "seven![|]",
    "LIST[# % 3]",
    "(#, #).1",
    "[#, #].len()",
    "P { x: #, y: # }.y",
    "*&A",
    "!!B",
    "(# < #) as usize",
    "(# | #) % 16",
    "if A == 1 { # } else { # }",
    "if A < B && B > A || A | B == 7 { # } else { # }",
    "if let 1 | 2 = A { # } else { # }",
    "match A | B { 7 => #, _ => # }",
    "'out: { break 'out # }",
    "loop { break # }",
];

fn expression(random: &mut Rng, depth: u32) -> String {
    let form = FORMS[random.usize(..if depth == 0 { 11 } else { FORMS.len() })];
    let mut parts = form.split('#');
    let first = parts.next().unwrap().to_owned();
    parts.fold(first, |all, part| format!("{all}({}){part}", expression(random, depth - 1)))
}

#[test]
fn generated_expressions_are_keys_and_values_in_every_macro() {
    let mut random = Rng::with_seed(1);
    let keys = Vec::from_iter((1..=150).map(|index| {
        let (one, other) = (expression(&mut random, 2), expression(&mut random, 1));
        let (operator, apart) = (["+", "*"][random.usize(..2)], 1000 * index);
        match random.bool() {
            true => format!("{one} {operator} {other} + {apart}"),
            false => format!("{apart} + {one} {operator} {other}"),
        }
    }));
    let each = |entry: &dyn Fn(usize, &String) -> String| {
        keys.iter().enumerate().map(|(at, key)| entry(at, key)).collect::<String>()
    };
    let list = keys.join(",\n");
    let map = each(&|at, key| format!("{key} => {},\n", keys[keys.len() - 1 - at]));
    let texts = each(&|at, key| format!("{key} => \"{at}\",\n"));
    // Two keys share an arm, which has no comma.
    let arms = each(&|at, key| {
        if at % 2 == 0 { format!("{key} | ") } else { format!("{key} => {{ {} }}\n", at / 2) }
    });
    let main = format!(
        "{ITEMS}
        static FILTER: Filter<usize> = phf_filter![{list}];
        static SET: Set<usize> = phf_set![{list}];
        static MAP: Map<usize, usize> = phf_map! {{ {map} }};
        static TEXTS: TextMap<usize> = phf_text_map! {{ {texts} }};
        fn main() {{
            let keys: &[usize] = &[{list}];
            assert!(SET.iter().eq(keys.iter().copied()) && MAP.values().eq(keys.iter().rev()));
            for (at, key) in keys.iter().enumerate() {{
                assert!(FILTER.contains(key) && MAP.get_index(key) == Some(at) && TEXTS.get(key) == Some(&*at.to_string()));
                assert_eq!(phf_match!(*key, {arms} _ => usize::MAX), at / 2);
            }}
            let shifted: Set<u8> = phf_set![1 << 4];
            print!(\"{{}} {{shifted:?}}\", FILTER.len());
        }}"
    );
    let user = Crate::new("expressions", 2024, "phf_filter = { LIBRARY }");
    assert_eq!(user.write("src/main.rs", &main).cargo("run"), "150 {16}");
}

#[test]
fn comparisons_and_later_arms_in_braces() {
    const A: u8 = 1;
    static TRUTHS: Map<bool, u8> = phf_map! { A == 1 => 1, A < 1 || A > 2 => 2 };
    assert_eq!([TRUTHS[&true], TRUTHS[&false]], [1, 2]);
    let number = |query: u8| phf_match!(query, 1 => { 'a' } const { 33 } => 'b', const { 34 } => 'c', _ => 'd');
    assert_eq!([1, 33, 34, 2].map(number), ['a', 'b', 'c', 'd']);
    let text = |query: &str| phf_match!(query, "x" => 1, concat! { "a", "b" } => { 2 } concat! { "c" } => 3, _ => 0);
    assert_eq!(["x", "ab", "c", "a"].map(text), [1, 2, 3, 0]);
}

/// In brackets, a key goes through syn.
#[test]
fn the_quick_path_agrees_with_syn() {
    macro_rules! check {
        ($type:ty: $($key:tt)*) => {{
            let (quick, parsed): (Map<$type, u8>, Map<$type, u8>) = (phf_map! { $($key => 1,)* }, phf_map! { $(($key) => (1),)* });
            let keys: &[$type] = &[$($key),*];
            assert!(quick.keys().eq(keys.iter().copied()) && quick == parsed);
            let (quick, parsed): (Filter<$type>, Filter<$type>) = (phf_filter![$($key,)*], phf_filter![$(($key),)*]);
            assert_eq!(quick.as_bytes(), parsed.as_bytes());
        }};
    }
    check!(&str: "" "a" " " "é€😀" "it's" "r" "a\"b" "\\" "\u{41}\x42\n" r"c\d" r#"e"f"# "two
        lines" "joined \
        lines");
    check!(&[u8]: b"ab" b"\xff\n" b"c\"" br"\d" b"  ");
    check!(u128: 0 7 10 1_000 0x11 0xfE 0x1f32 0xa_b 0x2u128 0o7_7 0b101 12u128 18446744073709551616 340282366920938463463374607431768211455);
    static NEGATIVE: [Set<i128>; 2] = [
        phf_set![-0, -1, -170141183460469231731687303715884105728],
        phf_set![(-0), (-1), (-170141183460469231731687303715884105728)],
    ];
    assert!(NEGATIVE.iter().all(|set| set.iter().eq([0, -1, i128::MIN])));
}

#[test]
fn attributes_that_phf_accepts() {
    static KEYS: Set<u8> = phf_set![
        #[deprecated]
        1,
        #[deprecated(note = "use 1")]
        2,
        #[cfg_attr(test, cfg_attr(test, cfg(not(test))))]
        3,
        #[cfg_attr(test, cfg_attr(not(test), cfg(not(test))))]
        4,
        #[cfg_attr(test, allow(unused), cfg(test))]
        5,
        #[cfg_attr(test, cfg(test), cfg(not(test)))]
        6,
    ];
    assert!(KEYS.iter().eq([1, 2, 4, 5]));
}

#[test]
fn a_forwarded_expression_is_one_key_and_a_forwarded_pattern_several() {
    const READ: u8 = 1;
    const WRITE: u8 = 2;
    macro_rules! forward {
        ($name:ident, $kind:ident, $dollar:tt) => {
            macro_rules! $name {
                ($dollar($dollar key:$kind),*) => {{
                    let set: Set<u8> = phf_set![$dollar($dollar key,)* #[cfg(test)] 200..=200];
                    let arm = |query: u8| phf_match!(query, 200 => true, $dollar($dollar key => true,)* _ => false);
                    assert!((0..=255).all(|query| arm(query) == set.contains(&query)));
                    Vec::from_iter(set.iter())
                }};
            }
        };
    }
    forward!(expressions, expr, $);
    forward!(patterns, pat, $);
    assert_eq!(expressions!(READ | WRITE, 7, 4 | 8), [3, 7, 12, 200]);
    assert_eq!(patterns!(READ | WRITE, 7, 4 | 8, 10..=11 | 13), [1, 2, 7, 4, 8, 10, 11, 13, 200]);
}

#[test]
fn edition_2015_reads_our_errors() {
    let user = Crate::new("old_edition", 2015, "phf_filter = { LIBRARY }");
    let library =
        "#[macro_use] extern crate phf_filter; pub static A: phf_filter::Set<u8> = phf_set![1, 1];";
    let errors =
        String::from_utf8(user.write("src/lib.rs", library).try_cargo("check").stderr).unwrap();
    assert!(errors.contains("duplicate key 1") && errors.contains("1 previous error"), "{errors}");
}

#[test]
fn stringify_takes_any_number_of_tokens() {
    macro_rules! check {
        ([] $($token:tt)*) => {
            static TEXTS: phf_filter::TextMap<u8> = phf_filter::phf_text_map! { 1 => stringify!($($token)*) };
            static SLOTS: phf_filter::PerfectHash<&str> = phf_filter::phf_hash![stringify!($($token)*)];
            assert_eq!((TEXTS.get(&1), SLOTS.len()), (Some(stringify!($($token)*)), 1));
        };
        ([$double:tt $($rest:tt)*] $($token:tt)*) => { check!([$($rest)*] $($token)* $($token)*) };
    }
    check!([1 2 3 4 5 6 7 8 9] word);
}
