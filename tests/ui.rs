//! Each mistake gets one error, on its token. `TRYBUILD=overwrite` records new messages.

#[test]
fn compile_errors() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}

#[test]
fn each_mistake_gets_one_error() {
    let files = std::fs::read_dir("tests/ui").unwrap().map(|entry| entry.unwrap().path());
    for source in files.filter(|path| path.extension().is_some_and(|extension| extension == "rs")) {
        let output = std::fs::read_to_string(source.with_extension("stderr")).unwrap();
        let reports =
            output.lines().filter(|line| line.starts_with("error") || line.starts_with("warning"));
        assert_eq!(reports.count(), 1, "{source:?}");
    }
}
