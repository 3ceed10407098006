//! A small program in a crate of its own, with Cargo's default profiles, that counts the members
//! among the lines of its input.

use crate::report::root;
use std::fs::{self, File};
use std::path::PathBuf;
use std::process::Command;

#[derive(Clone, Copy, Default)]
pub struct Cost {
    pub seconds: f64,
    pub cpu_seconds: f64,
    pub mebibytes: f64,
    pub bytes: u64,
}

pub struct Scratch(PathBuf);

impl Scratch {
    pub fn ours() -> Self {
        Scratch::new("ours", &format!("phf_filter = {{ path = {:?} }}", root()))
    }

    /// A crate with another macro that needs all of syn, and if `has_ours`, this library too.
    pub fn beside_syn(has_ours: bool) -> Self {
        let syn = "async-trait = \"0.1\"";
        match has_ours {
            true => Scratch::new(
                "beside-syn",
                &format!("{syn}\nphf_filter = {{ path = {:?} }}", root()),
            ),
            false => Scratch::new("syn-alone", syn),
        }
    }

    pub fn hashify() -> Self {
        Scratch::new("hashify", r#"hashify = "0.3.2""#)
    }

    pub fn ours_and_hashify() -> Self {
        Scratch::new(
            "both",
            &format!("phf_filter = {{ path = {:?} }}\nhashify = \"0.3.2\"", root()),
        )
    }

    pub fn phf() -> Self {
        Scratch::new("phf", r#"phf = { version = "0.14", features = ["macros"] }"#)
    }

    /// A crate whose build script runs `expression`, and writes it to `table.rs`.
    fn scripted(name: &str, runtime: &str, builder: &str, expression: &str) -> Self {
        let scratch = Scratch::new(name, &format!("{runtime}\n[build-dependencies]\n{builder}"));
        let script = format!(
            r#"fn main() {{
                let keys = include_str!("keys.txt").lines();
                std::fs::write(std::env::var("OUT_DIR").unwrap() + "/table.rs", {expression}).unwrap();
            }}"#
        );
        fs::write(scratch.path("build.rs"), script).expect("a build script");
        scratch
    }

    pub fn our_builder() -> Self {
        let path = |name| format!("path = {:?}", root().join(name));
        Scratch::scripted(
            "builder",
            &format!(r#"phf = {{ package = "phf_filter_runtime", {} }}"#, path("runtime")),
            &format!("phf_filter_builder = {{ {} }}", path("builder")),
            r#"phf_filter_builder::Builder::<&str>::new().crate_path("phf").keys(keys).build_set_source().unwrap()"#,
        )
    }

    pub fn phf_codegen() -> Self {
        let fill = "{ let mut set = phf_codegen::Set::new(); keys.for_each(|key| _ = set.entry(key)); set.build().to_string() }";
        Scratch::scripted("codegen", r#"phf = "0.14""#, r#"phf_codegen = "0.14""#, fill)
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.join(name)
    }

    pub fn binary(&self) -> PathBuf {
        self.path("target/release/user")
    }

    /// The size of a section of the last binary.
    pub fn section(&self, name: &str) -> u64 {
        let output = Command::new("size").arg("-A").arg(self.binary()).output().expect("binutils");
        let output = String::from_utf8_lossy(&output.stdout);
        let size = output.split_whitespace().skip_while(|word| *word != name).nth(1);
        size.and_then(|size| size.parse().ok()).expect("the section")
    }

    fn new(name: &str, dependency: &str) -> Self {
        let directory = std::env::temp_dir().join("phf_filter-bench").join(name);
        fs::create_dir_all(directory.join("src")).expect("a scratch directory");
        let manifest = format!(
            "[package]\nname = \"user\"\nedition = \"2024\"\n[dependencies]\n{dependency}\n[profile.release]\nstrip = true\n"
        );
        fs::write(directory.join("Cargo.toml"), manifest).expect("a manifest");
        Scratch(directory)
    }

    /// Builds a program in which `lookup` tells whether `q` is a member, and checks it on `keys`.
    pub fn build(&self, lookup: &str, keys: &[String]) -> Cost {
        let source = format!(
            "fn has(q: &str) -> bool {{ {lookup} }}\n\
             fn main() {{ println!(\"{{}}\", std::io::stdin().lines().filter(|line| has(line.as_ref().unwrap())).count()); }}"
        );
        fs::write(self.0.join("src/main.rs"), source).expect("a source file");
        fs::write(self.0.join("keys.txt"), keys.join("\n")).expect("a key file");
        let mut command = Command::new("/usr/bin/time");
        command
            .args(["-f", "%e %M %U %S", "cargo", "build", "--release", "--quiet"])
            .env_remove("CARGO_TARGET_DIR");
        let output = command.current_dir(&self.0).output().expect("GNU time");
        let log = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success(), "{log}");
        let numbers: Vec<f64> =
            log.lines().last().unwrap_or_default().split(' ').flat_map(str::parse).collect();

        let binary = self.binary();
        let input = File::open(self.0.join("keys.txt")).expect("the key file");
        let found = Command::new(&binary).stdin(input).output().expect("the program").stdout;
        assert_eq!(
            String::from_utf8_lossy(&found).trim(),
            keys.len().to_string(),
            "{:?} lost keys",
            self.0
        );
        Cost {
            seconds: numbers[0],
            cpu_seconds: numbers[2] + numbers[3],
            mebibytes: numbers[1] / 1024.0,
            bytes: fs::metadata(binary).expect("the binary").len(),
        }
    }
}

/// Uses a map's number. If the compiler could see that none is zero, it would leave them all out.
pub const READ_VALUE: &str = "is_some_and(|value| std::hint::black_box(*value) > 0)";

/// The body of `has` for a static of ours.
pub fn our_table(kind: &str, name: &str, body: &str) -> String {
    let method = match name {
        "map" if kind.ends_with("u32>") => &format!("get(q).{READ_VALUE}"),
        "map" | "text_map" => "get(q).is_some_and(|text| !std::hint::black_box(text).is_empty())",
        _ => "contains(q)",
    };
    format!("{} T.{method}", our_static(kind, name, body))
}

/// Declares such a static, as `T`.
pub fn our_static(kind: &str, name: &str, body: &str) -> String {
    format!("static T: phf_filter::{kind} = phf_filter::phf_{name}! {{ {body} }};")
}

/// The body of `has` for hashify's map of these entries.
pub fn hashify_map(entries: &str) -> String {
    format!("hashify::map!(q.as_bytes(), u32, {entries}).{READ_VALUE}")
}

/// A function for each lookup of a `q` of this type, and a call of each.
pub fn any_of(key: &str, lookups: impl Iterator<Item = String>) -> String {
    let calls = lookups.map(|lookup| {
        format!("({{ #[inline(never)] fn one(q: {key}) -> bool {{ {lookup} }} one(q) }})")
    });
    calls.collect::<Vec<_>>().join(" | ")
}
