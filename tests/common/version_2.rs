//! The tables in `golden/v2` and `golden/v2-source`, and the queries whose answers were recorded.
//! Nothing here is ever changed or removed.

pub use super::samples::{scattered, text};

/// Calls a macro for each table with its structure, name, key type, count of keys, the function that gives
/// each key, and the builder's options. `both` stands for a filter and a set.
#[allow(unused_macros)]
macro_rules! for_each_table {
    ($each:ident) => {
        for_each_table! { @either_case $each;
            both "keywords-tiny": 20, |index| format!("k{index}");
            both "keywords-narrow": 20, |index| format!("k{}", index.wrapping_pow(4));
            both "keywords-narrow-unsampled": 20, |index| format!("Ab{index:02}yz");
            both "keywords-quads": 20, |index| "k".repeat(index as usize % 7) + &index.to_string();
            both "keywords-wide": 20, |index| "k".repeat(index as usize % 15) + &index.to_string();
            both "keywords-wide-from-4": 20, |index| "Key".repeat(1 + index as usize % 4) + &index.to_string();
            both "keywords-ranged-unsampled": 12, |index| format!("type{index:02} of a key");
            both "keywords-pooled": 20, |index| "k".repeat(if index % 5 == 4 { 3 * index } else { index % 9 } as usize) + &index.to_string();
            both "keywords-quads-unsampled": 20, |index| if index == 0 { "k".into() } else { format!("A{index:02}bcde") };
            both "keywords-pooled-unsampled": 20, |index| format!("type{index:02} key") + &"s".repeat(index as usize / 16 * 9);
            both "rows-short": 70, |index| format!("k{index}");
            both "rows-quads": 70, |index| format!("{index:k>0$}", 1 + index as usize % 12);
            both "rows-padded": 70, |index| format!("{index:k>0$}", index as usize % 16);
            both "rows-five-quads": 70, |index| format!("{index:k>0$}", index as usize % 21);
            both "rows-twins": 70, |index| if index % 12 == 0 { format!("twin{index:03} among the others") } else { format!("k{index}") };
            both "rows-words": 70, |index| format!("{index:k>0$}", 9 + index as usize % 20);
            both "rows-one-length": 70, |index| format!("{:016x}", (index as u64 * 2 + 1).wrapping_pow(9));
            both "rows-whole": 70, |index| format!("the same {index:03} in all but three of its bytes");
            both "rows-whole-any-length": 70, |index| if index % 3 == 0 { text(index) } else { format!("the same {index:03} in all but three of its bytes") };
            both "rows-pooled": 70, text;
            set "rows-entries-of-3": 70, |index| format!("k{}", index.pow(3));
            set "rows-entries-of-4": 70, |index| format!("k{}", index.pow(3));
            both "rows-by-ends-7": 70, |index| format!("k{}", index.pow(3));
            both "rows-by-ends-15": 70, |index| if index % 35 == 0 { text(index) + &text(3 * index) } else { format!("{index:k>0$}", index as usize % 16) };
            both "rows-by-ends-16": 70, |index| format!("{:016x}", (index as u64 * 2 + 1).wrapping_pow(9));
            both "rows-by-ends-23": 70, |index| format!("{index:k>0$}", index as usize % 24);
            both "rows-by-ends-twins": 70, |index| if index % 24 == 0 { format!("the twin {index:03} among all of the others") } else { format!("key {index}") };
            both "cells-single-seed": 10, text, load_factor(0.5);
            both "cells-two-level": 40, text, algorithm(Algorithm::TwoLevel);
            both "cells-remixed": 40, text, algorithm(Algorithm::TwoLevel);
            both "cells-graph": 20, text, algorithm(Algorithm::Graph);
            both "cells-keyed": 20, text, blake3("golden");
            both "cells-tagged": 40, |index| if index % 8 == 0 { text(3 * index) } else { format!("{index:k>0$}", index as usize % 16) };
            both "cells-gated": 40, |index| if index % 8 == 0 { text(3 * index) } else { format!("{index:k>0$}", index as usize % 16) };
            both "cells-tagged-ends-only": 40, |index| format!("k{}", index.wrapping_pow(4));
            both "cells-gated-ends-only": 40, |index| format!("k{}", index.wrapping_pow(4));
            both "listed": 40, text, optimize(Optimize::Size);
            both "listed-short": 270, |index| format!("key{index}"), optimize(Optimize::Size);
            filter "fingerprints-single-seed": 12, text, bits(3);
            filter "fingerprints": 100, text, bits(4);
            filter "fingerprints-keyed": 40, text, bits(4), blake3("golden");
            filter "ribbon": 200, text, bits(3), optimize(Optimize::Size);
            hash "hash": 100, text;
        }
        for_each_table! { @each $each;
            both "empty": &str, 0, text;
            hash "hash-empty": &str, 0, text;
            set "list-of-2-bytes": &str, 20, |index| format!("{index:k>0$}", 20 + index as usize), optimize(Optimize::Size);
            set "list-of-4-bytes": &str, 70, |index| format!("k{index}"), optimize(Optimize::Size);
            filter "cells-gated-sharded": &str, 60, |index| format!("key {index}");
            filter "listed-sharded": &str, 60, text, optimize(Optimize::Size);
            filter "keywords-denied": &str, 40, |index| format!("k{index}"), fnr(0.5);
            filter "rows-denied": &str, 100, text, fnr(0.2);
            filter "listed-denied": &str, 60, text, fnr(0.2), optimize(Optimize::Size);
            filter "fingerprints-denied": &str, 300, text, bits(8), fnr(0.1);
            filter "fingerprints-8-bits": &str, 100, |index| format!("key {index}"), bits(8);
            filter "fingerprints-32-bits": &str, 40, text, bits(32);
            filter "fingerprints-remixed": &str, 100, text, bits(5);
            filter "fingerprints-sharded": &str, 60, text, bits(2);
            filter "fingerprints-graph": &str, 60, text, bits(5), algorithm(Algorithm::Graph);
            filter "fingerprints-of-integers": i64, 100, scattered, bits(4);
            filter "fingerprints-of-tuples": (&str, i64), 100, pair, bits(4);
            filter "fingerprints-of-characters": char, 100, letter, bits(4), ignore_case(true);
            filter "ribbon-of-shards": &str, 2500, text, bits(1), optimize(Optimize::Size);
            filter "ribbon-8-bits": &str, 300, text, bits(8), optimize(Optimize::Size);
            filter "ribbon-13-bits": i64, 400, scattered, bits(13), optimize(Optimize::Size);
            filter "ribbon-keyed": &str, 200, text, bits(2), optimize(Optimize::Size), blake3("golden");
            hash "hash-single-seed": &str, 8, text, algorithm(Algorithm::SingleSeed);
            hash "hash-remixed": i64, 100, scattered;
            hash "hash-sharded": &str, 60, text;
            hash "hash-skewed": &str, 300, text, optimize(Optimize::Size);
            hash "hash-skewed-sharded": i64, 300, scattered, optimize(Optimize::Size);
            hash "hash-graph": &str, 60, text, algorithm(Algorithm::Graph);
            hash "hash-keyed": (&str, i64), 60, pair, blake3("golden");
            hash "hash-with-spare-slots": char, 60, letter, load_factor(0.7);
            both "offsets-single-seed": i64, 20, scattered;
            both "offsets": i64, 300, scattered;
            both "offsets-of-1-byte": i64, 20, |index| (index * 7 % 200) as i64, algorithm(Algorithm::TwoLevel);
            both "offsets-of-8-bytes": i64, 70, |index| (index as i64).wrapping_mul(0x1e37_79b9_7f4a_7c15) ^ index.pow(2) as i64;
            both "offsets-ranged": i64, 70, |index| (1 << 40) + index.pow(3) as i64;
            both "offsets-remixed": i64, 70, scattered;
            both "offsets-tagged": i64, 70, scattered;
            both "offsets-gated": i64, 70, scattered;
            filter "offsets-gated-sharded": i64, 70, scattered;
            both "offsets-graph": i64, 30, scattered, algorithm(Algorithm::Graph);
            both "offsets-keyed": i64, 30, scattered, blake3("golden");
            both "offsets-of-wide-keys": u128, 30, |index| (1 << 100) + index.wrapping_pow(5) as u128;
            both "characters": char, 70, letter;
            both "characters-ranged": char, 40, |index| letter(index + 20);
            both "characters-caseless": char, 70, letter, ignore_case(true);
            both "characters-dense-caseless": char, 20, |index| char::from(b'A' + index as u8 % 58), ignore_case(true);
            both "progression": i64, 70, |index| 24 * index as i64 - 500;
            both "bytemap": i64, 70, |index| (2 * index + index % 2) as i64;
            both "bitmap": i64, 300, |index| (2 * index + index % 2) as i64;
            both "booleans": bool, 1, |index| index == 0;
            both "wide": u128, 70, |index| (index as u128) << 100 | 1;
            both "wide-keyed": u128, 9, |index| (index as u128) << 100 | 1, blake3("golden");
            both "listed-integers": i64, 70, |index| scattered(index) << 20 | index as i64, optimize(Optimize::Size);
            both "listed-runs": i64, 200, |index| (index as i64 / 20).pow(7) * 32 + index as i64 % 20 + (index as i64 / 100 << 50), optimize(Optimize::Size);
            both "bytes": &[u8], 70, |index| index.wrapping_mul(0x9e37_79b9).to_le_bytes();
            both "arrays": [u8; 4], 20, |index| index.wrapping_mul(0x9e37_79b9).to_le_bytes();
            both "tuples": (&str, i64), 70, pair;
            both "tuples-caseless": (&str, i64), 20, pair, ignore_case(true);
            both "tuples-keyed": (&str, i64), 20, pair, blake3("golden");
            filter "constants-keywords": &str, 20, |index| format!("k{}", index.wrapping_pow(4));
            filter "constants-cells": &str, 70, |index| if index % 20 == 0 { text(3 * index) } else { format!("k{}", index.pow(3)) };
            filter "constants-rows": &str, 70, text;
            filter "constants-fingerprints": &str, 70, text, bits(4);
            filter "constants-offsets": i64, 70, scattered;
            filter "constants-bytemap": i64, 70, |index| (2 * index + index % 2) as i64;
            filter "constants-wide": u128, 20, |index| (index as u128) << 100 | 1;
            both "folded-keywords": &str, 12, |index| format!("Äẞ{index}"), ignore_unicode_case(true);
            both "folded-rows": &str, 70, |index| format!("{index}") + &"ﬃΣk".repeat(index as usize % 4), ignore_unicode_case(true);
            both "folded-long-keys": &str, 12, folding, ignore_unicode_case(true);
            both "folded-cells": &str, 12, folding, ignore_unicode_case(true), algorithm(Algorithm::TwoLevel);
            both "folded-listed": &str, 14, folding, ignore_unicode_case(true), optimize(Optimize::Size);
            filter "folded-fingerprints": &str, 40, folding, ignore_unicode_case(true), bits(4);
            filter "folded-ribbon": &str, 140, folding, ignore_unicode_case(true), bits(2), optimize(Optimize::Size);
            hash "hash-folded": &str, 40, folding, ignore_unicode_case(true);
            both "folded-characters": char, 32, |index| char::from_u32('А' as u32 + index).unwrap(), ignore_unicode_case(true);
            hash "hash-folded-characters": char, 32, |index| char::from_u32('А' as u32 + index).unwrap(), ignore_unicode_case(true);
        }
    };
    (@either_case $each:ident; $($structure:ident $name:literal: $count:literal, $key:expr $(, $option:ident($value:expr))*;)*) => {$(
        $each!($structure, $name, &str, $count, $key $(, $option($value))*);
        $each!($structure, concat!($name, "-caseless"), &str, $count, $key, ignore_case(true) $(, $option($value))*);
    )*};
    (@each $each:ident; $($structure:ident $name:literal: $type:ty, $count:literal, $key:expr $(, $option:ident($value:expr))*;)*) => {$(
        $each!($structure, $name, $type, $count, $key $(, $option($value))*);
    )*};
}
#[allow(unused_imports)]
pub(crate) use for_each_table;

