//! What a table adds to a stripped release binary: bytes, code, relocations and start-up time.

use crate::report::{Report, Row, cells, count};
use crate::scratch::{Scratch, our_table};
use harness::keys::{self, MOST_ARMS, TEXT_SETS, entries, literals};
use std::process::{Command, Stdio};
use std::time::Instant;

/// The program with no table.
const NO_TABLE: &str = "!q.is_empty()";

fn our_map(options: &str, keys: &[String]) -> String {
    our_table("Map<&str, u32>", "map", &format!("{options} {}", entries(keys)))
}

fn hashify_map(keys: &[String]) -> String {
    format!("hashify::map!(q.as_bytes(), u32, {}).is_some_and(|value| *value > 0)", entries(keys))
}

fn match_map(keys: &[String]) -> String {
    format!("std::hint::black_box(match q {{ {} _ => 0 }}) > 0", entries(keys))
}

/// A function for each lookup, and a call of each.
fn any_of(lookups: impl Iterator<Item = String>) -> String {
    let calls = lookups.map(|lookup| {
        format!("({{ #[inline(never)] fn one(q: &str) -> bool {{ {lookup} }} one(q) }})")
    });
    calls.collect::<Vec<_>>().join(" | ")
}

pub fn sizes(report: &Report) {
    let (ours, hashify) = (Scratch::ours(), Scratch::hashify());
    let empty = ours.build(NO_TABLE, &keys::text("rust")).bytes;
    let added = |scratch: &Scratch, lookup: &str, keys: &[String]| {
        scratch.build(lookup, keys).bytes - empty
    };
    let row = |label: String, tables: &[&[String]]| -> Row {
        let keys = tables.concat();
        let maps = |scratch, map: &dyn Fn(&[String]) -> String| {
            let lookup = if let [keys] = tables {
                map(keys)
            } else {
                any_of(tables.iter().map(|keys| map(keys)))
            };
            added(scratch, &lookup, &keys)
        };
        let own: u64 = keys.iter().map(|key| key.len() as u64).sum();
        let small = maps(&ours, &|keys| our_map("optimize = size;", keys));
        let mut row = cells([
            ("keys' bytes", count(own as usize)),
            ("Map", count(maps(&ours, &|keys| our_map("", keys)) as usize)),
            ("hashify", count(maps(&hashify, &hashify_map) as usize)),
            ("Map, for size", count(small as usize)),
        ]);
        if tables[0].len() <= MOST_ARMS {
            row.push(("match".to_owned(), count(maps(&ours, &match_map) as usize)));
        } else {
            let filter =
                our_table("Filter<&str>", "filter", r#"optimize = size, file = "keys.txt""#);
            let [map, filter] = [small - 4 * keys.len() as u64, added(&ours, &filter, &keys)]
                .map(|bytes| (bytes - own) as f64 / keys.len() as f64);
            row.push((
                "for size, more a key: Map / Filter".to_owned(),
                format!("{map:.1} / {filter:.1}"),
            ));
        }
        (label, row)
    };
    let mut rows = Vec::from(TEXT_SETS.map(|set| {
        let keys = keys::text(set);
        row(format!("{} {}", count(keys.len()), keys::title(set)), &[&keys])
    }));
    let mut words = keys::text("words");
    fastrand::Rng::with_seed(5).shuffle(&mut words);
    rows.push(row("50 maps of 12 words".to_owned(), &Vec::from_iter(words.chunks(12).take(50))));
    report.table("binary-size", "bytes added", &rows);

    let row = |longest_run: u32| -> Row {
        let (mut random, mut id, mut ids) = (fastrand::Rng::with_seed(5), 0u32, Vec::new());
        while ids.len() < 100_000 {
            id += random.u32(2..10_000);
            ids.extend((0..random.u32(1..=longest_run)).map(|_| {
                id += 1;
                id.to_string()
            }));
        }
        let cell = |options: &str| {
            let lookup = format!(
                r#"static T: phf_filter::Set<u32> = phf_filter::phf_set! {{ {options} file = "keys.txt", key_type = u32 }};
                   T.contains(&q.parse().unwrap_or(0))"#
            );
            format!("{:.1}", added(&ours, &lookup, &ids) as f64 / ids.len() as f64)
        };
        (
            format!("runs of 1 to {longest_run}"),
            cells([("Set", cell("")), ("Set, for size", cell("optimize = size,"))]),
        )
    };
    report.table("integer-size", "100,000 ids, bytes a key", &[4, 40].map(row));
}

pub fn code(report: &Report) {
    const SITES: u64 = 20;
    let (ours, phf, words) = (Scratch::ours(), Scratch::phf(), keys::text("more words"));
    let code = |scratch: &Scratch, lookup: &str, keys: &[String]| {
        scratch.build(lookup, keys);
        scratch.section(".text")
    };
    let empty = code(&ours, NO_TABLE, &words[..1]);
    let row = |size: usize| -> Row {
        let keys: Vec<String> =
            words.iter().step_by(words.len() / size).take(size).cloned().collect();
        let seen =
            code(&ours, &our_table("Set<&str>", "set", r#"file = "keys.txt""#), &keys) - empty;
        let site = |scratch, table: String| {
            // The salt keeps the compiler from merging the functions.
            let sites = |sites| {
                let one = |salt| format!("std::hint::black_box((&T, {salt})).0.contains(q)");
                code(scratch, &format!("static T: {table}; {}", any_of((0..sites).map(one))), &keys)
            };
            ((sites(1 + SITES) - sites(1)) / SITES).to_string()
        };
        let mut row = cells([
            ("a table in sight", count(seen as usize)),
            (
                "each call through a reference",
                site(
                    &ours,
                    r#"phf_filter::Set<&str> = phf_filter::phf_set! { file = "keys.txt" }"#
                        .to_owned(),
                ),
            ),
        ]);
        if size <= 1000 {
            let table = format!("phf::Set<&str> = phf::phf_set![{}]", literals(&keys, ","));
            row.push(("the same, phf".to_owned(), site(&phf, table)));
        }
        (format!("{} words", count(size)), row)
    };
    report.table("code-size", "bytes of code", &[10, 1000, 100_000].map(row));
}

pub fn start(report: &Report) {
    /// The size of an ELF relocation.
    const RELOCATION: u64 = 24;
    let (ours, words) = (Scratch::ours(), keys::text("more words"));
    let texts = r#"file = "texts.csv", value_column = 2, header = false"#;
    let cases = [
        ("no table", NO_TABLE.to_owned()),
        ("TextMap", our_table("TextMap<&str>", "text_map", texts)),
        ("Map of `&str`", our_table("Map<&str, &str>", "map", texts)),
    ];
    let row = |keys: &[String]| -> Row {
        let rows: String =
            keys.iter().map(|key| format!("{key},{}\n", key.to_uppercase())).collect();
        std::fs::write(ours.path("texts.csv"), rows).expect("a key file");
        let built = cases.each_ref().map(|(name, lookup)| {
            ours.build(lookup, keys);
            std::fs::copy(ours.binary(), ours.path(name)).expect("a copy of the program");
            ours.section(".rela.dyn") / RELOCATION
        });
        let mut best = [f64::MAX; 3];
        for index in (0..150).map(|turn| turn % cases.len()) {
            let start = Instant::now();
            let output = Command::new(ours.path(cases[index].0)).stdin(Stdio::null()).output();
            best[index] = best[index].min(start.elapsed().as_secs_f64() * 1e3);
            assert_eq!(output.expect("the program").stdout, b"0\n");
        }
        let cell = |index: usize| {
            let added = count(built[index].saturating_sub(built[0]) as usize);
            (cases[index].0.to_owned(), format!("{added}, {:.2} ms", best[index]))
        };
        (format!("{} entries", count(keys.len())), (0..cases.len()).map(cell).collect())
    };
    report.table(
        "start",
        "relocations added, time to start and exit",
        &[&words[..100], &words].map(row),
    );
}
