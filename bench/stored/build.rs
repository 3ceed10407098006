//! Writes the entries of the maps without keys.

use harness::keys;

fn main() -> std::io::Result<()> {
    println!("cargo::rerun-if-env-changed=BENCH_LINT_ONLY");
    let most = if std::env::var_os("BENCH_LINT_ONLY").is_some() { 9 } else { usize::MAX };
    for (name, is_whole) in [("some", false), ("all", true)] {
        let words = keys::dictionary(is_whole).0.into_iter().take(most).enumerate();
        let rows: String =
            words.map(|(index, word)| format!("{word}\t{}\n", 1 + index % 65_535)).collect();
        std::fs::write(
            format!("{}/{name}.tsv", std::env::var("OUT_DIR").expect("set by Cargo")),
            rows,
        )?;
    }
    Ok(())
}
