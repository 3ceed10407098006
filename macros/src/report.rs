//! Puts the builder's errors on the tokens that caused them.

use crate::error;
use crate::options::Settings;
use crate::spans::line_and_column;
use phf_filter_builder::internal::{CONFLICT_ADVICE, shortened};
use phf_filter_builder::{Error, Origin};
use proc_macro2::Span;

/// `key_spans` has the span of each literal key.
pub fn spanned(error: &Error, settings: &Settings, key_spans: &[Span]) -> error::Error {
    let span_of = |origin: &Origin| match origin {
        Origin::Given { position, .. } => key_spans.get(*position).copied(),
        Origin::File { path, .. } => {
            settings.files.iter().find(|(file, _)| file.path() == path).map(|&(_, span)| span)
        }
        _ => None,
    };
    let place = |origin: &Origin| {
        match origin {
            Origin::Given { .. } => span_of(origin).and_then(line_and_column),
            _ => None,
        }
        .unwrap_or_else(|| origin.to_string())
    };
    let (span, message) = match error {
        Error::DuplicateKey { key, first, second, .. } => {
            let ignoring_case = if settings.options.ignore_case { " (ignoring case)" } else { "" };
            (
                span_of(second),
                format!(
                    "duplicate key {key}{ignoring_case}, first written at {}; remove one",
                    place(first)
                ),
            )
        }
        Error::ConflictingValues { key, first, second, .. } => {
            let message = format!(
                "the key {} has one value at {} and another at {}; {CONFLICT_ADVICE}",
                shortened(key),
                place(first),
                place(second)
            );
            (span_of(second), message)
        }
        Error::InvalidOption { option, .. } => (settings.span(option), error.to_string()),
        Error::SearchFailed { .. } => (settings.span("algorithm"), error.to_string()),
        _ => (settings.span("load_factor"), error.to_string()),
    };
    error::Error::new(span.unwrap_or_else(Span::call_site), message)
}
