//! What a table costs a user's build: time, memory and bytes in the binary.
//!
//! Each case is a small program, in a scratch crate with Cargo's default profiles, that counts the
//! members among the lines of its input.

use crate::report::{Report, Row, cells, count, root};
use harness::keys::{self, TEXT_SETS, entries, literals};
use std::fs::{self, File};
use std::path::PathBuf;
use std::process::Command;

const ROUNDS: usize = 3;

#[derive(Clone, Copy, Default)]
struct Cost {
    seconds: f64,
    mebibytes: f64,
    bytes: u64,
}

struct Scratch(PathBuf);

impl Scratch {
    fn new(name: &str, dependency: &str) -> Self {
        let directory = std::env::temp_dir().join("phf_filter-bench").join(name);
        fs::create_dir_all(directory.join("src")).expect("a scratch directory");
        let manifest = format!(
            "[package]\nname = \"user\"\nedition = \"2024\"\n[dependencies]\n{dependency}\n[profile.release]\nstrip = true\n"
        );
        fs::write(directory.join("Cargo.toml"), manifest).expect("a manifest");
        Scratch(directory)
    }

    /// Builds a program in which `lookup` tells whether `q` is a member, and checks it on `keys`.
    fn build(&self, lookup: &str, keys: &[String]) -> Cost {
        let source = format!(
            "fn has(q: &str) -> bool {{ {lookup} }}\n\
             fn main() {{ println!(\"{{}}\", std::io::stdin().lines().filter(|line| has(line.as_ref().unwrap())).count()); }}"
        );
        fs::write(self.0.join("src/main.rs"), source).expect("a source file");
        fs::write(self.0.join("keys.txt"), keys.join("\n")).expect("a key file");
        let mut command = Command::new("/usr/bin/time");
        command
            .args(["-f", "%e %M", "cargo", "build", "--release", "--quiet"])
            .env_remove("CARGO_TARGET_DIR");
        let output = command.current_dir(&self.0).output().expect("GNU time");
        let log = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success(), "{log}");
        let numbers: Vec<f64> =
            log.lines().last().unwrap_or_default().split(' ').flat_map(str::parse).collect();

        let binary = self.0.join("target/release/user");
        let input = File::open(self.0.join("keys.txt")).expect("the key file");
        let found = Command::new(&binary).stdin(input).output().expect("the program").stdout;
        assert_eq!(
            String::from_utf8_lossy(&found).trim(),
            keys.len().to_string(),
            "{:?} lost keys",
            self.0
        );
        Cost {
            seconds: numbers[0],
            mebibytes: numbers[1] / 1024.0,
            bytes: fs::metadata(binary).expect("the binary").len(),
        }
    }
}

/// The quickest of several interleaved builds of each case.
fn best_of(cases: &[(&str, &Scratch, String, &[String])], before: impl Fn(&Scratch)) -> Vec<Cost> {
    let mut best = vec![Cost { seconds: f64::MAX, ..Cost::default() }; cases.len()];
    for _ in 0..ROUNDS {
        for ((_, scratch, lookup, keys), best) in cases.iter().zip(&mut best) {
            before(scratch);
            let cost = scratch.build(lookup, keys);
            *best = if cost.seconds < best.seconds { cost } else { *best };
        }
    }
    best
}

fn our_table(kind: &str, name: &str, body: &str) -> String {
    let method =
        if name == "map" { "get(q).is_some_and(|value| *value > 0)" } else { "contains(q)" };
    format!("static T: phf_filter::{kind} = phf_filter::phf_{name}! {{ {body} }}; T.{method}")
}

pub fn run(report: &Report) {
    let ours = &Scratch::new("ours", &format!("phf_filter = {{ path = {:?} }}", root()));
    let hashify = &Scratch::new("hashify", r#"hashify = "0.3.2""#);
    let phf = &Scratch::new("phf", r#"phf = { version = "0.14", features = ["macros"] }"#);
    let filter = |body: &str| our_table("Filter<&str>", "filter", body);
    let hashify_set = |list: &str| format!("hashify::set!(q.as_bytes(), {list})");
    let phf_set =
        |list: &str| format!("static T: phf::Set<&str> = phf::phf_set![{list}]; T.contains(q)");

    let small = &keys::text("rust")[..];
    let list = literals(small, ",");
    let cases = [
        ("ours", ours, filter(&list), small),
        ("hashify", hashify, hashify_set(&list), small),
        ("phf", phf, phf_set(&list), small),
    ];
    let cold = best_of(&cases, |scratch| _ = fs::remove_dir_all(scratch.0.join("target")));
    let cold = cases
        .iter()
        .zip(cold)
        .map(|(case, cost)| (case.0.to_owned(), format!("{:.2} s", cost.seconds)));
    report.table(
        "cold-build",
        "with all dependencies",
        &[("52 Rust keywords".to_owned(), cold.collect())],
    );

    let empty = ours.build("!q.is_empty()", small).bytes;
    let added = |cost: Cost| count((cost.bytes - empty) as usize);
    let row = |set: &str| -> Row {
        let keys = keys::text(set);
        let list = literals(&keys, ",");
        let cells = cells([
            ("ours", added(ours.build(&filter(&list), &keys))),
            ("hashify", added(hashify.build(&hashify_set(&list), &keys))),
        ]);
        (format!("{} {}", count(keys.len()), keys::title(set)), cells)
    };
    report.table("binary-size", "bytes added", &TEXT_SETS.map(row));

    let words = &keys::text("words")[..];
    let (list, pairs, file) = (literals(words, ","), entries(words), r#"file = "keys.txt""#);
    let numbered: Vec<String> = words
        .iter()
        .cycle()
        .zip(0..1_000_000)
        .map(|(word, number)| format!("{word}{}", number / words.len()))
        .collect();
    let cases = [
        ("no table", ours, "!q.is_empty()".to_owned(), words),
        ("`Filter`, literals", ours, filter(&list), words),
        ("`Filter`, file", ours, filter(file), words),
        ("`Filter`, file, 8 bits", ours, filter(&format!("bits = 8, {file}")), words),
        (
            "`Filter`, file, 8 bits, for size",
            ours,
            filter(&format!("bits = 8, optimize = size, {file}")),
            words,
        ),
        ("`Set`, literals", ours, our_table("Set<&str>", "set", &list), words),
        ("hashify set", hashify, hashify_set(&list), words),
        ("phf set", phf, phf_set(&list), words),
        ("`Map`, literals", ours, our_table("Map<&str, u32>", "map", &pairs), words),
        (
            "hashify map",
            hashify,
            format!("hashify::map!(q.as_bytes(), u32, {pairs}).is_some_and(|value| *value > 0)"),
            words,
        ),
        (
            "phf map",
            phf,
            format!(
                "static T: phf::Map<&str, u32> = phf::phf_map! {{ {pairs} }}; T.get(q).is_some_and(|value| *value > 0)"
            ),
            words,
        ),
        ("`Filter`, file of 100,000 keys", ours, filter(file), &numbered[..100_000]),
        ("`Filter`, file of a million keys", ours, filter(file), &numbered[..]),
    ];
    let row = |(case, cost): (&(&str, _, _, _), Cost)| -> Row {
        let (seconds, memory) = (format!("{:.2}", cost.seconds), format!("{:.0}", cost.mebibytes));
        (
            case.0.to_owned(),
            cells([("seconds", seconds), ("peak MiB", memory), ("bytes added", added(cost))]),
        )
    };
    report.table(
        "build",
        "104,334 words",
        &cases.iter().zip(best_of(&cases, |_| ())).map(row).collect::<Vec<_>>(),
    );
}
