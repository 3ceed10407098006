//! A table of each layout, and the keys that it holds. Released images have these keys, so a sample
//! is never changed or removed.

use phf_filter::builder::{Algorithm, Builder, Optimize};
use phf_filter::{Key, Query};

/// Distinct texts of 0 to about 140 bytes.
pub fn text(index: u32) -> String {
    let padding = if index % 3 == 0 { index % 70 } else { index % 5 };
    if index == 0 { String::new() } else { "Ab".repeat(padding as usize) + &index.to_string() }
}

pub fn scattered(index: u32) -> i64 {
    (index as i64 - 100).pow(3)
}

/// The members are `key(0)` to `key(count - 1)`. A name that starts with `hash` is a perfect hash,
/// and one that starts with `set` is a set.
pub struct Sample<K, Q> {
    pub name: &'static str,
    pub builder: Builder<K>,
    pub key: fn(u32) -> Q,
    pub count: u32,
}

pub trait Visitor {
    fn visit<K: Key, Q: Query<K>>(&mut self, sample: Sample<K, Q>);
}

macro_rules! samples {
    ($visitor:ident; $($name:literal: $type:ty, $count:literal, $key:expr $(, $option:ident($value:expr))*;)*) => {$(
        let builder = Builder::<$type>::new()$(.$option($value))*;
        $visitor.visit(Sample { name: $name, builder, key: $key, count: $count });
    )*};
}

/// Every sample.
pub fn visit_all(visitor: &mut impl Visitor) {
    visit_version_1(visitor);
    samples! {
        visitor;
        "keywords-narrow": &str, 40, |index| (index + 4).pow(3).to_string();
        "keywords-tiny": &str, 20, |index| index.to_string();
        "keywords-quads": &str, 20, |index| index.pow(4).to_string();
        "keywords-unsampled": &str, 20, |index| format!("type{index:02} of a key");
        "keywords-wide": &str, 30, |index| "k".repeat(index as usize % 15) + &index.to_string();
        "keywords-pooled": &str, 30, |index| "k".repeat(if index % 10 == 9 { 2 * index } else { index % 9 } as usize) + &index.to_string();
        "keywords-ranged": &str, 5, |index| format!("Keyword {index:03}"), ignore_case(true);
        "rows-quads": &str, 500, |index| index.pow(3).to_string();
        "rows-padded": &str, 200, |index| format!("{index:0$}", index as usize % 16), ignore_case(true);
        "rows-words": &str, 200, |index| format!("{index:0$}", 9 + index as usize % 20);
        "rows-twins": &str, 200, |index| if index % 20 == 0 { format!("twin{index:03} among others") } else { index.to_string() }, ignore_case(true);
        "rows-whole": &str, 200, |index| format!("the same {index:03} in all but three of its bytes");
        "rows-pooled": &str, 90, |index| format!("{index:0$}", 3 * index as usize);
        "set-rows-by-ends": &str, 17_000, |index| if index % 20 == 0 { text(index) } else { index.to_string() };
        "set-rows-by-short-ends": &str, 17_000, |index| (index * 7).to_string();
        "rows-by-ends-and-middle": &str, 17_000, |index| format!("{index:0$}", index as usize % 24), ignore_case(true);
        "rows-by-ends-of-16": &str, 1100, |index| format!("{:016x}", (index as u64 * 2 + 1).wrapping_pow(9));
        "text-tagged": &str, 66_000, |index| if index % 500 == 0 { text(index) } else { index.to_string() };
        "text-gated": &str, 200_000, |index| (index as u64).pow(2).to_string();
        "listed-texts": &str, 300, text, optimize(Optimize::Size);
        "listed-integers": u64, 900, |index| (index as u64 / 9).pow(7) * 16 + index as u64 % 9, optimize(Optimize::Size);
        "folded-texts": &str, 300, |index| text(index).replace('A', "ẞÄk"), ignore_unicode_case(true);
        "folded-9-bits": &str, 300, |index| text(index).replace('A', "ẞÄk"), ignore_unicode_case(true), bits(9);
        "folded-chars": char, 32, |index| char::from_u32('А' as u32 + index).unwrap_or_default(), ignore_unicode_case(true);
        "integer-rows-no-entries": u32, 60, |index| index.pow(4);
        "integer-rows-one-side": u32, 400, |index| index.wrapping_mul(0x9e37_79b9).rotate_left(13).wrapping_mul(77);
        "integer-rows-two-sides": i64, 2000, |index| i64::from(index.wrapping_mul(0x9e37_79b9).rotate_left(13).wrapping_mul(77) as i32);
        "integer-rows-caseless": char, 40, |index| char::from_u32('A' as u32 + index.pow(3)).unwrap_or_default(), ignore_case(true);
        "integer-offsets-forced": i64, 300, scattered, load_factor(0.9);
        "hash-slices": &str, 3000, text, optimize(Optimize::Size);
        "hash-slices-in-parts": u32, 300_000, |index| index, optimize(Optimize::Size);
        "prefixes": &str, 300, text, prefixes(true);
        "ranged-chars": char, 70, |index| char::from_u32(200 + index.pow(2)).unwrap_or_default();
    }
}

/// The samples that have an image in `golden/v1`.
pub fn visit_version_1(visitor: &mut impl Visitor) {
    samples! {
        visitor;
        "text-single-seed": &str, 20, text;
        "text-ends-only": &str, 70, |index| index.pow(2).to_string();
        "text-two-level": &str, 300, text;
        "text-ignore-case": &str, 100, text, ignore_case(true);
        "text-11-bits": &str, 300, text, bits(11);
        "text-ribbon": &str, 3000, text, bits(7), optimize(Optimize::Size);
        "text-graph": &str, 100, text, bits(5), algorithm(Algorithm::Graph);
        "text-false-negatives": &str, 300, text, bits(8), fnr(0.1);
        "text-blake3": &str, 100, text, bits(6), blake3("golden");
        "hash-two-level": &str, 300, text;
        "hash-skewed": &str, 300, text, optimize(Optimize::Size);
        "hash-single-seed": &str, 8, text, algorithm(Algorithm::SingleSeed);
        "integer-offsets": i64, 300, scattered;
        "integer-progression": u32, 300, |index| 5 + 24 * index;
        "integer-bytemap": u32, 70, |index| 2 * index + index % 2;
        "integer-bitmap": u32, 700, |index| 2 * index + index % 2;
        "integer-wide": u128, 70, |index| (index as u128) << 100 | 1;
        "char": char, 70, |index| char::from_u32(17 * index + index % 3).unwrap();
        "bytes": &[u8], 70, u32::to_le_bytes;
        "tuple": (&str, i64), 120, |index| (text(index), scattered(index));
        "sharded": u32, 262_145, |index| index, bits(1);
        "hash-skewed-sharded": u32, 262_145, |index| index, optimize(Optimize::Size);
    }
}

/// FNV-1a over words, which owes nothing to the library's own hash.
pub fn digest(words: impl IntoIterator<Item = u64>) -> u64 {
    let step = |digest: u64, word: u64| (digest ^ word).wrapping_mul(0x100_0000_01b3);
    words.into_iter().fold(0xcbf2_9ce4_8422_2325, step)
}
