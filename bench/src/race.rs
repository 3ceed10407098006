//! Checks contenders' answers, then times them in turns.

use crate::report::{Row, count};
use harness::Contender;
use std::hint::black_box;
use std::time::Instant;

const ROUNDS: usize = 15;
/// In a row, at each of a contender's turns. A large table takes several to settle in the caches.
const PASSES: usize = 5;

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

/// Times some contenders, in one turn each.
pub type Heat<'a> = Box<dyn Fn() -> Times + 'a>;

pub fn race<Q: Copy>(
    contenders: &[Contender<'_, Q>],
    queries: &[Q],
    branching: bool,
    answers: &Answers<'_, Q>,
) -> Times {
    best_times(&[heat(contenders, queries.to_vec(), branching, answers)]).remove(0)
}

/// Checks the contenders now, to be timed later.
pub fn heat<'a, Q: Copy>(
    contenders: &'a [Contender<'_, Q>],
    queries: Vec<Q>,
    branching: bool,
    answers: &Answers<'_, Q>,
) -> Heat<'a> {
    for contender in contenders {
        check(contender, &queries, branching, answers);
    }
    let time = move |contender: &Contender<'_, Q>| {
        let pass = |_| {
            let start = Instant::now();
            black_box((contender.run)(black_box(&queries), branching));
            start.elapsed().as_secs_f64() * 1e9 / queries.len() as f64
        };
        (contender.name, (0..PASSES).map(pass).fold(f64::MAX, f64::min))
    };
    Box::new(move || contenders.iter().map(&time).collect())
}

/// The heats take turns too, so that a noisy few seconds spoil no heat's every turn.
pub fn best_times(heats: &[Heat<'_>]) -> Vec<Times> {
    let mut best: Vec<Times> = heats.iter().map(|heat| heat()).collect();
    for _ in 1..ROUNDS {
        for (heat, best) in heats.iter().zip(&mut best) {
            best.iter_mut().zip(heat()).for_each(|(best, (_, time))| best.1 = best.1.min(time));
        }
    }
    best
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

/// A row with each contender's time, and the bytes of its table.
pub fn sized_row(label: String, times: &Times, sizes: &[usize]) -> Row {
    let cell = |(&(name, time), bytes): (&(&str, f64), &usize)| {
        (name.to_owned(), format!("{time:.1} ns, {} KiB", count(bytes.div_ceil(1024))))
    };
    (label, times.iter().zip(sizes).map(cell).collect())
}
