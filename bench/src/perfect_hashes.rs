//! Minimal perfect hashes beside PHast and ptr_hash's two minimal variants.

use crate::race::{Answers, race};
use crate::report::{Report, count};
use crate::summary::Job;
use dyn_size_of::GetSize;
use harness::queries::{self, Load, SUMMING};
use harness::{contender, keys};
use phf_filter::builder::{Builder, Optimize};
use ptr_hash::{CompactPtrHash, DefaultPtrHash, PtrHashParams};

pub fn run(report: &Report) {
    let mut rows = Vec::new();
    for size in [10_000, 100_000, 1_000_000, 10_000_000] {
        let keys = keys::integers("random", size);
        let ours = |goal| {
            Builder::<u64>::new()
                .optimize(goal)
                .keys(&keys)
                .build_perfect_hash()
                .expect("distinct keys")
        };
        let (fast, small) = (ours(Optimize::Speed), ours(Optimize::Size));
        let default = <DefaultPtrHash>::new(&keys, PtrHashParams::default());
        let compact = <CompactPtrHash>::new(&keys, PtrHashParams::default_compact());
        let phast = crate::phast::build(&keys);
        let total = |(pilots, remap): (f64, f64)| pilots + remap;
        let bits = [
            fast.bits_per_key(),
            total(default.bits_per_element()),
            small.bits_per_key(),
            8.0 * phast.size_bytes() as f64 / size as f64,
            total(compact.bits_per_element()),
        ];
        let contenders = [
            contender!("ours", |q: u64| fast.index(&q)),
            contender!("ptr_hash", |q: u64| default.index(&q)),
            contender!("ours, for size", |q: u64| small.index(&q)),
            contender!("PHast", |q: u64| phast.get(&q)),
            contender!("ptr_hash, compact", |q: u64| compact.index(&q)),
        ];
        for contender in &contenders {
            let mut indexes: Vec<u64> =
                keys.iter().map(|&key| (contender.run)(&[key], false)).collect();
            indexes.sort_unstable();
            assert!(
                indexes.into_iter().eq(0..size as u64),
                "{} is not minimal and perfect",
                contender.name
            );
        }
        let times = race(
            &contenders,
            &queries::integers(&keys, Load { hits: 1.0, ..SUMMING }),
            false,
            &Answers::Checked,
        );
        if size == 1_000_000 {
            let job = "index one of a million keys with a perfect hash";
            Job::of_lookups(job, std::slice::from_ref(&times), "ours").enter();
            let rivals = [("PHast", bits[3]), ("ptr_hash, compact", bits[4])];
            Job::new("store that hash as small as it goes, per key", "bits", bits[2], &rivals)
                .enter();
        }
        let cells = times.iter().zip(bits).map(|(&(name, time), bits)| {
            (name.to_owned(), format!("{time:.2} ns, {bits:.2} bits"))
        });
        rows.push((count(size), cells.collect()));
    }
    report.table("hashes", "random integers", &rows);
}
