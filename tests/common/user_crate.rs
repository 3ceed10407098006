//! A crate that depends on this one, for a test to write and build.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");

pub struct Crate {
    pub directory: PathBuf,
    pub secret: &'static str,
}

impl Crate {
    /// `LIBRARY` in `dependencies` stands for this checkout.
    pub fn new(name: &str, edition: u32, dependencies: &str) -> Self {
        let directory = Path::new(env!("CARGO_TARGET_TMPDIR")).join("user_crates").join(name);
        _ = fs::remove_dir_all(&directory);
        fs::create_dir_all(directory.join("src")).unwrap();
        // The same versions as the tests, so that nothing needs fetching.
        fs::copy(Path::new(ROOT).join("Cargo.lock"), directory.join("Cargo.lock")).unwrap();
        let dependencies = dependencies.replace("LIBRARY", &format!("path = {ROOT:?}"));
        let user = Crate { directory, secret: "first" };
        user.write("Cargo.toml", &format!("[package]\nname = {name:?}\nedition = \"{edition}\"\n[workspace]\n[dependencies]\n{dependencies}"));
        user
    }

    pub fn write(&self, path: &str, contents: &str) -> &Self {
        fs::write(self.directory.join(path), contents).unwrap();
        self
    }

    pub fn target(&self) -> PathBuf {
        self.directory.with_file_name("target")
    }

    pub fn try_cargo(&self, arguments: &str) -> Output {
        let mut cargo = Command::new(env!("CARGO"));
        cargo
            .args(["--offline", "--quiet"])
            .args(arguments.split(' '))
            .current_dir(&self.directory);
        cargo
            .env("CARGO_TARGET_DIR", self.target())
            .env("TABLE_SECRET", self.secret)
            .output()
            .unwrap()
    }

    #[track_caller]
    pub fn cargo(&self, arguments: &str) -> String {
        let output = self.try_cargo(arguments);
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    }
}
