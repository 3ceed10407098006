//! Constants and ranges as keys.

use phf_filter::{
    Filter, Map, Set, TextMap, phf_filter, phf_map, phf_match, phf_set, phf_text_map,
};
use phf_filter_runtime::internal::{Image, Layout};

const SSH: u16 = 22;

mod names {
    pub const HOST: &str = "Host";
    pub const MAGIC: &[u8; 3] = b"\xffab";
}

#[derive(Clone, Copy)]
enum Suit {
    Club = 3,
}

macro_rules! bit {
    ($position:expr) => {
        1 << $position
    };
}

#[test]
fn constants_mix_with_literals_and_ranges() {
    static PORTS: Set<u16> = phf_set![
        SSH,
        SSH + 1,
        Suit::Club as u16,
        1 << 3,
        (SSH | 1024),
        6000..=6002,
        #[cfg(any())]
        MISSING
    ];
    assert!(PORTS.iter().eq([22, 23, 3, 8, 1046, 6000, 6001, 6002]));
    assert_eq!((0..=u16::MAX).filter(|port| PORTS.contains(port)).count(), 8);
    const _: () = assert!(PORTS.const_contains(&23));

    static HEADERS: Map<&str, u8> = phf_map! { ignore_case = true; "Accept" => 1, names::HOST | "Via" => 2, module_path!() => 3 };
    assert!(HEADERS.entries().eq([
        ("Accept", &1),
        ("Host", &2),
        ("Via", &2),
        (module_path!(), &3)
    ]));
    assert_eq!((HEADERS.get("HOST"), HEADERS.get("Hos")), (Some(&2), None));

    static BYTES: Set<&[u8]> = phf_set![
        names::HOST,
        names::MAGIC,
        names::HOST.as_bytes().split_at(1).0,
        [SSH as u8, 1],
        b"x",
        ""
    ];
    assert!(BYTES.iter().eq([&b"Host"[..], b"\xffab", b"H", &[22, 1], b"x", b""]));
    static ARRAYS: Filter<[u8; 2]> = phf_filter![SSH.to_be_bytes(), [1, 2]];
    assert!(ARRAYS.contains(&[0, 22]) && !ARRAYS.contains(&[22, 0]));
    static TEXTS: TextMap<char> =
        phf_text_map! { ignore_case = true; b'A' as char => "a", 'é' => "e" };
    assert!(TEXTS.entries().eq([('A', "a"), ('é', "e")]) && TEXTS.get(&'a') == Some("a"));
}

#[test]
fn keys_may_branch_bind_and_divide() {
    const fn twice(number: u16) -> u16 {
        2 * number
    }
    static NAMES: Set<&str> = phf_set![if cfg!(any()) { "a.exe" } else { "a" }, "b"];
    assert!(NAMES.iter().eq(["a", "b"]));
    static NUMBERS: Set<u16> = phf_set![
        match SSH {
            22 => 1,
            _ => 0,
        },
        {
            let port = SSH;
            port + 1
        },
        twice(SSH) / twice(2),
        twice(SSH) % 5,
        [7, 8][SSH as usize % 2],
    ];
    assert!(NUMBERS.iter().eq([1, 23, 11, 4, 7]));
    static TRUTHS: Map<bool, u8> = phf_map! { SSH > 1 && SSH < 9 => 0, true => 1 };
    assert!(TRUTHS.entries().eq([(false, &0), (true, &1)]));
    static ARRAYS: Set<[u8; 2]> =
        phf_set![if SSH > 1 { (SSH / twice(1)).to_be_bytes() } else { [0; 2] }];
    assert!(ARRAYS.iter().eq([[0, 11]]));
    assert_eq!(phf_match!(11, twice(SSH) / twice(2) => 1, _ => 0), 1);
}

#[test]
fn integers_take_the_declared_type() {
    static WIDE: Set<u64> = phf_set![1 << 40, bit!(63), u64::MAX, 0];
    assert!(WIDE.iter().eq([1 << 40, 1 << 63, u64::MAX, 0]) && !WIDE.contains(&1));
    static SIGNED: Set<i128> = phf_set![i128::MIN, -(1 << 70), i128::MAX, -1];
    assert!(SIGNED.iter().eq([i128::MIN, -(1 << 70), i128::MAX, -1]) && !SIGNED.contains(&0));
    static ONE: Filter<i8> = phf_filter![!0];
    assert!((i8::MIN..=i8::MAX).filter(|key| ONE.contains(key)).eq([-1]));
    assert!(phf_set![SSH, 1].contains(&22) && phf_set![names::HOST].iter().eq(["Host"]));
    macro_rules! doubled {
        ($key:expr) => {
            phf_set![$key * 2, $key]
        };
    }
    assert!(doubled!(SSH + 1).iter().eq([46, 23]));
}

