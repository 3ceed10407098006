//! Writes the peers' tables and their contenders for every key set, and compiles gperf's C.

use harness::keys::{
    self, INTEGER_COUNTS, INTEGER_PATTERNS, LONG_KEYWORDS, MOST_ARMS, OTHER_SCRIPTS, TEXT_SETS,
    compiled, literals,
};
use std::fmt::Write;
use std::process::Command;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

fn main() -> Result<()> {
    let out = std::env::var("OUT_DIR")?;
    let [mut text, mut integers] = [const { String::new() }; 2];
    println!("cargo::rerun-if-env-changed=BENCH_LINT_ONLY");
    for set in compiled(&TEXT_SETS).chain([LONG_KEYWORDS]) {
        let keys = keys::text(set);
        writeln!(text, r#"("exact", {set:?}) => vec![{}],"#, exact(&out, set, &keys)?.join(",\n"))?;
        writeln!(text, r#"("map", {set:?}) => vec![{}],"#, maps(&keys, "").join(",\n"))?;
        writeln!(
            text,
            r#"("caseless", {set:?}) => vec![{}],"#,
            maps(&keys::caseless(&keys), "_ignore_case").join(",\n")
        )?;
    }
    for set in compiled(&OTHER_SCRIPTS) {
        writeln!(text, r#"("unicode", {set:?}) => vec![{}],"#, unicase_map(&keys::text(set)))?;
    }
    for pattern in compiled(&INTEGER_PATTERNS) {
        for count in &INTEGER_COUNTS[..2] {
            writeln!(
                integers,
                r#"({pattern:?}, "{count}") => vec![{}],"#,
                integer_sets(&keys::integers(pattern, *count)).join(",\n")
            )?;
        }
    }
    let function = |name, query, arms| {
        format!(
            "pub fn {name}(group: &str, set: &str) -> Vec<Contender<'static, {query}>> {{ match (group, set) {{ {arms} _ => vec![] }} }}\n"
        )
    };
    Ok(std::fs::write(
        format!("{out}/peers.rs"),
        function("text", "Text", text) + &function("integers", "u64", integers) + &characters(),
    )?)
}

fn characters() -> String {
    let (entries, arms) = (keys::entries(&keys::characters()), keys::arms(&keys::characters()));
    format!(
        r#"pub fn characters() -> Vec<Contender<'static, char>> {{
            static M: phf::Map<char, u32> = phf::phf_map! {{ {entries} }};
            vec![contender!("phf", |q: char| M.get(&q)), contender!("match", |q: char| match q {{ {arms} }})]
        }}"#
    )
}

fn text(name: &str, lookup: String) -> String {
    format!("contender!({name:?}, |q: Text| {{ let q = q.get(); {lookup} }})")
}

fn exact(out: &str, set: &str, keys: &[String]) -> Result<Vec<String>> {
    let (list, borrowed) = (literals(keys, ","), Vec::from_iter(keys.iter().map(String::as_str)));
    let quick = quickphf_codegen::build_set(&borrowed);
    let mut contenders = vec![
        text("hashify", format!("hashify::set!(q.as_bytes(), {list})")),
        text("phf", format!("static S: phf::Set<&str> = phf::phf_set![{list}]; S.contains(q)")),
        text("quickphf", format!("static S: quickphf::PhfSet<&str> = {quick}; S.contains(&q)")),
        if keys.len() > 10_000 {
            format!("frozen_at_run_time({set:?})")
        } else {
            text(
                "frozen",
                format!(
                    "frozen_collections::fz_string_set!(static S: T<&'static str>, {{ {list} }}); S.contains(&q)"
                ),
            )
        },
    ];
    if keys.len() <= MOST_ARMS {
        contenders.push(text("match", format!("matches!(q, {})", literals(keys, "|"))));
        contenders.push(gperf(out, set, keys)?);
    }
    Ok(contenders)
}

fn maps(keys: &[String], suffix: &str) -> Vec<String> {
    let (entries, arms) = (keys::entries(keys), keys::arms(keys));
    let mut contenders =
        vec![text("hashify", format!("hashify::map{suffix}!(q.as_bytes(), u32, {entries})"))];
    contenders.push(text("phf", if suffix.is_empty() {
        format!("static M: phf::Map<&str, u32> = phf::phf_map! {{ {entries} }}; M.get(q)")
    } else {
        let entries: String = keys.iter().zip(1..).map(|(key, value)| format!("UniCase::ascii({key:?}) => {value}u32,")).collect();
        format!("static M: phf::Map<UniCase<&str>, u32> = phf::phf_map! {{ {entries} }}; M.get(&UniCase::ascii(q))")
    }));
    if keys.len() <= MOST_ARMS {
        contenders.push(text(
            "hashify fnc_map!",
            format!("hashify::fnc_map{suffix}!(q.as_bytes(), {arms})"),
        ));
        if suffix.is_empty() {
            contenders.push(text("match", format!("match q {{ {arms} }}")));
        }
    }
    contenders
}

fn unicase_map(keys: &[String]) -> String {
    let entry = |(key, value)| format!("UniCase::unicode({key:?}) => {value}u32,");
    let entries: String = keys.iter().zip(1..).map(entry).collect();
    text(
        "phf",
        format!(
            "static M: phf::Map<UniCase<&str>, u32> = phf::phf_map! {{ {entries} }}; M.get(&UniCase::new(q))"
        ),
    )
}

fn integer_sets(keys: &[u64]) -> Vec<String> {
    let (list, quick) = (literals(keys, "u64,") + "u64", quickphf_codegen::build_set(keys));
    // Inlined into a loop, a long `match` takes LLVM many minutes.
    let inline = if keys.len() > MOST_ARMS { "never" } else { "always" };
    let lookups = [
        ("phf", format!("static S: phf::Set<u64> = phf::phf_set![{list}]; S.contains(&q)")),
        ("quickphf", format!("static S: quickphf::PhfSet<u64> = {quick}; S.contains(&q)")),
        (
            "frozen",
            format!(
                "frozen_collections::fz_scalar_set!(static S: T<u64>, {{ {list} }}); S.contains(&q)"
            ),
        ),
        (
            "match",
            format!(
                "#[inline({inline})] fn has(q: u64) -> bool {{ matches!(q, {}) }} has(q)",
                literals(keys, "|")
            ),
        ),
    ];
    lookups
        .iter()
        .map(|(name, lookup)| format!("contender!({name:?}, |q: u64| {{ {lookup} }})"))
        .collect()
}

/// The timing loop is in C too, so that the lookup is inlined there.
fn gperf(out: &str, set: &str, keys: &[String]) -> Result<String> {
    let (input, source) = (format!("{out}/{set}.gperf"), format!("{out}/{set}.c"));
    std::fs::write(&input, literals(keys, "\n") + "\n")?;
    let tries =
        if keys.len() < 1000 { "--multiple-iterations=10" } else { "--multiple-iterations=1" };
    let generated = Command::new("gperf")
        .args(["--compare-lengths", "--readonly-tables", "--includes", tries, &input])
        .output()?;
    assert!(generated.status.success(), "gperf failed on {set}");
    let lookup = String::from_utf8(generated.stdout)?
        .replace("const char *\nin_word_set", "static inline const char *\nin_word_set");
    std::fs::write(
        &source,
        format!(
            "#include <stdint.h>\n{lookup}\n#define SUM sum_{set}\n{}",
            include_str!("src/sum.c")
        ),
    )?;
    cc::Build::new().file(source).warnings(false).compile(set);
    Ok(format!(
        r#"{{
            unsafe extern "C" {{ fn sum_{set}(queries: *const Text, count: usize, branching: bool) -> u64; }}
            Contender {{ name: "gperf", run: Box::new(|q: &[Text], branching| unsafe {{ sum_{set}(q.as_ptr(), q.len(), branching) }}) }}
        }}"#
    ))
}
