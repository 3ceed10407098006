//! Writes our tables and their contenders for every key set.

use harness::keys::{self, INTEGER_COUNTS, INTEGER_PATTERNS, MOST_ARMS, TEXT_SETS, compiled};
use std::fmt::Write;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let out = std::env::var("OUT_DIR")?;
    let mut source =
        String::from("use harness::{Contender, Text, contender};\nuse phf_filter::*;\n");
    let [mut local, mut local_integers, mut remote, mut remote_integers] =
        [const { String::new() }; 4];
    let arms = |into: &mut String, group: &str, set: &str, contenders: &[String]| {
        writeln!(into, "({group:?}, {set:?}) => vec![{}],", contenders.join(", "))
    };
    let file = |name: &str, lines: String| {
        std::fs::write(format!("{out}/{name}.txt"), lines).map(|()| format!("{out}/{name}.txt"))
    };

    println!("cargo::rerun-if-env-changed=BENCH_LINT_ONLY");
    for set in compiled(&TEXT_SETS) {
        let (keys, name) = (keys::text(set), set.to_uppercase());
        let path = file(set, keys.join("\n"))?;
        for (group, options) in
            [("exact", ""), ("approximate", "bits = 8,"), ("ribbon", "bits = 8, optimize = size,")]
        {
            let table = format!("{name}_{}", group.to_uppercase());
            writeln!(
                source,
                "pub static {table}: Filter<&str> = phf_filter! {{ {options} file = {path:?} }};"
            )?;
            arms(
                &mut local,
                group,
                set,
                &[format!(r#"contender!("ours", |q: Text| {table}.contains(&q))"#)],
            )?;
            arms(
                &mut remote,
                group,
                set,
                &[format!(
                    r#"harness::contender!("ours, other crate", |q: harness::Text| $crate::{table}.contains(&q))"#
                )],
            )?;
        }
        for (group, options, keys) in
            [("map", "", keys.clone()), ("caseless", "ignore_case = true;", keys::caseless(&keys))]
        {
            let (table, entries) =
                (format!("{name}_{}", group.to_uppercase()), keys::entries(&keys));
            writeln!(
                source,
                "static {table}: Map<&str, u32> = phf_map! {{ {options} {entries} }};"
            )?;
            let mut contenders = vec![format!(
                r#"contender!("Map::get", |q: Text| *{table}.get(&q).unwrap_or(&0))"#
            )];
            if keys.len() <= MOST_ARMS {
                contenders.push(format!(r#"contender!("phf_match!", |q: Text| phf_match!({options} q.get(), {entries} _ => 0))"#));
            }
            arms(&mut local, group, set, &contenders)?;
        }
    }
    for (pattern, count) in
        compiled(&INTEGER_PATTERNS).flat_map(|pattern| INTEGER_COUNTS.map(|count| (pattern, count)))
    {
        let table = format!("{}_{count}", pattern.to_uppercase());
        let path = file(&table, keys::literals(&keys::integers(pattern, count), "\n"))?;
        writeln!(
            source,
            "pub static {table}: Filter<u64> = phf_filter! {{ file = {path:?}, key_type = u64 }};"
        )?;
        let count = count.to_string();
        arms(
            &mut local_integers,
            pattern,
            &count,
            &[format!(r#"contender!("ours", |q: u64| {table}.contains(&q))"#)],
        )?;
        arms(
            &mut remote_integers,
            pattern,
            &count,
            &[format!(
                r#"harness::contender!("ours, other crate", |q: u64| $crate::{table}.contains(&q))"#
            )],
        )?;
    }
    for (function, query, arms) in
        [("local", "Text", local), ("local_integers", "u64", local_integers)]
    {
        writeln!(
            source,
            "pub fn {function}(group: &str, set: &str) -> Vec<Contender<'static, {query}>> {{ match (group, set) {{ {arms} _ => vec![] }} }}"
        )?;
    }
    for (name, arms) in [("remote", remote), ("remote_integers", remote_integers)] {
        writeln!(
            source,
            "#[macro_export] macro_rules! {name} {{ ($group:expr, $set:expr) => {{ match ($group, $set) {{ {arms} _ => vec![] }} }} }}"
        )?;
    }
    Ok(std::fs::write(format!("{out}/tables.rs"), source)?)
}