pub fn pair(index: u32) -> (String, i64) {
    (text(index), scattered(index))
}

/// Capitals, other ASCII, and characters beyond it.
pub fn letter(index: u32) -> char {
    char::from_u32(if index < 20 { 'A' as u32 + index } else { 7 * index.pow(2) % 0xd000 }).unwrap()
}

/// Texts that folding changes, of which every sixth becomes longer than 240 bytes.
pub fn folding(index: u32) -> String {
    "ẞÄk".repeat(if index % 6 == 5 { 50 } else { 1 + index as usize % 3 }) + &index.to_string()
}

/// A key that has others much like it.
pub trait Varied: Sized {
    fn variants(&self) -> Vec<Self>;
}

impl Varied for String {
    fn variants(&self) -> Vec<Self> {
        let chars: Vec<char> = self.chars().collect();
        let changed = |at: usize| {
            let own = |(index, &char): (usize, &char)| if index == at { '#' } else { char };
            chars.iter().enumerate().map(own).collect()
        };
        let shorter = chars[..chars.len().saturating_sub(1)].iter().collect();
        let cases = [self.to_ascii_uppercase(), self.to_ascii_lowercase()];
        let folded =
            self.replace('ẞ', "sS").replace('Ä', "ä").replace('ﬃ', "FFI").replace('Σ', "ς");
        let others = [shorter, format!("{self}\0"), folded, self.replace('k', "\u{212a}")];
        (0..4)
            .map(|quarter| changed(quarter * chars.len() / 4))
            .chain(cases)
            .chain(others)
            .collect()
    }
}

