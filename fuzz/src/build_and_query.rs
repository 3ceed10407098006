//! Any keys, under any options, must give a filter that agrees with `HashSet`.

use super::compare::compare;
use phf_filter::Key;
use phf_filter::builder::{Algorithm, Builder, Optimize};

/// The first two bytes pick the options. The rest are queries between commas, and the first half
/// of those are the keys. Returns whether any filter was built.
pub fn exercise(input: &[u8]) -> bool {
    let &[switches, bits, ref rest @ ..] = input else { return false };
    let texts: Vec<&[u8]> = rest.split(|&byte| byte == b',').collect();
    let integer =
        |text: &&[u8]| text.iter().fold(0i128, |value, &byte| value << 8 ^ i128::from(byte as i8));
    let integers: Vec<i128> = texts.iter().map(integer).collect();
    let narrow: Vec<i64> = integers.iter().map(|&value| value as i64).collect();
    let pairs: Vec<(&[u8], &[u8])> =
        texts.iter().map(|text| text.split_at(text.len() / 3)).collect();
    let ignore_case = switches & 1 != 0;
    let folded = |text: &[u8]| if ignore_case { text.to_ascii_lowercase() } else { text.to_vec() };
    let strings = Vec::from_iter(texts.iter().map(|text| lettered(text, false)));
    let strings = Vec::from_iter(
        strings.iter().map(String::as_str).zip(&texts).map(|(string, text)| Lettered(string, text)),
    );
    // A keyed table without keys takes none that is long.
    let folding = options::<&str>(switches & 0x7f, bits).ignore_unicode_case(true);

    compare(folding, &strings, |string| lettered(string.1, true))
        | compare(options::<&[u8]>(switches, bits).ignore_case(ignore_case), &texts, |text| {
            folded(text)
        })
        | compare(
            options::<(&[u8], &[u8])>(switches, bits).ignore_case(ignore_case),
            &pairs,
            |pair| (folded(pair.0), folded(pair.1)),
        )
        | compare(options::<i128>(switches, bits), &integers, |&value| value)
        | compare(options::<i64>(switches, bits), &narrow, |&value| value)
}

/// A string, and the bytes that it was made from.
#[derive(Clone, Copy)]
struct Lettered<'a>(&'a str, &'a [u8]);

impl AsRef<str> for Lettered<'_> {
    fn as_ref(&self) -> &str {
        self.0
    }
}

/// A letter for each byte, or what that folds to.
fn lettered(bytes: &[u8], folded: bool) -> String {
    const LETTERS: [[&str; 2]; 8] = [
        ["S", "s"],
        ["ſ", "s"],
        ["ẞ", "ss"],
        ["ς", "σ"],
        ["Σ", "σ"],
        ["ΐ", "ι\u{308}\u{301}"],
        ["𐐀", "𐐨"],
        ["漢 plain text", "漢 plain text"],
    ];
    bytes.iter().map(|&byte| LETTERS[usize::from(byte % 8)][usize::from(folded)]).collect()
}

fn options<K: Key>(switches: u8, bits: u8) -> Builder<K> {
    let options: [&dyn Fn(Builder<K>) -> Builder<K>; 7] = [
        &|builder| builder.bits(1 + u32::from(bits % 32)),
        &|builder| builder.optimize(Optimize::Size),
        &|builder| builder.algorithm(Algorithm::TwoLevel),
        &|builder| builder.algorithm(Algorithm::Graph),
        &|builder| builder.load_factor(1.0 - f64::from(bits / 32) / 8.0),
        &|builder| builder.fnr(f64::from(bits) / 256.0),
        &|builder| builder.blake3([bits]),
    ];
    (1..).zip(options).fold(Builder::new(), |builder, (bit, option)| {
        if switches >> bit & 1 != 0 { option(builder) } else { builder }
    })
}
