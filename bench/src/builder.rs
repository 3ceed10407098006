//! Building at run time. Each build runs in a process of its own, so that its peak memory is known.

use crate::report::{Report, Row, cells};
use harness::keys;
use phf_filter::builder::{Builder, Optimize};
use ptr_hash::{CompactPtrHash, DefaultPtrHash, PtrHashParams};
use std::hint::black_box;
use std::process::Command;
use std::time::Instant;
use xorf::Filter;

pub const CHILD_FLAG: &str = "--build-one";
const ROUNDS: usize = 5;

/// A name, and a build that returns whether the result holds the first key.
type Build = (&'static str, fn(&Vec<u64>) -> bool);

fn filter(builder: Builder<u64>, keys: &[u64]) -> bool {
    builder.bits(8).keys(keys).build_filter().is_ok_and(|filter| filter.contains(&keys[0]))
}

fn perfect_hash(goal: Optimize, keys: &[u64]) -> bool {
    Builder::<u64>::new()
        .optimize(goal)
        .keys(keys)
        .build_perfect_hash()
        .is_ok_and(|hash| hash.index(&keys[0]) < keys.len())
}

const BUILDS: [Build; 9] = [
    ("our 8-bit filter", |keys| filter(Builder::new(), keys)),
    ("our 8-bit filter, one thread", |keys| filter(Builder::new().threads(1), keys)),
    ("our 8-bit filter, for size", |keys| filter(Builder::new().optimize(Optimize::Size), keys)),
    ("xorf BinaryFuse8", |keys| {
        xorf::BinaryFuse8::try_from(keys).is_ok_and(|filter| filter.contains(&keys[0]))
    }),
    ("our perfect hash", |keys| perfect_hash(Optimize::Speed, keys)),
    ("ptr_hash", |keys| {
        <DefaultPtrHash>::new(keys, PtrHashParams::default()).index(&keys[0]) < keys.len()
    }),
    ("our perfect hash, for size", |keys| perfect_hash(Optimize::Size, keys)),
    ("PHast", |keys| crate::phast::build(keys).get(&keys[0]) < keys.len()),
    ("ptr_hash, compact", |keys| {
        <CompactPtrHash>::new(keys, PtrHashParams::default_compact()).index(&keys[0]) < keys.len()
    }),
];

/// Prints the seconds and the peak kibibytes of one build.
pub fn child(name: &str, count: usize) {
    let (keys, (_, build)) = (
        keys::integers("random", count),
        BUILDS.iter().find(|build| build.0 == name).expect("a known build"),
    );
    let start = Instant::now();
    assert!(build(black_box(&keys)), "{name} lost a key");
    let seconds = start.elapsed().as_secs_f64();
    let status = std::fs::read_to_string("/proc/self/status").expect("Linux");
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).expect("a peak");
    println!("{seconds} {}", peak.trim_end_matches("kB"));
}

fn measure(name: &str, count: usize) -> (f64, f64) {
    let this = std::env::current_exe().expect("this program's path");
    let output =
        Command::new(this).args([CHILD_FLAG, name, &count.to_string()]).output().expect("a child");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let numbers: Vec<f64> =
        String::from_utf8_lossy(&output.stdout).split_whitespace().flat_map(str::parse).collect();
    (numbers[0], numbers[1] / 1024.0)
}

pub fn run(report: &Report) {
    let mut best = [[(f64::MAX, 0.0); 2]; BUILDS.len()];
    for _ in 0..ROUNDS {
        for ((name, _), best) in BUILDS.iter().zip(&mut best) {
            for (count, best) in [1_000_000, 10_000_000].into_iter().zip(best) {
                let (seconds, mebibytes) = measure(name, count);
                *best = (best.0.min(seconds), mebibytes);
            }
        }
    }
    let row = |((name, _), [small, large]): (&Build, [(f64, f64); 2])| -> Row {
        let cell = |(seconds, mebibytes): (f64, f64)| {
            format!("{:.0} ms, {mebibytes:.0} MiB", 1e3 * seconds)
        };
        (name.to_string(), cells([("a million", cell(small)), ("ten million", cell(large))]))
    };
    report.table(
        "builder",
        "random integers",
        &BUILDS.iter().zip(best).map(row).collect::<Vec<_>>(),
    );
}
