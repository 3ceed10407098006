//! Checks contenders' answers, then times them in turns.

use crate::report::Row;
use harness::Contender;
use std::hint::black_box;
use std::time::Instant;

const ROUNDS: usize = 25;

/// Each contender's name and its time in nanoseconds for one query.
pub type Times = Vec<(&'static str, f64)>;

/// What the contenders must answer.
pub enum Answers<'a, Q> {
    Exactly(&'a dyn Fn(Q) -> u64),
    /// 1 for each member, and for at most this share of the others.
    Approximately(&'a dyn Fn(Q) -> u64, f64),
    /// The caller checks them.
    Checked,
}

pub fn race<Q: Copy>(
    contenders: &[Contender<'_, Q>],
    queries: &[Q],
    branching: bool,
    answers: &Answers<'_, Q>,
) -> Times {
    for contender in contenders {
        check(contender, queries, branching, answers);
    }
    let mut best = vec![f64::MAX; contenders.len()];
    for _ in 0..ROUNDS {
        for (contender, best) in contenders.iter().zip(&mut best) {
            // Brings this contender's table back into the caches.
            black_box((contender.run)(queries, branching));
            let start = Instant::now();
            black_box((contender.run)(black_box(queries), branching));
            *best = best.min(start.elapsed().as_secs_f64() * 1e9 / queries.len() as f64);
        }
    }
    contenders.iter().map(|contender| contender.name).zip(best).collect()
}

fn check<Q: Copy>(
    contender: &Contender<'_, Q>,
    queries: &[Q],
    branching: bool,
    answers: &Answers<'_, Q>,
) {
    let (truth, rate) = match answers {
        Answers::Exactly(truth) => (truth, 0.0),
        Answers::Approximately(truth, rate) => (truth, *rate),
        Answers::Checked => return,
    };
    let (mut sum, mut false_positives) = (0, 0);
    for &query in queries {
        let (answer, truth) = ((contender.run)(&[query], branching), truth(query));
        assert!(answer == truth || truth == 0, "{} is wrong about a member", contender.name);
        false_positives += usize::from(answer != truth);
        sum += answer;
    }
    assert!(
        false_positives as f64 <= rate * queries.len() as f64,
        "{} has {false_positives} false positives",
        contender.name
    );
    assert_eq!(
        (contender.run)(queries, branching),
        sum,
        "{} answers a batch differently",
        contender.name
    );
}

pub fn time_of(times: &Times, name: &str) -> Option<f64> {
    times.iter().find(|(contender, _)| *contender == name).map(|&(_, time)| time)
}

/// Each contender's geometric mean over several races of the same contenders.
pub fn mean(races: &[Times]) -> Times {
    let log = |index: usize| races.iter().map(|times| times[index].1.ln()).sum::<f64>();
    let mean = |(index, &(name, _)): (usize, &(&'static str, f64))| {
        (name, (log(index) / races.len() as f64).exp())
    };
    races[0].iter().enumerate().map(mean).collect()
}

/// A row with each contender's time in every race. The fastest in a race is bold.
pub fn row(label: &str, races: &[Times]) -> Row {
    let shown = |times: &Times, index: usize| match times[index].1 {
        time if times.iter().all(|other| time <= other.1) => format!("**{time:.1}**"),
        time => format!("{time:.1}"),
    };
    let cell = |(index, (name, _)): (usize, &(&str, f64))| {
        let times: Vec<String> = races.iter().map(|times| shown(times, index)).collect();
        (name.to_string(), times.join(" / "))
    };
    (label.to_owned(), races[0].iter().enumerate().map(cell).collect())
}

/// Each contender's time over the first's, as a geometric mean over the sets that it ran on.
pub fn ratio_row(label: &str, sets: &[Times]) -> Row {
    let mean = |name: &str| {
        let logs: Vec<f64> = sets
            .iter()
            .filter_map(|times| Some((time_of(times, name)? / times[0].1).ln()))
            .collect();
        format!("{:.2}x", (logs.iter().sum::<f64>() / logs.len() as f64).exp())
    };
    (label.to_owned(), sets[0].iter().map(|&(name, _)| (name.to_owned(), mean(name))).collect())
}
