//! What a table costs a user's build, in time and memory.

use crate::report::{Report, Row, cells};
use crate::scratch::{Cost, READ_VALUE, Scratch, any_of, hashify_map, our_static, our_table};
use crate::summary::Job;
use harness::keys::{self, entries, literals};
use std::fs;

const ROUNDS: usize = 3;

type Case<'a> = (&'static str, &'a Scratch, String, &'a [String]);

/// The seconds that our case of this name took, beside those of the rivals' cases.
fn job(name: &str, cases: &[Case<'_>], costs: &[Cost], [ours, hashify, phf]: [&str; 3]) -> Job {
    let seconds =
        |name| costs[cases.iter().position(|case| case.0 == name).expect("a case")].seconds;
    Job::new(name, "s", seconds(ours), &[("hashify", seconds(hashify)), ("phf", seconds(phf))])
}

/// The quickest of several interleaved builds of each case.
fn best_of(cases: &[Case<'_>], before: impl Fn(&Scratch)) -> Vec<Cost> {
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

pub fn run(report: &Report) {
    let (ours, hashify, phf) = (&Scratch::ours(), &Scratch::hashify(), &Scratch::phf());
    let filter = |body: &str| our_table("Filter<&str>", "filter", body);
    let hashify_set = |list: &str| format!("hashify::set!(q.as_bytes(), {list})");
    let phf_set =
        |list: &str| format!("static T: phf::Set<&str> = phf::phf_set![{list}]; T.contains(q)");
    let our_map = |pairs: &str| our_table("Map<&str, u32>", "map", pairs);
    let phf_map = |pairs: &str| {
        format!(
            "static T: phf::Map<&str, u32> = phf::phf_map! {{ {pairs} }}; T.get(q).{READ_VALUE}"
        )
    };

    let small = &keys::text("rust")[..];
    let list = literals(small, ",");
    let (builder, codegen) = (&Scratch::our_builder(), &Scratch::phf_codegen());
    let generated = r#"static T: phf::Set<&str> = include!(concat!(env!("OUT_DIR"), "/table.rs")); T.contains(q)"#;
    let (beside_syn, syn_alone) = (&Scratch::beside_syn(true), &Scratch::beside_syn(false));
    let cases = [
        ("ours", ours, filter(&list), small),
        ("syn alone", syn_alone, "!q.is_empty()".to_owned(), small),
        ("ours beside syn", beside_syn, filter(&list), small),
        ("hashify", hashify, hashify_set(&list), small),
        ("phf", phf, phf_set(&list), small),
        ("our builder", builder, generated.to_owned(), small),
        ("phf_codegen", codegen, generated.to_owned(), small),
    ];
    let cold = best_of(&cases, |scratch| _ = fs::remove_dir_all(scratch.path("target")));
    let row = |label: &str, seconds: fn(&Cost) -> f64| -> Row {
        let cells = cases
            .iter()
            .zip(&cold)
            .map(|(case, cost)| (case.0.to_owned(), format!("{:.2}", seconds(cost))));
        (label.to_owned(), cells.collect())
    };
    let rows = [row("seconds", |cost| cost.seconds), row("CPU seconds", |cost| cost.cpu_seconds)];
    let cold_job = job(
        "compile a small table and all its dependencies",
        &cases,
        &cold,
        ["ours", "hashify", "phf"],
    );
    report.table("cold-build", "52 keywords, with all dependencies", &rows);

    let words = &keys::text("words")[..];
    let (list, pairs, file) = (literals(words, ","), entries(words), r#"file = "keys.txt""#);
    let texts: String =
        words.iter().rev().zip(words).map(|(text, key)| format!("{key},{text}\n")).collect();
    fs::write(ours.path("texts.csv"), texts).expect("a key file");
    let texts = r#"file = "texts.csv", value_column = 2, header = false"#;
    let numbered: Vec<String> = words
        .iter()
        .cycle()
        .zip(0..1_000_000)
        .map(|(word, number)| format!("{word}{}", number / words.len()))
        .collect();
    let rows: String =
        numbered.iter().zip(1..).map(|(key, value)| format!("{key},{value}\n")).collect();
    fs::write(ours.path("numbers.csv"), rows).expect("a key file");
    let numbers = r#"file = "numbers.csv", value_column = 2, value_type = u32, header = false"#;
    let hash = our_static("PerfectHash<&str>", "hash", &format!("optimize = size, {file}"))
        + "T.index(q) < T.slots()";
    let thousand = &words.iter().step_by(104).take(1000).cloned().collect::<Vec<_>>()[..];
    let constants: String = (0..)
        .zip(thousand)
        .map(|(number, key)| format!("const K{number}: &str = {key:?};\n"))
        .collect();
    let names: String = (0..thousand.len()).map(|number| format!("K{number},\n")).collect();
    // Of different sizes, so that they share no more code than real tables would.
    let mut rest = words.iter().step_by(17).cloned();
    let twenty =
        Vec::from_iter((0..20).map(|table| Vec::from_iter(rest.by_ref().take(200 + 5 * table))));
    let each = |map: &dyn Fn(&str) -> String| {
        any_of("&str", twenty.iter().map(|keys| map(&entries(keys))))
    };
    let of_twenty = &twenty.concat()[..];
    let with_filter = |lookup: &str| our_static("Filter<&str>", "filter", file) + lookup;
    let in_a_batch = "let mut found = [false]; \
        T.contains_many(std::hint::black_box(&[q][..]), &mut found); found[0]";
    let from_bytes = "phf_filter::Filter::<&str>::from_bytes(std::hint::black_box(T.as_bytes()))\
        .is_ok_and(|opened| opened.contains(q))";
    let cases = [
        ("no table", ours, "!q.is_empty()".to_owned(), words),
        ("`Filter`, literals", ours, filter(&list), words),
        ("`Filter`, file", ours, filter(file), words),
        ("`Filter`, file, `contains_many`", ours, with_filter(in_a_batch), words),
        ("`Filter`, file, `from_bytes` at run time", ours, with_filter(from_bytes), words),
        ("`Filter`, file, 8 bits", ours, filter(&format!("bits = 8, {file}")), words),
        (
            "`Filter`, file, 8 bits, for size",
            ours,
            filter(&format!("bits = 8, optimize = size, {file}")),
            words,
        ),
        ("`PerfectHash`, file, for size", ours, hash, words),
        ("`Set`, literals", ours, our_table("Set<&str>", "set", &list), words),
        ("`Set`, file", ours, our_table("Set<&str>", "set", file), words),
        ("`TextMap`, file", ours, our_table("TextMap<&str>", "text_map", texts), words),
        ("hashify set", hashify, hashify_set(&list), words),
        ("phf set", phf, phf_set(&list), words),
        ("`Map`, literals", ours, our_map(&pairs), words),
        ("hashify map", hashify, hashify_map(&pairs), words),
        ("phf map", phf, phf_map(&pairs), words),
        ("`Filter`, file of a million keys", ours, filter(file), &numbered[..]),
        ("`Map`, file of a million keys and numbers", ours, our_map(numbers), &numbered[..]),
        (
            "`Set`, only 1,000 literals",
            ours,
            our_table("Set<&str>", "set", &literals(thousand, ",")),
            thousand,
        ),
        (
            "`Set`, only 1,000 constants",
            ours,
            constants + &our_table("Set<&str>", "set", &names),
            thousand,
        ),
        ("twenty `Map`s of 200 to 300", ours, each(&our_map), of_twenty),
        ("twenty hashify maps", hashify, each(&hashify_map), of_twenty),
        ("twenty phf maps", phf, each(&phf_map), of_twenty),
    ];
    let row = |(case, cost): (&(&str, _, _, _), Cost)| -> Row {
        let (seconds, memory) = (format!("{:.2}", cost.seconds), format!("{:.0}", cost.mebibytes));
        (case.0.to_owned(), cells([("seconds", seconds), ("peak MiB", memory)]))
    };
    let costs = best_of(&cases, |_| ());
    let maps = ["`Map`, literals", "hashify map", "phf map"];
    job("compile a map of 104,334 words", &cases, &costs, maps).headline().enter();
    cold_job.headline().enter();
    report.table("build", "104,334 words", &cases.iter().zip(costs).map(row).collect::<Vec<_>>());
}