impl Varied for i64 {
    fn variants(&self) -> Vec<Self> {
        [0, 8, 32, 63].map(|bit| self ^ 1 << bit).into()
    }
}

impl Varied for u128 {
    fn variants(&self) -> Vec<Self> {
        [0, 63, 64, 127].map(|bit| self ^ 1 << bit).into()
    }
}

impl Varied for char {
    fn variants(&self) -> Vec<Self> {
        [1, 0x20, 0x1_0000]
            .into_iter()
            .filter_map(|bit| char::from_u32(*self as u32 ^ bit))
            .collect()
    }
}

impl Varied for bool {
    fn variants(&self) -> Vec<Self> {
        vec![!self]
    }
}

impl Varied for [u8; 4] {
    fn variants(&self) -> Vec<Self> {
        vec![(u32::from_le_bytes(*self) ^ 0x100).to_le_bytes()]
    }
}

impl Varied for (String, i64) {
    fn variants(&self) -> Vec<Self> {
        self.0
            .variants()
            .into_iter()
            .map(|text| (text, self.1))
            .chain([(self.0.clone(), 1)])
            .collect()
    }
}

/// The members, then 300 other keys, then the variants of the first 100 members.
pub fn queries<Q: Varied>(count: u32, key: fn(u32) -> Q) -> Vec<Q> {
    let variants = (0..count.min(100)).flat_map(|index| key(index).variants());
    (0..count + 300).map(key).chain(variants).collect()
}
