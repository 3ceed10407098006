//! What the compiler makes of a lookup in a user's crate. Speed rests on this, and no answer shows it.

#[path = "common/user_crate.rs"]
mod user_crate;

use std::fs;
use user_crate::Crate;

#[test]
fn unoptimised_lookups_cost_their_caller_little_stack() {
    let user = Crate::new("recursive", 2024, "phf_filter = { LIBRARY }");
    user.write("src/main.rs", include_str!("data/recursion.rs"));
    for command in ["run", "run --config profile.dev.package.phf_filter_runtime.opt-level=3"] {
        let frame: usize = user.cargo(command).parse().unwrap();
        assert!(frame <= 16 * 48, "16 lookups take {frame} bytes under `{command}`");
    }
}

#[test]
fn optimised_lookups_of_integers_make_no_call_even_from_another_crate() {
    let library = "use phf_filter::*;
        pub static SCATTERED: Filter<u64> = phf_filter![1..=300, 90_001, 7_310_985_264];
        pub static DENSE: Filter<u64> = phf_filter![1, 2, 4, 7, 8];
        pub static STRIDED: Filter<u64> = phf_filter![0, 4096, 8192, 12288];
        pub static CODES: Map<u64, u8> = phf_map! { 1 => 1, 90_001 => 2, 7_310_985 => 3 };
        pub static OTHER_CODES: Map<u64, u8> = phf_map! { 1..=9 => 1, 80_001 => 2, 6_310_985 => 3 };
        pub static SLOTS: PerfectHash<u64> = phf_hash![1..=300, 90_001];
        pub static OTHER_SLOTS: PerfectHash<u64> = phf_hash![1..=400, 7_310_985_264];";
    Crate::new("integers", 2024, "phf_filter = { LIBRARY }").write("src/lib.rs", library);
    // rustc inlines least into a closure so marked, and LLVM most where a function has one caller.
    let callers = "use integers::*;
        macro_rules! callers { ($($name:ident: $table:ident.$method:ident $(.$then:ident)?;)*) => {$(
            #[inline(never)] pub fn $name(keys: &[u64]) -> usize {
                keys.iter().map(#[inline(always)] |key| $table.$method(key)$(.$then())?).map(usize::from).sum()
            }
        )*} }
        callers! {
            scattered: SCATTERED.contains;
            dense: DENSE.contains;
            strided: STRIDED.contains;
            code: CODES.get.is_some;
            other_code: OTHER_CODES.get.is_some;
            slot: SLOTS.index;
            other_slot: OTHER_SLOTS.index;
        }";
    let user = Crate::new("inlined", 2024, r#"integers = { path = "../integers" }"#);
    assert_eq!(calls_in(user.write("src/lib.rs", callers), "inlined"), [[""; 0]; 7]);
}

#[test]
fn optimised_lookups_in_sight_call_only_their_rare_paths() {
    let keys = |count| (0..count).map(|key| format!(r#""key{key}" => 1,"#)).collect::<String>();
    let large = |count| keys(count) + r#""a key that is too long for a row" => 2"#;
    let callers = [keys(9), large(300), large(301), large(302)].map(|entries| {
        let name = format!("get_{}", entries.len());
        format!("#[inline(never)] pub fn {name}(key: &str) -> Option<&u8> {{ phf_filter::phf_map! {{ {entries} }}.get(key) }}")
    });
    let user = Crate::new("in_sight", 2024, "phf_filter = { LIBRARY }");
    let calls = calls_in(user.write("src/lib.rs", &callers.concat()), "in_sight");
    assert!(calls.len() == 4 && calls.concat().len() >= 3, "{calls:?}");
    for call in calls.concat() {
        assert!(
            ["find_in_pool", "find_elsewhere", "find_unusual"]
                .iter()
                .any(|rare| call.contains(rare)),
            "{call}"
        );
    }
}

#[test]
fn a_map_for_size_leaves_no_handle_in_the_binary() {
    let entries: String = (0..50).map(|key| format!(r#""key{key}" => {key},"#)).collect();
    let main = format!(
        r#"fn has(key: &str) -> bool {{
            static HANDLE: phf_filter::Map<&str, u32> = phf_filter::phf_map! {{ optimize = size; {entries} }};
            HANDLE.get(key).is_some_and(|value| std::hint::black_box(*value) > 0)
        }}
        fn main() {{ print!("{{}}", std::io::stdin().lines().filter(|line| has(line.as_ref().unwrap())).count()) }}"#
    );
    let user = Crate::new("for_size", 2024, "phf_filter = { LIBRARY }");
    user.write("src/main.rs", &main).cargo("build --release");
    let path =
        user.target().join("release/for_size").with_extension(std::env::consts::EXE_EXTENSION);
    let binary = fs::read(path).unwrap();
    // A symbol's name ends in a hash, which starts so.
    assert!(!binary.windows(9).any(|name| name == b"HANDLE17h"));
}

#[test]
fn a_called_lookup_in_rows_reads_nothing_from_its_handle() {
    let keys: String = (0..300).map(|key| format!(r#""key{key:07}","#)).collect();
    let library = format!("pub static KEYS: phf_filter::Set<&str> = phf_filter::phf_set![{keys}];");
    let user = Crate::new("called", 2024, "phf_filter = { LIBRARY }");
    let functions = optimised_functions(user.write("src/lib.rs", &library), "called");
    let (head, body) = functions.iter().find(|(head, _)| head.contains("in_rows")).unwrap();
    let handle = head.rsplit_once(") ").unwrap().0.rsplit(' ').next().unwrap();
    assert!(handle.starts_with('%') && !body.contains(&format!("{handle},")), "{head}\n{body}");
}

#[cfg(all(target_arch = "x86_64", target_os = "linux"))]
#[test]
fn x86_branches_on_a_row_and_not_on_a_keyword() {
    let entries: String =
        (0..300).map(|key| format!(r#""a longer key {}" => 1,"#, key * key)).collect();
    let library = format!(
        r#"#[unsafe(no_mangle)] pub fn rows(key: &str) -> Option<&u8> {{ phf_filter::phf_map! {{ {entries} }}.get(key) }}
        #[unsafe(no_mangle)] pub fn keywords(key: &str) -> u8 {{
            *phf_filter::phf_map! {{ "if" => 1, "else" => 2, "synchronized" => 3 }}.get(key).unwrap_or(&0)
        }}"#
    );
    let user = Crate::new("assembly", 2024, "phf_filter = { LIBRARY }");
    user.write("src/lib.rs", &library).cargo("rustc --release -- --emit=asm=assembly.s");
    let code = fs::read_to_string(user.directory.join("assembly.s")).unwrap();
    let branches = |name: &str| {
        let body =
            code.split_once(&format!("\n{name}:")).unwrap().1.split_once(".cfi_endproc").unwrap().0;
        body.lines().filter(|line| line.starts_with("\tj") && !line.starts_with("\tjmp")).count()
    };
    // The keywords' one branch is on an empty text.
    assert!(branches("keywords") == 1 && branches("rows") > 3, "{code}");
}

/// The first line and the body of each function in a library's LLVM code.
fn optimised_functions(user: &Crate, name: &str) -> Vec<(String, String)> {
    user.cargo(&format!("rustc --release -- --emit=llvm-ir={name}.ll"));
    let code = fs::read_to_string(user.directory.join(format!("{name}.ll"))).unwrap();
    code.split("\ndefine ")
        .skip(1)
        .map(|rest| rest.split_once("\n}").unwrap().0.split_once('\n').unwrap())
        .map(|(head, body)| (head.to_owned(), body.to_owned()))
        .collect()
}

/// The calls in each of a library's own functions, once it is optimised.
fn calls_in(user: &Crate, name: &str) -> Vec<Vec<String>> {
    let is_call = |line: &&str| line.contains(" call ") && !line.contains("@llvm.");
    let is_code = |line: &&str| !line.starts_with(';') && !line.contains(" asm ");
    optimised_functions(user, name)
        .iter()
        .filter(|(head, _)| !head.contains("phf_filter"))
        .map(|(_, body)| body.lines().filter(is_call).filter(is_code).map(str::to_owned).collect())
        .collect()
}
