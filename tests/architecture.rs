//! The shape that `docs/architecture.md` describes.

use phf_filter::{Filter, Map, PerfectHash, Set};
use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

/// A handle has its table's header, parsed, and nothing that grows with the keys.
#[test]
fn handles_are_small() {
    assert!(size_of::<Set<&str>>().max(size_of::<Map<&str, u32>>()) <= 232);
    assert!(size_of::<Filter<&str>>().max(size_of::<PerfectHash<&str>>()) <= 224);
}

/// Each module under `folder`, as a path such as `hash::words`, with its code.
fn modules(folder: &Path, prefix: &str, found: &mut BTreeMap<String, String>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = format!("{prefix}{}", path.file_stem().unwrap().to_str().unwrap());
        if path.is_dir() {
            modules(&path, &format!("{name}::"), found);
        } else if !path.ends_with("mod.rs") && !path.ends_with("lib.rs") {
            let source = fs::read_to_string(path).unwrap();
            let code = source.lines().filter(|line| !line.trim_start().starts_with("//"));
            found.insert(name, code.collect::<String>().replace(' ', ""));
        }
    }
}

/// Whether `code` names the module, in full or in a list within braces.
fn imports(code: &str, module: &str) -> bool {
    let (folder, file) = module.split_at(module.rfind(':').map_or(0, |colon| colon + 1));
    code.split(&format!("crate::{folder}")).skip(1).any(|rest| {
        let list = rest.strip_prefix('{').and_then(|list| list.split('}').next());
        let mut names = rest.split(|char: char| !char.is_alphanumeric() && char != '_');
        match list {
            Some(list) => list.split(',').any(|name| name == file),
            None => names.next() == Some(file),
        }
    })
}

#[test]
fn imports_run_one_way() {
    for package in ["runtime", "search", "reader", "builder", "macros"] {
        let mut left = BTreeMap::new();
        modules(&Path::new(env!("CARGO_MANIFEST_DIR")).join(package).join("src"), "", &mut left);
        let is_leaf = |name: &String, left: &BTreeMap<String, String>| {
            left.keys().all(|other| other == name || !imports(&left[name], other))
        };
        assert!(left.keys().any(|name| !is_leaf(name, &left)), "no import was understood");
        while let Some(leaf) = left.keys().find(|name| is_leaf(name, &left)).cloned() {
            left.remove(&leaf);
        }
        assert!(left.is_empty(), "a circle of imports in {package}: {:?}", left.keys());
    }
}

fn runtime_modules() -> BTreeMap<String, String> {
    let mut found = BTreeMap::new();
    modules(&Path::new(env!("CARGO_MANIFEST_DIR")).join("runtime/src"), "", &mut found);
    found
}

#[test]
fn each_folder_of_the_runtime_uses_only_those_before_it() {
    let folders = ["key", "format", "quick", "tables", "expansion"];
    for (name, code) in runtime_modules() {
        let later =
            folders.iter().skip_while(|folder| !name.starts_with(&format!("{folder}::"))).skip(1);
        for folder in later {
            assert!(!code.contains(&format!("usecrate::{folder}::")), "{name} uses {folder}");
        }
    }
}

/// The crate denies `unsafe`, and `quick/mod.rs` allows it for that folder.
#[test]
fn outside_the_tuned_lookups_only_the_handle_is_unsafe() {
    let allowed =
        runtime_modules().into_iter().filter(|(_, code)| code.contains("allow(unsafe_code)"));
    assert_eq!(
        Vec::from_iter(allowed.map(|(name, _)| name)),
        ["tables::atomic_values", "tables::storage", "tables::table", "tables::value_slice"]
    );
}
