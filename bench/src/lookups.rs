//! Single lookups in tables that the macros built.

use crate::charts;
use crate::race::{Answers, Heat, Times, best_times, heat, mean, race, ratio_row, row, time_of};
use crate::report::{Report, Row, count};
use harness::keys::{
    self, INTEGER_COUNTS, INTEGER_PATTERNS, LONG_KEYWORDS, OTHER_SCRIPTS, SMALL_INTEGER_SETS,
    TEXT_SETS,
};
use harness::queries::{self, BRANCHING, Load, SUMMING};
use harness::{Contender, Text, contender};
use std::collections::{HashMap, HashSet};
use std::hash::BuildHasher;
use xorf::{BinaryFuse8, Filter};

/// The peers that a single case is held against.
const RIVALS: [&str; 3] = ["hashify", "foldhash", "match"];
const FILTER_RATE: f64 = 1.0 / 256.0;

/// The races of one key set.
struct Case {
    label: String,
    branching: [Times; 3],
    summing: Times,
}

impl Case {
    /// Races each labelled set under every load.
    fn all(sets: impl Iterator<Item = (String, impl Fn(Load) -> Heat<'static>)>) -> Vec<Self> {
        let (mut labels, mut heats) = (Vec::new(), Vec::new());
        for (label, heat) in sets {
            labels.push(label);
            heats.extend(BRANCHING.into_iter().chain([SUMMING]).map(heat));
        }
        let mut times = best_times(&heats).into_iter();
        let mut next = || times.next().expect("a time for each heat");
        let case = |label| Case { label, branching: BRANCHING.map(|_| next()), summing: next() };
        labels.into_iter().map(case).collect()
    }

    /// One contender's least lead over any rival, at any share of members.
    fn closest(&self, ours: &str) -> Option<String> {
        let ratios = self.branching.iter().zip(BRANCHING).flat_map(|(times, load)| {
            RIVALS.map(|rival| {
                Some((time_of(times, rival)? / time_of(times, ours)?, rival, load.name))
            })
        });
        let (ratio, rival, share) = ratios.flatten().min_by(|a, b| a.0.total_cmp(&b.0))?;
        Some(format!("{ratio:.2}x, {rival} at {share}"))
    }
}

fn label(set: &str, keys: &[String]) -> String {
    format!("{} {}", count(keys.len()), keys::title(set))
}

/// Ours, then the peers that are built at compile time, then those built at run time.
fn contenders(group: &str, set: &str, keys: &'static [String]) -> Vec<Contender<'static, Text>> {
    let mut all = tables::local(group, set);
    all.extend::<Vec<_>>(tables::remote!(group, set));
    all.extend(peers::text(group, set));
    let texts = || keys.iter().map(String::as_str);
    match group {
        "map" => {
            let map: foldhash::HashMap<&str, u32> = texts().zip(1..).collect();
            all.push(contender!("foldhash", |q: Text| map.get(q.get()).copied()));
        }
        "exact" => {
            let set: foldhash::HashSet<&str> = texts().collect();
            all.push(contender!("foldhash", |q: Text| set.contains(q.get())));
        }
        "approximate" => {
            let state = foldhash::fast::FixedState::default();
            let hashes: Vec<u64> = texts().map(|key| state.hash_one(key)).collect();
            let fuse = BinaryFuse8::try_from(&hashes).expect("distinct hashes");
            let bloom = fastbloom::BloomFilter::with_false_pos(FILTER_RATE)
                .hasher(state.clone())
                .items(keys);
            all.push(contender!("xorf", |q: Text| fuse.contains(&state.hash_one(q.get()))));
            all.push(contender!("fastbloom", |q: Text| bloom.contains(q.get())));
        }
        _ => {}
    }
    all
}

/// A set's keys, and a function that enters its contenders for some queries.
fn text_heats(
    group: &str,
    set: &str,
) -> (&'static [String], impl Fn(Vec<Text>, bool) -> Heat<'static>) {
    let (caseless, has_values) = (group == "caseless", matches!(group, "map" | "caseless"));
    let keys = &*if caseless { keys::caseless(&keys::text(set)) } else { keys::text(set) }.leak();
    let folded = move |key: &str| if caseless { key.to_ascii_lowercase() } else { key.to_owned() };
    let values: HashMap<String, u64> = keys.iter().map(|key| folded(key)).zip(1..).collect();
    let truth = move |query: Text| {
        values.get(&folded(query.get())).map_or(0, |&value| if has_values { value } else { 1 })
    };
    // Small sets have few distinct non-members, so their measured rates scatter.
    let rate = if group == "approximate" { 32.0 * FILTER_RATE } else { 0.0 };
    let all = &*contenders(group, set, keys).leak();
    (keys, move |queries, branching| {
        heat(all, queries, branching, &Answers::Approximately(&truth, rate))
    })
}

fn text_cases(group: &str) -> Vec<Case> {
    let case = |set| {
        let (keys, heat) = text_heats(group, set);
        (label(set, keys), move |load: Load| {
            heat(queries::text(set, keys, load, group == "caseless"), load.branching)
        })
    };
    Case::all(TEXT_SETS.into_iter().map(case))
}

/// Prints every time, and publishes each set's mean over the shares of members.
fn report_cases(report: &Report, name: &str, cases: &[Case]) {
    let rows: Vec<Row> = cases.iter().map(|case| row(&case.label, &case.branching)).collect();
    Report { publish: false }.table(name, "ns at 2% / 50% / 98%", &rows);
    let rows: Vec<Row> =
        cases.iter().map(|case| row(&case.label, std::slice::from_ref(&case.summing))).collect();
    Report { publish: report.publish && name == "map" }.table(
        &format!("{name}-summing"),
        "ns, summing",
        &rows,
    );

    let means: Vec<Times> = cases.iter().map(|case| mean(&case.branching)).collect();
    let mut rows: Vec<Row> =
        cases.iter().map(|case| row(&case.label, &[mean(&case.branching)])).collect();
    for (row, case) in rows.iter_mut().zip(cases) {
        for (column, ours) in [("closest case", means[0][0].0), ("for a Set", "Set")] {
            row.1.extend(case.closest(ours).map(|closest| (column.to_owned(), closest)));
        }
    }
    rows.push(ratio_row("time over ours", &means));
    let summing: Vec<Times> = cases.iter().map(|case| case.summing.clone()).collect();
    rows.push(ratio_row("the same, summing", &summing));
    report.table(name, "ns", &rows);
}

pub fn maps(report: &Report) {
    let cases = text_cases("map");
    report_cases(report, "map", &cases);
    let (labels, means): (Vec<_>, Vec<_>) =
        cases.into_iter().map(|case| (case.label, mean(&case.branching))).unzip();
    charts::lookups(&report.chart_path("lookups"), &labels, &means);
}

pub fn exact(report: &Report) {
    report_cases(report, "exact", &text_cases("exact"));
}

pub fn caseless(report: &Report) {
    report_cases(report, "caseless", &text_cases("caseless"));
}

pub fn unicode(report: &Report) {
    let case = |set| {
        let keys = &*keys::text(set).leak();
        let values: HashMap<String, u64> =
            keys.iter().map(|key| key.to_uppercase()).zip(1..).collect();
        let truth = |query: Text| values.get(&query.get().to_uppercase()).copied().unwrap_or(0);
        let (all, answers) = (contenders("unicode", set, keys), Answers::Exactly(&truth));
        let queries = |load| queries::in_three_cases(&queries::text(set, keys, load, false));
        row(&label(set, keys), &BRANCHING.map(|load| race(&all, &queries(load), true, &answers)))
    };
    report.table("unicode", "ns at 2% / 50% / 98%", &OTHER_SCRIPTS.map(case));
}

pub fn approximate(report: &Report) {
    report_cases(report, "approximate", &text_cases("approximate"));
}

/// Real queries in their own order.
pub fn streams(report: &Report) {
    let identifiers = queries::in_one_buffer(keys::identifiers());
    let source_code = |set| {
        let (keys, heat) = text_heats("map", set);
        row(
            &format!("source code, {}", label(set, keys)),
            &best_times(&[heat(identifiers.clone(), true)]),
        )
    };
    let mut rows = Vec::from(["rust", "sql", LONG_KEYWORDS].map(source_code));

    let map: foldhash::HashMap<char, u32> = keys::characters().into_iter().zip(1..).collect();
    let truth = map.clone();
    let truth = |query| truth.get(&query).map_or(0, |&value| value.into());
    let mut all = tables::characters("map", "characters");
    all.extend(peers::characters());
    all.push(contender!("foldhash", |q: char| map.get(&q).copied()));
    let times = race(&all, &keys::mostly_ascii(), true, &Answers::Exactly(&truth));
    rows.push(row("mostly ASCII text, 1,000 other characters", &[times]));
    report.table("streams", "ns", &rows);
}

pub fn integers(report: &Report) {
    let case = |(pattern, size): (&str, usize)| {
        let (keys, set) = (keys::integers(pattern, size), size.to_string());
        let members: HashSet<u64> = keys.iter().copied().collect();
        let fold: foldhash::HashSet<u64> = keys.iter().copied().collect();
        let mut all = tables::local_integers(pattern, &set);
        all.extend::<Vec<_>>(tables::remote_integers!(pattern, set.as_str()));
        match peers::integers(pattern, &set) {
            compiled if compiled.is_empty() => all.extend(peers::phf_at_run_time(&keys)),
            compiled => all.extend(compiled),
        }
        all.push(contender!("foldhash", |q: u64| fold.contains(&q)));
        let all = &*all.leak();
        (format!("{} {pattern}", count(size)), move |load: Load| {
            let answers = Answers::Exactly(&|query| members.contains(&query).into());
            heat(all, queries::integers(&keys, load), load.branching, &answers)
        })
    };
    let sets =
        INTEGER_PATTERNS.into_iter().flat_map(|pattern| INTEGER_COUNTS.map(|size| (pattern, size)));
    report_cases(report, "integers", &Case::all(sets.map(case)));
}

/// Maps and sets of a few integers, beside the least that any lookup can do.
pub fn small_integers(report: &Report) {
    for (group, name) in [("map", "integer-maps"), ("exact", "integer-sets")] {
        let case = |set| {
            let (keys, title) = keys::small_integers(set);
            let fold: foldhash::HashMap<u32, u32> = keys.iter().copied().zip(1..).collect();
            let values = fold.clone();
            let mut all = tables::small_integers(group, set);
            all.extend::<Vec<_>>(tables::remote_small_integers!(group, set));
            all.extend(limit::contenders(group, set));
            all.push(match group {
                "map" => contender!("foldhash", |q: u32| fold.get(&q).copied()),
                _ => contender!("foldhash", |q: u32| fold.contains_key(&q)),
            });
            let (all, wide) =
                (&*all.leak(), Vec::from_iter(keys.iter().map(|&key| u64::from(key))));
            (format!("{} {title}", count(keys.len())), move |load: Load| {
                let value = |&value: &u32| if group == "map" { value.into() } else { 1 };
                let queries = queries::integers(&wide, load).into_iter().map(|query| query as u32);
                let answers = Answers::Exactly(&|query| values.get(&query).map_or(0, value));
                heat(all, queries.collect(), load.branching, &answers)
            })
        };
        report_cases(report, name, &Case::all(SMALL_INTEGER_SETS.into_iter().map(case)));
    }
}
