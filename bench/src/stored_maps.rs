//! Maps that are opened at run time, and maps without keys.

use crate::race::{Answers, best_times, heat, mean, sized_row};
use crate::report::{Report, Row, cells, count};
use crate::summary::Job;
use harness::queries::{BRANCHING, mixed};
use harness::{Entrant, Text, keys};
use phf_filter::builder::Builder;
use std::collections::HashMap;
use std::hint::black_box;
use std::time::Instant;

fn row(
    map: &str,
    is_whole: bool,
    rate: f64,
    enter: impl Fn(&'static [String]) -> Vec<Entrant>,
) -> Row {
    let (keys, others) = keys::dictionary(is_whole);
    let keys = &*keys.leak();
    let values: HashMap<&str, u32> =
        keys.iter().enumerate().map(|(index, key)| (&**key, stored::value(index))).collect();
    let truth = |query: Text| values.get(query.get()).map_or(0, |&value| value.into());
    let (contenders, sizes): (Vec<_>, Vec<_>) = enter(keys).into_iter().unzip();
    let heats = BRANCHING.map(|load| {
        heat(
            &contenders,
            mixed(keys, &others, load, false),
            true,
            &Answers::Approximately(&truth, rate),
        )
    });
    let (label, times) = (format!("{} words", count(keys.len())), mean(&best_times(&heats)));
    Job::of_lookups(
        &format!("look up one of {label} in {map}"),
        std::slice::from_ref(&times),
        times[0].0,
    )
    .enter();
    sized_row(label, &times, &sizes)
}

pub fn run(report: &Report) {
    report.table(
        "stored",
        "opened at run time",
        &[false, true].map(|is_whole| row("a stored map", is_whole, 0.0, stored::opened)),
    );
    let keyless = |is_whole| {
        row("a map without keys", is_whole, 1.5 / 256.0, |keys| stored::keyless(keys, is_whole))
    };
    report.table("keyless", "without keys", &[false, true].map(keyless));
    building(report);
}

pub fn building(report: &Report) {
    let words = keys::dictionary(true).0;
    let keys = Vec::from_iter(
        words.iter().cloned().chain(words.iter().map(|word| format!("{word}2"))).take(1_000_000),
    );
    let pairs = || black_box(&keys).iter().map(String::as_str).zip(1u32..);
    let builds: [(&str, &dyn Fn() -> usize); 3] = [
        ("StoredMap", &|| Builder::<&str>::new().build_map(pairs()).expect("distinct keys").len()),
        ("the same, one thread", &|| {
            Builder::<&str>::new().threads(1).build_map(pairs()).expect("distinct keys").len()
        }),
        ("`HashMap<&str, u32>`", &|| black_box(foldhash::HashMap::from_iter(pairs())).len()),
    ];
    let mut best = [f64::MAX; 3];
    for _ in 0..7 {
        for ((_, build), best) in builds.iter().zip(&mut best) {
            let start = Instant::now();
            assert_eq!(build(), keys.len());
            *best = best.min(start.elapsed().as_secs_f64());
        }
    }
    let times = cells(std::array::from_fn::<_, 3, _>(|index| {
        (builds[index].0, format!("{:.0}", 1e3 * best[index]))
    }));
    report.table("stored-build", "ms", &[("a million pairs".to_owned(), times)]);
}
