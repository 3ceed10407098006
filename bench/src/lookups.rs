//! Single lookups in tables that the macros built.

use crate::charts;
use crate::race::{Answers, Heat, Times, best_times, heat, mean, race, ratio_row, row, time_of};
use crate::report::{Report, Row, count};
use crate::summary::Job;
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
/// Contenders that are printed but not published: they explain a result, and are no choice that a user has.
const DIAGNOSTIC: [&str; 4] = ["constants", "called", "reference", "hashify fnc_map!"];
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

    /// The least that any rival's time is over ours, at any share of members.
    fn worst(&self) -> Option<String> {
        let ratios = self.branching.iter().zip(BRANCHING).flat_map(|(times, load)| {
            RIVALS.map(|rival| Some((time_of(times, rival)? / times[0].1, rival, load.name)))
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

fn published(times: &Times) -> Times {
    times.iter().filter(|(name, _)| !DIAGNOSTIC.contains(name)).copied().collect()
}

/// Prints every time. Publishes and returns each set's mean over the shares of members.
fn report_cases(report: &Report, name: &str, cases: &[Case]) -> Vec<Times> {
    let rows: Vec<Row> = cases.iter().map(|case| row(&case.label, &case.branching)).collect();
    Report::UNPUBLISHED.table(name, "ns at 2% / 50% / 98%", &rows);
    let rows: Vec<Row> =
        cases.iter().map(|case| row(&case.label, std::slice::from_ref(&case.summing))).collect();
    Report::UNPUBLISHED.table(name, "ns, with no branch", &rows);

    let means: Vec<Times> = cases.iter().map(|case| published(&mean(&case.branching))).collect();
    let mut rows = Vec::new();
    for (case, times) in cases.iter().zip(&means) {
        let (label, mut cells) = row(&case.label, std::slice::from_ref(times));
        cells.extend(case.worst().map(|worst| ("our worst case".to_owned(), worst)));
        rows.push((label, cells));
    }
    rows.push(ratio_row("mean time, relative to the first column", &means));
    let summing: Vec<Times> = cases.iter().map(|case| published(&case.summing)).collect();
    rows.push(ratio_row("the same, in a loop with no branch", &summing));
    report.table(name, "ns", &rows);
    means
}

pub fn maps(report: &Report) {
    let cases = text_cases("map");
    let means = report_cases(report, "map", &cases);
    Job::of_lookups("look up a string in a map", &means, "Map::get").headline().enter();
    let labels = Vec::from_iter(cases.into_iter().map(|case| case.label));
    charts::lookups(&report.chart_path("lookups"), &labels, &means);
}

pub fn exact(report: &Report) {
    let means = report_cases(report, "exact", &text_cases("exact"));
    Job::of_lookups("test whether a string is in a set", &means, "Filter").headline().enter();
}

pub fn caseless(report: &Report) {
    let means = report_cases(report, "caseless", &text_cases("caseless"));
    Job::of_lookups("look up a string, ignoring case", &means, "Map::get").enter();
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
    let means = report_cases(report, "approximate", &text_cases("approximate"));
    Job::of_lookups("test a string in an 8-bit approximate filter", &means, "Filter")
        .headline()
        .enter();
}

/// Real queries in their own order.
pub fn streams(report: &Report) {
    let identifiers = queries::in_one_buffer(keys::identifiers());
    let source_code = |set| {
        let (keys, heat) = text_heats("map", set);
        row(
            &format!("source code, {}", label(set, keys)),
            &[published(&best_times(&[heat(identifiers.clone(), true)])[0])],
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
    let cases = Case::all(sets.map(case));
    let means = report_cases(report, "integers", &cases);
    let largest = cases.iter().position(|case| case.label == "1,000,000 random").expect("that set");
    Job::of_lookups(
        "test an integer in a set of a million random ones",
        &means[largest..=largest],
        "Filter",
    )
    .enter();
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
        let means =
            report_cases(report, name, &Case::all(SMALL_INTEGER_SETS.into_iter().map(case)));
        if group == "map" {
            Job::of_lookups("look up an integer in a map of up to 3,000", &means, "Map::get")
                .headline()
                .enter();
        }
    }
}
