//! Longest prefixes and suffixes, beside automata and loops by hand.

use crate::race::{Answers, race, sized_row};
use crate::report::{Report, Row, count};
use crate::summary::Job;
use harness::Text;
use harness::matches::{domains, entities, entity_queries, hosts, operator_queries, operators};
use std::collections::HashMap;

fn row(
    title: &str,
    keys: &[String],
    entered: Vec<harness::Entrant>,
    queries: &[Text],
    is_prefix: bool,
) -> Row {
    let values: HashMap<&str, u32> = keys.iter().map(String::as_str).zip(1..).collect();
    let longest = keys.iter().map(String::len).max().unwrap_or(0);
    let truth = |query: Text| {
        let text = query.get();
        let found = (1..=longest.min(text.len())).rev().find_map(|len| match is_prefix {
            true => Some(matches::answer(len, *values.get(text.get(..len)?)?)),
            false => {
                let (before, end) = text.split_at_checked(text.len() - len)?;
                (values.contains_key(end) && (before.is_empty() || before.ends_with('.')))
                    .then_some(len)
            }
        });
        found.unwrap_or(0) as u64
    };
    let (contenders, sizes): (Vec<_>, Vec<_>) = entered.into_iter().unzip();
    let times = race(&contenders, queries, true, &Answers::Exactly(&truth));
    let (end, ours) = if is_prefix { ("prefix", "ours, `prefixes`") } else { ("suffix", "ours") };
    // The docs advise the index only for large tables.
    let ours = if keys.len() < 100 { "ours" } else { ours };
    let job = format!("find the longest {end} among {} {title}", count(keys.len()));
    Job::of_lookups(&job, std::slice::from_ref(&times), ours).enter();
    sized_row(format!("{} {title}", count(keys.len())), &times, &sizes)
}

pub fn run(report: &Report) {
    let rows = [
        row("HTML entities", &entities(), matches::entities(), &entity_queries(), true),
        row("operators", &operators(), matches::operators(), &operator_queries(), true),
    ];
    report.table("prefixes", "longest prefix", &rows);
    let row = row("domains", &domains(), matches::domains(), &hosts(&domains()), false);
    report.table("suffixes", "longest suffix", &[row]);
}
