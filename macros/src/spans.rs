//! Where the user's tokens are.

use proc_macro2::Span;

/// `None` before Rust 1.88.
#[allow(clippy::incompatible_msrv, dead_code, unstable_name_collisions)]
pub fn line_and_column(span: Span) -> Option<String> {
    /// The span's own methods take precedence where they are stable.
    trait Unknown {
        fn line(&self) -> usize {
            0
        }
        fn column(&self) -> usize {
            0
        }
    }
    impl Unknown for proc_macro::Span {}

    let span = span.unwrap();
    (span.line() > 0).then(|| format!("line {}, column {}", span.line(), span.column()))
}
