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
        pub static SLOTS: PerfectHash<u64> = phf_hash![1..=300, 90_001];
        pub static OTHER_SLOTS: PerfectHash<u64> = phf_hash![1..=400, 7_310_985_264];";
    Crate::new("integers", 2024, "phf_filter = { LIBRARY }").write("src/lib.rs", library);
    // rustc inlines least into a closure so marked, and LLVM most where a function has one caller.
    let callers = "use integers::*;
        macro_rules! callers { ($($name:ident: $table:ident.$method:ident;)*) => {$(
            #[inline(never)] pub fn $name(keys: &[u64]) -> usize {
                keys.iter().map(#[inline(always)] |key| $table.$method(key)).map(usize::from).sum()
            }
        )*} }
        callers! {
            scattered: SCATTERED.contains;
            dense: DENSE.contains;
            strided: STRIDED.contains;
            slot: SLOTS.index;
            other_slot: OTHER_SLOTS.index;
        }";
    let user = Crate::new("inlined", 2024, r#"integers = { path = "../integers" }"#);
    assert_eq!(calls_in(user.write("src/lib.rs", callers), "inlined"), [[""; 0]; 5]);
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
        assert!(call.contains("check_elsewhere"), "{call}");
    }
}

#[test]
fn a_called_lookup_in_rows_reads_only_its_image_from_the_handle_and_knows_its_range() {
    let keys: String = (0..300).map(|key| format!(r#""key{key:07}","#)).collect();
    let library = format!("pub static KEYS: phf_filter::Set<&str> = phf_filter::phf_set![{keys}];");
    let user = Crate::new("called", 2024, "phf_filter = { LIBRARY }");
    let functions = optimised_functions(user.write("src/lib.rs", &library), "called");
    let (_, body) = functions.iter().find(|(head, _)| head.contains("find_text")).unwrap();
    assert_eq!(body.matches("ptr %source").count(), 1, "{body}");
    assert!(body.lines().any(|line| line.contains("@bcmp") && line.contains(" 10)")), "{body}");
}

#[test]
fn a_filter_of_one_length_branches_on_no_other() {
    let keys: String = (100..400).map(|key| format!(r#""{key}","#)).collect();
    let library =
        format!("pub static KEYS: phf_filter::Filter<&str> = phf_filter::phf_filter![{keys}];");
    let user = Crate::new("codes", 2024, "phf_filter = { LIBRARY }");
    let functions = optimised_functions(user.write("src/lib.rs", &library), "codes");
    let (_, body) = functions.iter().find(|(head, _)| head.contains("find_text")).unwrap();
    assert_eq!(body.matches("br i1").count(), 1, "{body}");
}

#[cfg(all(target_arch = "x86_64", target_os = "linux"))]
#[test]
fn x86_calls_through_a_register_and_reads_a_value_without_waiting_for_its_row() {
    let entries: String =
        (0..300).map(|key| format!(r#""a longer key {}" => 1,"#, key * key)).collect();
    let pooled = "a key that is much too long to have room in a row";
    let library = format!(
        "#[unsafe(no_mangle)] pub fn in_sight(key: &str) -> Option<&u8> {{ phf_filter::phf_map! {{ {entries} {pooled:?} => 2 }}.get(key) }}
        #[unsafe(no_mangle)] pub fn by_reference(set: &phf_filter::Set<&str>, key: &str) -> bool {{ set.contains(key) }}"
    );
    let user = Crate::new("assembly", 2024, "phf_filter = { LIBRARY }");
    user.write("src/lib.rs", &library).cargo("rustc --release -- --emit=asm=assembly.s");
    let code = fs::read_to_string(user.directory.join("assembly.s")).unwrap();
    let body = |name: &str| {
        code.split_once(&format!("\n{name}:")).unwrap().1.split_once(".cfi_endproc").unwrap().0
    };
    assert!(body("by_reference").contains("callq\t*%r"), "{}", body("by_reference"));
    let member = body("in_sight").split_once("retq").unwrap().0;
    assert!(!member.contains("\tset") && !member.contains("\tcmov"), "{member}");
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
