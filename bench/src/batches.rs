//! `contains_many` against our own loop, each filling the same slice of answers.

use crate::race::{Answers, race};
use crate::report::{Report, Row, cells, count};
use harness::queries::{self, BRANCHING};
use harness::{Contender, keys};
use phf_filter::builder::{Builder, OwnedBytes};
use phf_filter::{Filter, Key, Query};
use std::cell::RefCell;

fn compare<K: Key, Q: Query<K> + Copy>(
    label: String,
    builder: Builder<K>,
    queries: &[Vec<Q>; 3],
) -> Row {
    let filter: Filter<K, OwnedBytes> = builder.build_filter().expect("distinct keys");
    let answers = RefCell::new(vec![false; queries[0].len()]);
    let contender = |name, fill: fn(&Filter<K, OwnedBytes>, &[Q], &mut [bool])| {
        let (filter, answers) = (&filter, &answers);
        let run = move |queries: &[Q], _| {
            let answers = &mut answers.borrow_mut()[..queries.len()];
            fill(filter, queries, answers);
            answers
                .chunks(255)
                .map(|chunk| chunk.iter().map(|&answer| answer as u8).sum::<u8>() as u64)
                .sum()
        };
        Contender { name, run: Box::new(run) }
    };
    let contenders = [
        contender("loop", |filter, queries, answers| {
            for (query, answer) in queries.iter().zip(answers) {
                *answer = filter.contains(query);
            }
        }),
        contender("contains_many", |filter, queries, answers| {
            filter.contains_many(queries, answers)
        }),
    ];
    let exactly = |query| filter.contains(&query).into();
    let times = queries
        .each_ref()
        .map(|queries| race(&contenders, queries, false, &Answers::Exactly(&exactly)));
    let each = |cell: fn(f64, f64) -> String| {
        times.each_ref().map(|times| cell(times[0].1, times[1].1)).join(" / ")
    };
    let row = cells([
        ("KiB", count(filter.size_in_bytes().div_ceil(1024))),
        ("loop", each(|single, _| format!("{single:.1}"))),
        ("speed-up", each(|single, batched| format!("{:.2}x", single / batched))),
    ]);
    (label, row)
}

pub fn run(report: &Report) {
    let mut rows = Vec::new();
    for set in ["rust", "html", "suffixes", "mime", "words", "unicode", "more words"] {
        let keys = keys::text(set);
        let label = format!("{} {}", count(keys.len()), keys::title(set));
        let (builder, queries) = (
            Builder::<&str>::new().keys(&keys),
            BRANCHING.map(|load| queries::text(set, &keys, load, false)),
        );
        rows.push(compare(label.clone(), builder.clone(), &queries));
        if set == "html" || set == "words" {
            rows.push(compare(format!("{label}, 8 bits"), builder.bits(8), &queries));
            let keys = keys::caseless(&keys);
            let builder = Builder::<&str>::new().ignore_case(true).keys(&keys);
            rows.push(compare(
                format!("{label}, `ignore_case`"),
                builder,
                &BRANCHING.map(|load| queries::text(set, &keys, load, true)),
            ));
        }
    }
    for (pattern, size) in [
        ("random", 100),
        ("random", 10_000),
        ("dense", 1_000_000),
        ("random", 1_000_000),
        ("random", 10_000_000),
    ] {
        let keys = keys::integers(pattern, size);
        let (builder, queries) = (
            Builder::<u64>::new().keys(&keys),
            BRANCHING.map(|load| queries::integers(&keys, load)),
        );
        rows.push(compare(format!("{} {pattern}", count(size)), builder.clone(), &queries));
        if size > 1_000_000 {
            rows.push(compare(
                format!("{} {pattern}, 8 bits", count(size)),
                builder.bits(8),
                &queries,
            ));
        }
    }
    report.table("batches", "ns at 2% / 50% / 98%", &rows);
}
