//! Writes our tables and their contenders for every key set.

use harness::keys::{
    self, INTEGER_COUNTS, INTEGER_PATTERNS, LONG_KEYWORDS, MOST_ARMS, MOST_WITH_CONSTANTS,
    OTHER_SCRIPTS, SMALL_INTEGER_SETS, TEXT_SETS, compiled,
};
use std::collections::BTreeMap;

/// Generated source: the statics, and for each function or macro its contenders by group and set.
#[derive(Default)]
struct Source {
    statics: Vec<String>,
    contenders: BTreeMap<&'static str, BTreeMap<(String, String), Vec<String>>>,
}

impl Source {
    /// Declares a table, and gives its name.
    fn table(&mut self, kind: &str, invocation: String) -> String {
        let name = format!("TABLE_{}", self.statics.len());
        self.statics.push(format!("pub static {name}: {kind} = {invocation};\n"));
        name
    }

    fn add(&mut self, function: &'static str, case: (&str, &str), name: &str, lookup: String) {
        let contenders = self.contenders.entry(function).or_default();
        contenders
            .entry((case.0.to_owned(), case.1.to_owned()))
            .or_default()
            .push(format!("harness::contender!({name:?}, {lookup})"));
    }

    /// Adds a table's contenders from this crate and, through a macro, from the one that calls it.
    fn add_near_and_far(&mut self, case: (&str, &str), name: &str, table: &str, method: &str) {
        self.add("local", case, name, format!("|q: Text| {table}.{method}(&q)"));
        self.add(
            "remote",
            case,
            "other crate",
            format!("|q: harness::Text| $crate::{table}.{method}(&q)"),
        );
    }

    /// Adds a table's plain lookup in a function that is never inlined.
    fn add_called(&mut self, case: (&str, &str), table: &str, method: &str, answer: &str) {
        let function = format!("fn call(key: &str) -> {answer} {{ {table}.{method}(key) }}");
        let lookup = format!("|q: Text| {{ #[inline(never)] {function} call(q.get()) }}");
        self.add("local", case, "called", lookup);
    }

    fn text_set(&mut self, set: &str) {
        let keys = keys::text(set);
        let file = key_file(set, keys.join("\n"));
        for (group, options) in [("exact", ""), ("approximate", "bits = 8,")] {
            let table = self.table("Filter<&str>", format!("phf_filter! {{ {options} {file} }}"));
            self.add_near_and_far((group, set), "Filter", &table, "contains");
            if group == "exact" {
                self.add_called((group, set), &table, "contains", "bool");
            }
        }
        for (group, name, kind, invocation) in [
            ("exact", "Set", "Set<&str>", "phf_set! {"),
            ("exact", "Filter, for size", "Filter<&str>", "phf_filter! { optimize = size,"),
            ("approximate", "for size", "Filter<&str>", "phf_filter! { optimize = size, bits = 8,"),
        ] {
            let table = self.table(kind, format!("{invocation} {file} }}"));
            self.add("local", (group, set), name, format!("|q: Text| {table}.contains(&q)"));
        }
        for (group, options, keys) in
            [("map", "", keys.clone()), ("caseless", "ignore_case = true;", keys::caseless(&keys))]
        {
            let entries = keys::entries(&keys);
            let table = self.table("Map<&str, u32>", format!("phf_map! {{ {options} {entries} }}"));
            self.add_near_and_far((group, set), "Map::get", &table, "get");
            if keys.len() <= MOST_ARMS {
                let lookup =
                    format!("|q: Text| phf_match!({options} q.get(), {})", keys::arms(&keys));
                self.add("local", (group, set), "phf_match!", lookup);
            }
            if group == "caseless" {
                self.folding(group, set, "unicode", &keys);
            }
            if group == "map" && keys.len() <= MOST_WITH_CONSTANTS {
                let entries = with_a_constant(&entries, " =>");
                let table = self.table("Map<&str, u32>", format!("phf_map! {{ {entries} }}"));
                self.add("local", (group, set), "constants", format!("|q: Text| {table}.get(&q)"));
            }
            if group == "map" {
                self.add_called((group, set), &table, "get", "Option<&'static u32>");
                self.contenders.entry("local").or_default().entry((group.into(), set.into())).or_default().push(format!(
                    r#"{{ let map = std::hint::black_box(&{table}); harness::contender!("reference", |q: Text| map.get(&q)) }}"#
                ));
                let small = self
                    .table("Map<&str, u32>", format!("phf_map! {{ optimize = size; {entries} }}"));
                self.add("local", (group, set), "for size", format!("|q: Text| {small}.get(&q)"));
            }
        }
    }

    fn folding(&mut self, group: &str, set: &str, name: &str, keys: &[String]) {
        let entries = keys::entries(keys);
        let table = self
            .table("Map<&str, u32>", format!("phf_map! {{ ignore_case = unicode; {entries} }}"));
        self.add("local", (group, set), name, format!("|q: Text| {table}.get(&q)"));
    }

