//! Writes the keys of the chart in `sizes`, for the one structure that only a macro builds.

fn main() -> std::io::Result<()> {
    let keys: String = (0..10_000).map(|key| format!("{key}\n")).collect();
    std::fs::write(
        format!("{}/integers.txt", std::env::var("OUT_DIR").expect("set by Cargo")),
        keys,
    )
}
