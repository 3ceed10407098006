//! What a table adds to a stripped release binary: bytes, code, relocations and start-up time.

use crate::report::{Report, Row, cells, count};
use crate::scratch::{Scratch, any_of, hashify_map, our_table};
use crate::summary::Job;
use harness::keys::{self, MOST_ARMS, TEXT_SETS, entries, literals};
use phf_filter::builder::Builder;
use std::process::{Command, Stdio};
use std::time::Instant;

/// The program with no table.
const NO_TABLE: &str = "!q.is_empty()";

fn our_map(options: &str, keys: &[String]) -> String {
    our_table("Map<&str, u32>", "map", &format!("{options} {}", entries(keys)))
}

fn match_map(keys: &[String]) -> String {
    format!("std::hint::black_box(match q {{ {} _ => 0 }}) > 0", entries(keys))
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
                any_of("&str", tables.iter().map(|keys| map(keys)))
            };
            added(scratch, &lookup, &keys)
        };
        let own: u64 = keys.iter().map(|key| key.len() as u64).sum();
        let map = maps(&ours, &|keys| our_map("", keys));
        let theirs = maps(&hashify, &|keys| hashify_map(&entries(keys)));
        let mut row = cells([
            ("the keys alone", count(own as usize)),
            ("Map", count(map as usize)),
            ("for size", count(maps(&ours, &|keys| our_map("optimize = size;", keys)) as usize)),
            ("hashify", count(theirs as usize)),
        ]);
        if tables[0].len() <= MOST_ARMS {
            row.push(("match".to_owned(), count(maps(&ours, &match_map) as usize)));
        }
        if keys.len() > 100_000 {
            let job = format!("hold a map of {label} in a binary");
            Job::new(&job, "MB", map as f64 / 1e6, &[("hashify", theirs as f64 / 1e6)])
                .headline()
                .enter();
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
    Report::UNPUBLISHED.table("integer-size", "100,000 ids, bytes a key", &[4, 40].map(row));
}

pub fn code(_: &Report) {
    const SITES: u64 = 20;
    let (ours, phf, words) = (Scratch::ours(), Scratch::phf(), keys::text("more words"));
    let code = |scratch: &Scratch, lookup: &str, keys: &[String]| {
        scratch.build(lookup, keys);
        scratch.section(".text")
    };
    let row = |label: String, kind: &str, key: &str, keys: &[String]| -> Row {
        let (parse, query, option, list) = match key {
            "&str" => ("", "q", String::new(), literals(keys, ",")),
            _ => (
                "let q = q.parse().unwrap_or(0);",
                "&q",
                format!("key_type = {key},"),
                keys.join(&format!("{key},")) + key,
            ),
        };
        let name = kind.to_lowercase();
        let table = format!(
            r#"phf_filter::{kind}<{key}> = phf_filter::phf_{name}! {{ {option} file = "keys.txt" }}"#
        );
        let empty = format!("{parse} std::hint::black_box::<{key}>(q); true");
        let seen = format!("static T: {table}; {parse} T.contains({query})");
        let seen = code(&ours, &seen, keys) - code(&ours, &empty, keys);
        let site = |scratch, table: &str| {
            // The salt keeps the compiler from merging the functions.
            let one = |salt| format!("std::hint::black_box((&T, {salt})).0.contains({query})");
            let sites = |sites| {
                let calls = any_of(key, (0..sites).map(one));
                code(scratch, &format!("static T: {table}; {parse} {calls}"), keys)
            };
            ((sites(1 + SITES) - sites(1)) / SITES).to_string()
        };
        let mut row = cells([
            ("a table in sight", count(seen as usize)),
            ("each call through a reference", site(&ours, &table)),
        ]);
        if keys.len() <= 1000 {
            let table = format!("phf::Set<{key}> = phf::phf_set![{list}]");
            row.push(("the same, phf".to_owned(), site(&phf, &table)));
        }
        (label, row)
    };
    let mut rows = Vec::from([10, 1000, 100_000].map(|size| {
        let keys = Vec::from_iter(words.iter().step_by(words.len() / size).take(size).cloned());
        row(format!("a `Set` of {} words", count(size)), "Set", "&str", &keys)
    }));
    let cubes = Vec::from_iter((1..=1000u32).map(|root| root.pow(3).to_string()));
    rows.push(row("a `Filter` of 1,000 integers".to_owned(), "Filter", "u32", &cubes));
    Report::UNPUBLISHED.table("code-size", "bytes of code", &rows);
}

/// What a program pays for opening a filter at run time, of a layout that it cannot know.
pub fn opening(report: &Report) {
    let (ours, keys) = (Scratch::ours(), keys::text("rust"));
    let filter = Builder::<&str>::new().keys(&keys).build_filter().expect("distinct keys");
    std::fs::write(ours.path("table.bin"), filter.as_bytes()).expect("a table file");
    let read = format!("let bytes = std::fs::read({:?}).unwrap();", ours.path("table.bin"));
    let lookups = [
        format!("{read} !bytes.is_empty() && !q.is_empty()"),
        format!(
            "{read} phf_filter::Filter::<&str>::from_bytes(&bytes).is_ok_and(|opened| opened.contains(q))"
        ),
    ];
    let builds = [(); 5].map(|()| lookups.each_ref().map(|lookup| ours.build(lookup, &keys)));
    let [without, with] =
        [0, 1].map(|at| builds.iter().map(|costs| costs[at].seconds).fold(f64::MAX, f64::min));
    let row = cells([
        ("bytes added", count((builds[0][1].bytes - builds[0][0].bytes) as usize)),
        ("build time, over a program without", format!("{:.1}x", with / without)),
    ]);
    report.table("opening", "at run time", &[("`from_bytes` and `contains`".to_owned(), row)]);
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
