//! `Map::get` beside hashify and `HashMap`, in a program that is not optimised for speed.

use crate::report::{Report, Row, cells};
use crate::scratch::Scratch;
use harness::keys::{self, entries};
use harness::queries::{self, BRANCHING};
use std::fs;
use std::process::Command;

const SETS: [&str; 5] = ["methods", "rust", "headers", "html", "suffixes"];

/// Each profile's name, and the arguments that choose it.
const PROFILES: [(&str, &[&str]); 3] = [
    ("debug", &[]),
    ("`opt-level = \"s\"`", &["--release", "--config", "profile.release.opt-level = 's'"]),
    ("`opt-level = \"z\"`", &["--release", "--config", "profile.release.opt-level = 'z'"]),
];

/// Prints a line of three times for each file of queries: ours, hashify's and `HashMap`'s.
const RACE: &str = r#"
macro_rules! race {
    ($set:literal, $($key:literal => $value:literal),* $(,)?) => {{
        static OURS: phf_filter::Map<&str, u32> = phf_filter::phf_map! { $($key => $value),* };
        let map = std::collections::HashMap::<&str, u32>::from([$(($key, $value)),*]);
        for share in 0..3 {
            let text = std::fs::read_to_string(format!("{}-{share}.txt", $set)).unwrap();
            let queries = Vec::from_iter(text.lines());
            let mut best = [f64::MAX; 3];
            for _ in 0..7 {
                let passes = [
                    pass(&queries, |q| OURS.get(q)),
                    pass(&queries, |q| hashify::map!(q.as_bytes(), u32, $($key => $value),*)),
                    pass(&queries, |q| map.get(q)),
                ];
                assert!(passes.iter().all(|pass| pass.0 == passes[0].0));
                best = [0, 1, 2].map(|at| best[at].min(passes[at].1));
            }
            println!("{} {} {}", best[0], best[1], best[2]);
        }
    }};
}

fn pass<'a>(queries: &[&str], get: impl Fn(&str) -> Option<&'a u32>) -> (u64, f64) {
    let (start, mut sum) = (std::time::Instant::now(), 0);
    for query in queries {
        if let Some(value) = get(query) {
            sum += std::hint::black_box(*value) as u64;
        }
    }
    (sum, start.elapsed().as_secs_f64() * 1e9 / queries.len() as f64)
}
"#;

pub fn run(report: &Report) {
    let (scratch, mut races) = (Scratch::ours_and_hashify(), String::new());
    for set in SETS {
        let keys = keys::text(set);
        races += &format!("race!({set:?}, {});", entries(&keys));
        for (share, load) in BRANCHING.into_iter().enumerate() {
            let queries = queries::text(set, &keys, load, false);
            let lines = Vec::from_iter(queries.iter().map(|query| query.get()));
            fs::write(scratch.path(&format!("{set}-{share}.txt")), lines.join("\n"))
                .expect("a file of queries");
        }
    }
    fs::write(scratch.path("src/main.rs"), format!("{RACE} fn main() {{ {races} }}"))
        .expect("a source file");
    let row = |(name, arguments): (&str, &[&str])| -> Row {
        let mut command = Command::new("cargo");
        command.args(["run", "--quiet"]).args(arguments).env_remove("CARGO_TARGET_DIR");
        let output = command.current_dir(scratch.path("")).output().expect("Cargo");
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        let times: Vec<f64> = String::from_utf8_lossy(&output.stdout)
            .split_whitespace()
            .flat_map(str::parse)
            .collect();
        let mean = |at: usize| {
            (times.chunks(3).map(|line| line[at].ln()).sum::<f64>() / (times.len() / 3) as f64)
                .exp()
        };
        let over_ours = |at| format!("{:.2}x", mean(at) / mean(0));
        let row = [
            ("Map::get, ns", format!("{:.1}", mean(0))),
            ("hashify", over_ours(1)),
            ("HashMap", over_ours(2)),
        ];
        (name.to_owned(), cells(row))
    };
    report.table("profiles", "time over ours", &PROFILES.map(row));
}