#[test]
fn a_match_never_binds_a_name() {
    #[allow(non_upper_case_globals)]
    const lower: &str = "low";
    let arm = |text: Box<str>| phf_match!(text, lower => 1, names::HOST | "b" => 2, _ => 0);
    assert_eq!(["low", "Host", "b", "lower"].map(|text| arm(text.into())), [1, 2, 2, 0]);
    assert_eq!(phf_match!(b"low", lower => 1, _ => 0), 1);
    let arm = |port: u16| phf_match!(port, SSH => 1, 1 << 3 | 100..102 => 2, _ => 0);
    assert_eq!([22, 8, 101, 102].map(arm), [1, 2, 2, 0]);
    assert_eq!(
        (phf_match!(22, SSH => 1, _ => 0), phf_match!(1u64 << 40, 1 << 40 => 1, _ => 0)),
        (1, 1)
    );
}

#[test]
fn ranges_stand_for_their_keys() {
    static SMALL: Set<i8> = phf_set![-2..0, 126..128, -128..=-128, 0..=1];
    assert!(SMALL.iter().eq([-2, -1, 126, 127, -128, 0, 1]));
    static KINDS: Map<char, u8> = phf_map! { 'a'..='c' | '_' => 1, '\u{d7ff}'..'\u{e001}' => 2 };
    assert!(KINDS.keys().eq("abc_\u{d7ff}\u{e000}".chars()) && KINDS[&'b'] == 1);
    assert_eq!(
        [b'0', b'9', b'a'].map(|byte| phf_match!(byte, b'0'..=b'9' => 1, _ => 0)),
        [1, 1, 0]
    );
}

/// Checks a set and two filters, whose keys each `x` makes four times as many. Gives a layout.
macro_rules! check_tables {
    (@ [$($key:expr),*] ; $($rest:tt)*) => {
        check_tables!(@@ [$(4 * $key, 4 * $key + 1, 4 * $key + 2, 4 * $key + 3),*] $($rest)*)
    };
    (@@ $keys:tt x $($rest:tt)*) => { check_tables!(@ $keys; $($rest)*) };
    (@@ [$($index:expr),*] $type:ty, $key:path $(, $option:ident)?) => {{
        static SET: Set<$type> = phf_set! { $($option = true;)? $($key($index)),* };
        static FILTER: Filter<$type> = phf_filter! { $($option = true;)? $($key($index)),* };
        static ROUGH: Filter<$type> = phf_filter! { bits = 7 $(, $option = true)?; $($key($index)),* };
        let count = SET.len();
        assert!(SET.iter().eq((0..count).map($key)) && FILTER.verify().is_ok());
        for (index, key) in (0..2 * count).map($key).enumerate() {
            assert_eq!(SET.get_index(&key), (index < count).then_some(index));
            assert_eq!(FILTER.contains(&key), index < count);
            assert!(ROUGH.contains(&key) || index >= count);
        }
        assert!((count..2 * count).filter(|&index| ROUGH.contains(&$key(index))).count() <= 2 + count / 32);
        Image::open(FILTER.as_bytes()).unwrap().header().layout
    }};
    ($($input:tt)*) => { check_tables!(@@ [0] $($input)*) };
}

#[test]
#[allow(clippy::erasing_op, clippy::identity_op, clippy::large_const_arrays)]
fn every_layout_from_constants() {
    const POOL: [[u8; 300]; 512] = {
        let (mut pool, mut index) = ([[b'X'; 300]; 512], 0);
        while index < 512 {
            // Neighbours differ only in the bit that the quick caseless hash sets.
            let marks =
                [b"[{"[index % 2], b'0' + (index / 2 % 16) as u8, b'0' + (index / 32) as u8];
            (pool[index][0], pool[index][1], pool[index][2]) = (marks[0], marks[1], marks[2]);
            index += 1;
        }
        pool
    };
    const fn text<const LEAST: usize, const SPREAD: usize>(index: usize) -> &'static [u8] {
        const ALL: &[[u8; 300]] = &POOL;
        ALL[index].split_at(LEAST + index / 2 * 37 % SPREAD).0
    }
    const fn dense(index: usize) -> u32 {
        (1000 + 6 * (2 * index + index % 2)) as u32
    }
    const fn scattered(index: usize) -> i64 {
        (index as i64 - 9).pow(5)
    }
    const fn wide(index: usize) -> u128 {
        (index as u128) << 100 | 1
    }
    let layouts = [
        check_tables!(x x x &[u8], text::<3, 6>),
        check_tables!(x x &[u8], text::<3, 14>, ignore_case),
        check_tables!(x x x &[u8], text::<3, 15>),
        check_tables!(x x x &[u8], text::<3, 15>, ignore_case),
        check_tables!(x x &[u8], text::<3, 60>),
        check_tables!(x x x x &[u8], text::<3, 14>),
        check_tables!(x x x x &[u8], text::<9, 20>),
        check_tables!(x x &[u8], text::<3, 290>),
        check_tables!(x x x x &[u8], text::<9, 20>, ignore_case),
        check_tables!(x x x x u32, dense),
        check_tables!(x x i64, scattered),
        check_tables!(x x x x i64, scattered),
        check_tables!(x x x x u128, wide),
    ];
    let (texts, integers) = layouts.split_at(9);
    assert_eq!(texts, [&[Layout::Keywords; 4][..], &[Layout::Rows; 5]].concat());
    assert_eq!(
        integers,
        [Layout::Progression, Layout::IntegerRows, Layout::IntegerRows, Layout::WideIntegers]
    );
}
