//! Searches for a multiplier for each small set of integers, and writes its slots.

use harness::keys::{self, MOST_ARMS, SMALL_INTEGER_SETS, compiled};
use std::fmt::Write;

const TRIES: usize = 200_000;

/// A multiplier, and the fewest slots that it keeps the keys apart in, each with a key and its value.
fn search(keys: &[u32]) -> (u64, Vec<(u32, u32)>) {
    let mut random = fastrand::Rng::with_seed(1);
    let attempts = (keys.len().ilog2() + 1..).flat_map(|bits| std::iter::repeat_n(bits, TRIES));
    let mut last_try = vec![usize::MAX; 1 << 16];
    for (attempt, bits) in attempts.enumerate() {
        let multiplier = random.u64(..) | 1;
        let slot = |key: u32| (u64::from(key).wrapping_mul(multiplier) >> (64 - bits)) as usize;
        if keys.iter().all(|&key| std::mem::replace(&mut last_try[slot(key)], attempt) != attempt) {
            // An empty slot has a key that is never looked for there.
            let mut slots = vec![(keys[0], 0); 1 << bits];
            keys.iter().zip(1..).for_each(|(&key, value)| slots[slot(key)] = (key, value));
            return (multiplier, slots);
        }
    }
    unreachable!("the attempts have no end")
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-env-changed=BENCH_LINT_ONLY");
    let mut arms = String::new();
    for set in compiled(&SMALL_INTEGER_SETS) {
        let keys = keys::small_integers(set).0;
        if keys.len() > MOST_ARMS {
            continue;
        }
        let (multiplier, slots) = search(&keys);
        let (len, only_keys) = (slots.len(), Vec::from_iter(slots.iter().map(|slot| slot.0)));
        let slot =
            format!("(u64::from(q).wrapping_mul({multiplier}) >> {}) as usize", 64 - len.ilog2());
        writeln!(
            arms,
            r#"("map", {set:?}) => {{
                static SLOTS: [(u32, u32); {len}] = {slots:?};
                vec![
                    contender!("limit", |q: u32| {{ let (key, value) = &SLOTS[{slot}]; (*key == q).then_some(value) }}),
                    contender!("match", |q: u32| match q {{ {} }}),
                ]
            }}
            ("exact", {set:?}) => {{
                static SLOTS: [u32; {len}] = {only_keys:?};
                vec![contender!("limit", |q: u32| SLOTS[{slot}] == q)]
            }}"#,
            keys::arms(&keys)
        )?;
    }
    let source = format!(
        "pub fn contenders(group: &str, set: &str) -> Vec<Contender<'static, u32>> {{ match (group, set) {{ {arms} _ => vec![] }} }}"
    );
    Ok(std::fs::write(format!("{}/limit.rs", std::env::var("OUT_DIR")?), source)?)
}
