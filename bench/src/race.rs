//! Checks contenders' answers, then times them in turns.

use crate::report::Row;
use harness::Contender;
use std::hint::black_box;
use std::time::Instant;

const ROUNDS: usize = 11;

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
    chained: bool,
    answers: &Answers<'_, Q>,
) -> Times {
    for contender in contenders {
        check(contender, queries, chained, answers);
    }
    let mut best = vec![f64::MAX; contenders.len()];
    for _ in 0..ROUNDS {
        for (contender, best) in contenders.iter().zip(&mut best) {
            // Brings this contender's table back into the caches.
            black_box((contender.run)(queries, chained));
            let start = Instant::now();
            black_box((contender.run)(black_box(queries), chained));
            *best = best.min(start.elapsed().as_secs_f64() * 1e9 / queries.len() as f64);
        }
    }
    contenders.iter().map(|contender| contender.name).zip(best).collect()
}

fn check<Q: Copy>(
    contender: &Contender<'_, Q>,
    queries: &[Q],
    chained: bool,
    answers: &Answers<'_, Q>,
) {
    let (truth, rate) = match answers {
        Answers::Exactly(truth) => (truth, 0.0),
        Answers::Approximately(truth, rate) => (truth, *rate),
        Answers::Checked => return,
    };
    let (mut sum, mut false_positives) = (0, 0);
    for &query in queries {
        let (answer, truth) = ((contender.run)(&[query], chained), truth(query));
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
        (contender.run)(queries, chained),
        sum,
        "{} answers a batch differently",
        contender.name
    );
}

pub fn time_of(times: &Times, name: &str) -> Option<f64> {
    times.iter().find(|(contender, _)| *contender == name).map(|&(_, time)| time)
}

pub fn row(label: String, times: &Times) -> Row {
    let fastest = times.iter().map(|&(_, time)| time).fold(f64::MAX, f64::min);
    let cell =
        |time: f64| if time == fastest { format!("**{time:.2}**") } else { format!("{time:.2}") };
    (label, times.iter().map(|&(name, time)| (name.to_owned(), cell(time))).collect())
}

/// Each contender's time over the first's, as a geometric mean over the sets that it ran on.
pub fn ratio_row(label: String, sets: &[Times]) -> Row {
    let mean = |name: &str| {
        let logs: Vec<f64> = sets
            .iter()
            .filter_map(|times| Some((time_of(times, name)? / times[0].1).ln()))
            .collect();
        format!("{:.2}x", (logs.iter().sum::<f64>() / logs.len() as f64).exp())
    };
    (label, sets[0].iter().map(|&(name, _)| (name.to_owned(), mean(name))).collect())
}
