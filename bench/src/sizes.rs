//! Bits a key: against the number of keys, against the measured rate, and with false negatives.

use crate::charts::{self, Curve};
use crate::report::{Report, Row, count};
use harness::keys;
use phf_filter::builder::{Builder, Optimize};
use phf_filter::{BernoulliSet, bloom_filter, cuckoo_filter, sorted_hashes};

/// The keys of the chart: the integers below this.
const CHART_KEYS: u32 = 10_000;

fn bits_per_key(builder: Builder<u64>, keys: &[u64]) -> f64 {
    builder.keys(keys).build_filter().expect("distinct keys").bits_per_key()
}

pub fn run(report: &Report) {
    let mut rows: Vec<Row> = Vec::new();
    for size in [2_000, 10_000, 100_000, 1_000_000] {
        let keys = keys::integers("random", size);
        let cell = |bits: u32| {
            let [speed, size] = [Optimize::Speed, Optimize::Size]
                .map(|goal| bits_per_key(Builder::new().bits(bits).optimize(goal), &keys));
            (format!("b = {bits}"), format!("{speed:.2} / {size:.3}"))
        };
        rows.push((count(size), [1, 2, 4, 8, 16, 32].map(cell).into()));
    }
    report.table("sizes", "keys", &rows);

    let keys = keys::integers("random", 100_000);
    let row = |fnr: f64| -> Row {
        let kept = &keys[..((1.0 - fnr) * keys.len() as f64) as usize];
        let cell = |bits: u32| {
            let searched = bits_per_key(Builder::new().bits(bits).fnr(fnr), &keys);
            let dropped = bits_per_key(Builder::new().bits(bits), kept) * (1.0 - fnr);
            (format!("b = {bits}"), format!("{searched:.2} / {dropped:.2}"))
        };
        (fnr.to_string(), [4, 8, 16, 32].map(cell).into())
    };
    report.table("false-negatives", "`fnr`", &[0.0, 0.01, 0.1, 0.5].map(row));
    charts::space(&report.chart_path("space"), &curves());
}

/// A filter's measured false-positive rate and its bits a key.
fn point(filter: &impl BernoulliSet<Key = u32>, bytes: usize) -> (f64, f64) {
    const STRANGERS: u32 = 20_000_000;
    let denied = (0..CHART_KEYS).filter(|key| !filter.contains(key)).count();
    assert_eq!(denied as f64 / CHART_KEYS as f64, filter.false_negative_rate());
    let accepted = (CHART_KEYS..CHART_KEYS + STRANGERS).filter(|key| filter.contains(key)).count();
    (accepted as f64 / STRANGERS as f64, 8.0 * bytes as f64 / CHART_KEYS as f64)
}

fn curves() -> Vec<Curve> {
    let built = |builder: Builder<u32>| {
        let filters = [4, 7, 10, 13, 16].map(|bits| {
            builder.clone().bits(bits).keys(0..CHART_KEYS).build_filter().expect("distinct keys")
        });
        filters.iter().map(|filter| point(filter, filter.size_in_bytes())).collect()
    };
    macro_rules! filled {
        ($macro:ident, $option:ident: $($value:literal)*) => {
            vec![$({
                let mut filter = $macro! { capacity = 10_000, $option = $value; 0u32 };
                (1..CHART_KEYS).for_each(|key| _ = filter.insert(&key));
                point(&filter, filter.size_in_bytes())
            }),*]
        };
    }
    macro_rules! sorted {
        ($($bits:literal)*) => {
            vec![$({
                let list = sorted_hashes! { bits = $bits, file = concat!(env!("OUT_DIR"), "/integers.txt"), key_type = u32 };
                point(&list, list.size_in_bytes())
            }),*]
        };
    }
    vec![
        ("SortedHashes", sorted!(17 20 23 26 29)),
        ("CuckooFilter", filled!(cuckoo_filter, bits: 7 8 10 13 16 19)),
        ("BloomFilter", filled!(bloom_filter, fpr: 0.0625 0.008 0.001 0.00012 0.000015)),
        ("Filter", built(Builder::new())),
        ("Filter, fnr = 0.1", built(Builder::new().fnr(0.1))),
        ("Filter, optimize = size", built(Builder::new().optimize(Optimize::Size))),
    ]
}
