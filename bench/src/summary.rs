//! The table of us against the best rival at each job.

use crate::race::{Times, time_of};
use crate::report::{Report, Row, cells};
use std::sync::Mutex;

/// The contenders that are other libraries, or what a user would write without one.
const RIVALS: [&str; 17] = [
    "hashify",
    "phf",
    "quickphf",
    "frozen",
    "match",
    "gperf",
    "foldhash",
    "xorf",
    "fastbloom",
    "aho-corasick",
    "fst",
    "a loop on `HashSet`",
    "constmap, verified",
    "constmap, paired",
    "ptr_hash",
    "ptr_hash, compact",
    "PHast",
];

/// What the sections have entered so far.
static JOBS: Mutex<Vec<Job>> = Mutex::new(Vec::new());

/// One job, at which less is better.
pub struct Job {
    name: String,
    /// Whether the README shows it.
    is_headline: bool,
    unit: &'static str,
    ours: f64,
    /// Each rival's name and figure.
    rivals: Vec<(&'static str, f64)>,
}

impl Job {
    /// The geometric means over some key sets, of `ours` and of each rival that ran on them all.
    pub fn of_lookups(name: &str, sets: &[Times], ours: &str) -> Self {
        let mean = |contender: &str| {
            let logs: Option<f64> =
                sets.iter().map(|times| Some(time_of(times, contender)?.ln())).sum();
            Some((logs? / sets.len() as f64).exp())
        };
        let rivals =
            Vec::from_iter(RIVALS.into_iter().filter_map(|rival| Some((rival, mean(rival)?))));
        Job::new(name, "ns", mean(ours).expect("our time on every set"), &rivals)
    }

    pub fn new(name: &str, unit: &'static str, ours: f64, rivals: &[(&'static str, f64)]) -> Self {
        Job { name: name.to_owned(), is_headline: false, unit, ours, rivals: rivals.to_vec() }
    }

    pub fn headline(self) -> Self {
        Job { is_headline: true, ..self }
    }

    pub fn enter(self) {
        JOBS.lock().expect("one thread").push(self);
    }

    fn row(&self) -> Row {
        let (rival, theirs) =
            *self.rivals.iter().min_by(|a, b| a.1.total_cmp(&b.1)).expect("a rival");
        let is_size = matches!(self.unit, "MB" | "bits");
        let ratio = (theirs / self.ours).max(self.ours / theirs);
        let result = match (self.ours < theirs, is_size) {
            _ if ratio < 1.05 => "a tie".to_owned(),
            (true, false) => format!("**{ratio:.1}x as fast**"),
            (false, false) => format!("{ratio:.1}x as slow"),
            (true, true) => format!("**{ratio:.1}x as small**"),
            (false, true) => format!("{ratio:.1}x as large"),
        };
        let digits = if self.unit == "ns" { 1 } else { 2 };
        let shown = |figure: f64| format!("{figure:.digits$} {}", self.unit);
        let rival = match rival {
            "foldhash" => "a hash table with foldhash",
            other => other,
        };
        let best = format!("{rival}: {}", shown(theirs));
        (
            self.name.clone(),
            cells([("phf_filter", shown(self.ours)), ("best rival", best), ("we are", result)]),
        )
    }
}

pub fn publish(report: &Report) {
    let jobs = JOBS.lock().expect("one thread");
    report.table("summary", "job", &Vec::from_iter(jobs.iter().map(Job::row)));
    let headlines = Vec::from_iter(jobs.iter().filter(|job| job.is_headline).map(Job::row));
    report.table_in("README.md", "summary", "job", &headlines);
}