    fn integer_set(&mut self, pattern: &str, count: usize) {
        let lines = keys::literals(&keys::integers(pattern, count), "\n");
        let file = key_file(&format!("{pattern}_{count}"), lines);
        let table = self.table("Filter<u64>", format!("phf_filter! {{ {file}, key_type = u64 }}"));
        let case = (pattern, &*count.to_string());
        self.add("local_integers", case, "Filter", format!("|q: u64| {table}.contains(&q)"));
        if count <= MOST_WITH_CONSTANTS {
            let keys = keys::literals(&keys::integers(pattern, count), "u64,");
            let table =
                self.table("Filter<u64>", format!("phf_filter![{}]", with_a_constant(&keys, ",")));
            self.add("local_integers", case, "constants", format!("|q: u64| {table}.contains(&q)"));
        }
        self.add(
            "remote_integers",
            case,
            "other crate",
            format!("|q: u64| $crate::{table}.contains(&q)"),
        );
    }

    fn small_integers(&mut self, set: &str) {
        let keys = keys::small_integers(set).0;
        let (list, entries) = (keys::literals(&keys, ","), keys::entries(&keys));
        for (group, name, kind, invocation, method) in [
            ("map", "Map::get", "Map<u32, u32>", format!("phf_map! {{ {entries} }}"), "get"),
            ("exact", "Filter", "Filter<u32>", format!("phf_filter![{list}]"), "contains"),
            ("exact", "Set", "Set<u32>", format!("phf_set![{list}]"), "contains"),
        ] {
            let table = self.table(kind, invocation);
            self.add(
                "small_integers",
                (group, set),
                name,
                format!("|q: u32| {table}.{method}(&q)"),
            );
            if name != "Set" {
                let lookup = format!("|q: u32| $crate::{table}.{method}(&q)");
                self.add("remote_small_integers", (group, set), "other crate", lookup);
            }
        }
        if keys.len() <= MOST_ARMS {
            let lookup = format!("|q: u32| phf_match!(q, {})", keys::arms(&keys));
            self.add("small_integers", ("map", set), "phf_match!", lookup);
        }
    }

    fn finish(self) -> String {
        let mut source = "use harness::{Contender, Text};\nuse phf_filter::*;\n".to_owned()
            + &self.statics.concat();
        for (function, cases) in self.contenders {
            let arms =
                cases.iter().map(|(case, all)| format!("{case:?} => vec![{}],\n", all.join(", ")));
            let arms = arms.collect::<String>() + "_ => vec![]";
            let query = match function {
                "local" => "Text",
                "local_integers" => "u64",
                "small_integers" => "u32",
                "characters" => "char",
                _ => {
                    source += &format!(
                        "#[macro_export] macro_rules! {function} {{ ($group:expr, $set:expr) => {{ match ($group, $set) {{ {arms} }} }} }}\n"
                    );
                    continue;
                }
            };
            source += &format!(
                "pub fn {function}(group: &str, set: &str) -> Vec<Contender<'static, {query}>> {{ match (group, set) {{ {arms} }} }}\n"
            );
        }
        source
    }
}

/// Hides the first key, which ends at `end`, so that the compiler must search for the whole table.
fn with_a_constant(keys: &str, end: &str) -> String {
    format!("std::convert::identity({}", keys.replacen(end, &format!("){end}"), 1))
}

fn out(name: &str) -> String {
    format!("{}/{name}", std::env::var("OUT_DIR").expect("set by Cargo"))
}

/// Writes a key file, and gives the option that reads it.
fn key_file(name: &str, lines: String) -> String {
    let path = out(&format!("{name}.txt"));
    std::fs::write(&path, lines).expect("a writable directory");
    format!("file = {path:?}")
}

fn main() -> std::io::Result<()> {
    println!("cargo::rerun-if-env-changed=BENCH_LINT_ONLY");
    let mut source = Source::default();
    for set in compiled(&TEXT_SETS).chain([LONG_KEYWORDS]) {
        source.text_set(set);
    }
    for set in compiled(&OTHER_SCRIPTS) {
        source.folding("unicode", set, "Map::get", &keys::text(set));
    }
    for pattern in compiled(&INTEGER_PATTERNS) {
        INTEGER_COUNTS.into_iter().for_each(|count| source.integer_set(pattern, count));
    }
    compiled(&SMALL_INTEGER_SETS).for_each(|set| source.small_integers(set));
    let entries = keys::entries(&keys::characters());
    let table = source.table("Map<char, u32>", format!("phf_map! {{ {entries} }}"));
    source.add(
        "characters",
        ("map", "characters"),
        "Map::get",
        format!("|q: char| {table}.get(&q)"),
    );
    std::fs::write(out("tables.rs"), source.finish())
}
