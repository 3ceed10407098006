//! Single lookups in tables that the macros built.

use crate::charts;
use crate::race::{Answers, Times, race, ratio_row, row};
use crate::report::{Report, Row, count};
use harness::keys::{self, INTEGER_COUNTS, INTEGER_PATTERNS, TEXT_SETS};
use harness::queries::{self, HALF, LOADS, Load};
use harness::{Contender, Text, contender};
use rustc_hash::FxHashSet;
use std::collections::{HashMap, HashSet};
use std::hash::BuildHasher;
use xorf::{BinaryFuse8, Filter};

/// The sets that the headline figures cover come first.
const HEADLINE_SETS: usize = 5;

fn label(set: &str, keys: &[String]) -> String {
    format!("{} {}", count(keys.len()), keys::title(set))
}

/// The labels of the text sets, and for each load their times.
fn race_text_sets(
    loads: &[Load],
    group: &str,
    rate: f64,
    contenders: impl Fn(&str, &'static [String]) -> Vec<Contender<'static, Text>>,
) -> (Vec<String>, Vec<Vec<Times>>) {
    let (mut labels, mut results) = (Vec::new(), vec![Vec::new(); loads.len()]);
    let (caseless, has_values) = (group == "caseless", matches!(group, "map" | "caseless"));
    for set in TEXT_SETS {
        let keys = if caseless { keys::caseless(&keys::text(set)) } else { keys::text(set) }.leak();
        let folded = |key: &str| if caseless { key.to_ascii_lowercase() } else { key.to_owned() };
        let values: HashMap<String, u64> = keys.iter().map(|key| folded(key)).zip(1..).collect();
        let truth = |query: Text| {
            values.get(&folded(query.get())).map_or(0, |&value| if has_values { value } else { 1 })
        };
        let mut all = tables::local(group, set);
        all.extend::<Vec<_>>(tables::remote!(group, set));
        all.extend(peers::text(group, set));
        all.extend(contenders(set, keys));
        for (&load, results) in loads.iter().zip(&mut results) {
            let queries = queries::text(set, keys, load, caseless);
            results.push(race(&all, &queries, load.chained, &Answers::Approximately(&truth, rate)));
        }
        labels.push(label(set, keys));
    }
    (labels, results)
}

fn rows_with_means(labels: &[String], sets: &[Times]) -> Vec<Row> {
    let mut rows: Vec<Row> =
        labels.iter().zip(sets).map(|(label, times)| row(label.clone(), times)).collect();
    rows.push(ratio_row("time over ours, first five".to_owned(), &sets[..HEADLINE_SETS]));
    rows.push(ratio_row("time over ours, all".to_owned(), sets));
    rows
}

/// For each other load, the mean ratios and the cases that a peer wins.
fn other_loads(labels: &[String], results: &[Vec<Times>]) -> Vec<Row> {
    let summary = |(load, sets): (&Load, &Vec<Times>)| {
        let mut row = ratio_row(load.name.to_owned(), sets);
        let losses = labels.iter().zip(sets).filter_map(|(label, times)| {
            let peers = times.iter().filter(|(name, _)| !name.starts_with("ours"));
            let &(name, time) = peers.min_by(|a, b| a.1.total_cmp(&b.1))?;
            (time < times[0].1).then(|| format!("{label} ({name}, {:.2}x)", time / times[0].1))
        });
        row.1.push(("sets we lose".to_owned(), losses.collect::<Vec<_>>().join("; ")));
        row
    };
    LOADS.iter().zip(results).map(summary).collect()
}

pub fn exact(report: &Report) {
    let (labels, results) = race_text_sets(&LOADS, "exact", 0.0, |_, keys| {
        let fx: FxHashSet<&str> = keys.iter().map(String::as_str).collect();
        let fold: foldhash::HashSet<&str> = keys.iter().map(String::as_str).collect();
        vec![
            contender!("FxHashSet", |q: Text| fx.contains(q.get())),
            contender!("foldhash", |q: Text| fold.contains(q.get())),
        ]
    });
    report.table("exact", "ns", &rows_with_means(&labels, &results[0]));
    report.table("exact-loads", "load", &other_loads(&labels, &results));
    charts::lookups(&report.chart_path("lookups"), &labels, &results[0]);
}

pub fn maps(report: &Report) {
    for group in ["map", "caseless"] {
        let (labels, results) = race_text_sets(&[HALF], group, 0.0, |_, _| Vec::new());
        report.table(group, "ns", &rows_with_means(&labels, &results[0]));
    }
}

pub fn approximate(report: &Report) {
    const RATE: f64 = 1.0 / 256.0;
    // Small sets have few distinct non-members, so their measured rates scatter.
    let (labels, results) = race_text_sets(&LOADS, "approximate", 10.0 * RATE, |set, keys| {
        let state = foldhash::fast::FixedState::default();
        let hashes: Vec<u64> = keys.iter().map(|key| state.hash_one(key.as_str())).collect();
        let fuse = BinaryFuse8::try_from(&hashes).expect("distinct hashes");
        let bloom = fastbloom::BloomFilter::with_false_pos(RATE).hasher(state.clone()).items(keys);
        let mut contenders = vec![
            contender!("xorf", |q: Text| fuse.contains(&state.hash_one(q.get()))),
            contender!("fastbloom", |q: Text| bloom.contains(q.get())),
        ];
        contenders.extend(
            tables::local("ribbon", set)
                .into_iter()
                .map(|ribbon| Contender { name: "ours, for size", ..ribbon }),
        );
        contenders
    });
    report.table("approximate", "ns", &rows_with_means(&labels, &results[0]));
    report.table("approximate-loads", "load", &other_loads(&labels, &results));
}

pub fn integers(report: &Report) {
    let (mut labels, mut results) = (Vec::new(), vec![Vec::new(); LOADS.len()]);
    for (pattern, size) in
        INTEGER_PATTERNS.into_iter().flat_map(|pattern| INTEGER_COUNTS.map(|size| (pattern, size)))
    {
        let (keys, set) = (keys::integers(pattern, size), size.to_string());
        let members: HashSet<u64> = keys.iter().copied().collect();
        let (fx, fold): (FxHashSet<u64>, foldhash::HashSet<u64>) =
            keys.iter().map(|&key| (key, key)).unzip();
        let mut all = tables::local_integers(pattern, &set);
        all.extend::<Vec<_>>(tables::remote_integers!(pattern, set.as_str()));
        match peers::integers(pattern, &set) {
            compiled if compiled.is_empty() => all.extend(peers::phf_at_run_time(&keys)),
            compiled => all.extend(compiled),
        }
        all.extend([
            contender!("FxHashSet", |q: u64| fx.contains(&q)),
            contender!("foldhash", |q: u64| fold.contains(&q)),
        ]);
        for (load, results) in LOADS.into_iter().zip(&mut results) {
            let answers = Answers::Exactly(&|query| members.contains(&query).into());
            results.push(race(&all, &queries::integers(&keys, load), load.chained, &answers));
        }
        labels.push(format!("{} {pattern}", count(size)));
    }
    let rows: Vec<Row> =
        labels.iter().zip(&results[0]).map(|(label, times)| row(label.clone(), times)).collect();
    report.table("integers", "ns", &rows);
    report.table("integers-loads", "load", &other_loads(&labels, &results));
}
