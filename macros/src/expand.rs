//! One invocation from start to end: tokens to keys, keys to bytes, bytes to tokens.

use crate::conditions::{Conditions, take_answer};
use crate::emit::{Emitter, value_tokens};
use crate::error::{Error, Result};
use crate::front::Front;
use crate::key::{self, Key};
use crate::options::{self, Settings};
use crate::report;
use crate::shape::Shape;
use crate::syntax::{self, Entry};
use crate::template::quote;
use crate::text::{Evaluator, macro_call};
use crate::tokens::{is_word, span_of, visible};
use phf_filter_builder::Algorithm;
use phf_filter_builder::internal::{self as builder, Entries, Structure, Value};
use phf_filter_runtime::internal::KeyTag;
use proc_macro::{Span, TokenStream, TokenTree};

pub fn expand(front: Front, library: TokenStream, input: TokenStream) -> TokenStream {
    let tokens: Vec<TokenTree> = input.into_iter().collect();
    // An expression that is only an error takes any type, so no other error follows from it.
    try_expand(front, library, tokens).unwrap_or_else(Error::into_compile_error)
}

fn try_expand(front: Front, library: TokenStream, tokens: Vec<TokenTree>) -> Result<TokenStream> {
    let (enabled, tokens) = take_answer(tokens);
    let (options, body) = options::split(&tokens);
    let mut evaluator = Evaluator::default();
    let mut settings = Settings::parse(front, library, options, &mut evaluator)?;
    let mut body = syntax::parse(front, body)?;
    if let Some(conditions) = Conditions::of(&body.entries) {
        match enabled {
            None => return Ok(conditions.ask(front, &settings.library, &tokens)),
            Some(enabled) => body.entries.retain(|entry| conditions.hold_for(entry, &enabled)),
        }
    }
    let default_arm =
        if front == Front::Match { take_default_arm(&mut body.entries)? } else { &[] };
    if front == Front::PerfectBloom {
        settings.options.algorithm = Some(Algorithm::Graph);
    }

    let keys = Keys::gather(front, &body.entries, &mut settings, &mut evaluator)?;
    let report = |error| report::spanned(&error, &settings, &keys.spans);
    let (distinct, values) = keys.entries.into_distinct(&settings.options).map_err(report)?;
    let image = |structure| {
        builder::build(&distinct, &settings.options, structure)
            .map(|built| built.image)
            .map_err(report)
    };
    let emit = Emitter::new(&settings, keys.shape.as_ref(), &evaluator);
    let value_list =
        || values.iter().map(|value| value_tokens(value, &body.entries)).collect::<Vec<_>>();

    Ok(match front {
        Front::Filter => emit.table(quote!(filter), &image(Structure::Filter)?),
        Front::Hash => emit.table(quote!(perfect_hash), &image(Structure::PerfectHash)?),
        Front::Set => emit.table(quote!(shaped_set), &image(Structure::Set)?),
        Front::Map => emit.map(&image(Structure::Set)?, &value_list()),
        Front::TextMap => {
            let texts =
                values.iter().map(|value| if let Value::Text(text) = value { text } else { "" });
            emit.text_map(&image(Structure::Set)?, &builder::TextPool::new(texts).map_err(report)?)
        }
        Front::PerfectBloom => {
            emit.perfect_bloom(&image(Structure::Set)?, distinct.count(), &value_list())
        }
        Front::Match => {
            emit.arms(&image(Structure::Numbered(&keys.entry_numbers))?, &body, default_arm)
        }
        Front::Bloom => emit.bloom(&builder::bloom(&distinct, &settings.options).map_err(report)?),
        Front::Cuckoo => {
            emit.cuckoo(&builder::cuckoo(&distinct, &settings.options).map_err(report)?)
        }
        Front::SortedHashes => emit
            .sorted_hashes(&builder::sorted_hashes(&distinct, &settings.options).map_err(report)?),
    })
}

fn text_value(tokens: &[TokenTree], evaluator: &mut Evaluator) -> Result<String> {
    evaluator.string(tokens, 0).map_err(|error| match macro_call(&visible(tokens)) {
        Some(_) => error,
        None => Error::new(
            span_of(tokens),
            "a text map's value must be a string literal; use `phf_map!` for other values",
        ),
    })
}

fn take_default_arm<'a>(arms: &mut Vec<Entry<'a>>) -> Result<&'a [TokenTree]> {
    let is_default = |arm: &Entry<'_>| matches!(&*visible(arm.pattern), [TokenTree::Ident(word)] if is_word(word, "_"));
    match arms.iter().position(is_default) {
        Some(at) if at + 1 == arms.len() => Ok(arms.remove(at).value),
        Some(at) => {
            Err(Error::new(span_of(arms[at].pattern), "the `_` arm must come last; move it"))
        }
        None => {
            let last_arm = arms.last().map_or(&[][..], |arm| arm.pattern);
            Err(Error::new(
                span_of(last_arm),
                "there is no arm for other keys; add `_ => ...` after this one",
            ))
        }
    }
}

/// The files' keys, then the literal ones.
struct Keys {
    entries: Entries,
    /// `None` if there are neither keys nor files.
    shape: Option<Shape>,
    /// The span of each literal key.
    spans: Vec<Span>,
    /// The entry that each literal key belongs to.
    entry_numbers: Vec<u32>,
}

impl Keys {
    fn gather(
        front: Front,
        written: &[Entry<'_>],
        settings: &mut Settings,
        evaluator: &mut Evaluator,
    ) -> Result<Self> {
        let has_values = check_values(front, written, settings)?;
        let mut keys = Keys {
            entries: Entries::new(KeyTag::ANY),
            shape: settings.key_type.take(),
            spans: Vec::new(),
            entry_numbers: Vec::new(),
        };
        for (number, entry) in written.iter().enumerate() {
            let value = match entry.value {
                _ if front == Front::TextMap => Value::Text(text_value(entry.value, evaluator)?),
                // A literal can be compared with the value that a file gives the same key.
                [_] | [_, _] if has_values && !settings.files.is_empty() => {
                    let source = entry.value.iter().map(TokenTree::to_string).collect::<String>();
                    let typed = settings.files[0].0.__typed_literal(&source).map(Value::Literal);
                    let text = || evaluator.string(entry.value, 0).ok().map(Value::Text);
                    typed.or_else(text).unwrap_or(Value::Expression(number))
                }
                _ => Value::Expression(number),
            };
            key::parse_pattern(entry.pattern, evaluator, &mut |key| {
                if keys.spans.is_empty() {
                    keys.start(Some(&key), settings, has_values)?;
                }
                keys.push(&key, number)?;
                if has_values {
                    keys.entries.push_value(value.clone());
                }
                Ok(())
            })?;
        }
        if keys.spans.is_empty() {
            keys.start(None, settings, has_values)?;
        }
        if keys.shape.as_ref().is_some_and(|shape| shape.tag() == KeyTag::BYTES) {
            keys.entries.take_as_bytes();
        }
        Ok(keys)
    }

    /// Settles the kind of key, and reads the files as that kind.
    fn start(
        &mut self,
        first_literal: Option<&Key>,
        settings: &Settings,
        has_values: bool,
    ) -> Result<()> {
        let of_files = || settings.files.first().map(|&(_, span)| Shape::text(span));
        self.shape = self.shape.take().or_else(|| first_literal.map(Shape::of)).or_else(of_files);
        let Some(shape) = &mut self.shape else { return Ok(()) };
        self.entries = Entries::new(shape.tag());
        for (file, span) in &settings.files {
            let lacks_values =
                || Error::new(*span, "this file's keys need values; add `value_column`");
            // Only a JSON object has values of its own.
            let is_json = file.path().to_string_lossy().to_lowercase().contains(".json");
            if has_values && settings.span("value_column").is_none() && !is_json {
                return Err(lacks_values());
            }
            shape.allow_any_length();
            let message = "a file's keys are text, unlike the keys here; give `key_type`, such as `key_type = u32`";
            let kind = shape.kind().ok_or_else(|| Error::new(*span, message))?;
            self.entries.read(file, kind).map_err(|error| match error {
                phf_filter_builder::Error::InvalidOption { .. } => {
                    report::spanned(&error, settings, &[])
                }
                _ => Error::new(*span, error),
            })?;
            if !has_values {
                self.entries.clear_values();
            } else if !self.entries.has_a_value_for_each_key() {
                return Err(lacks_values());
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn push(&mut self, key: &Key, entry_number: usize) -> Result<()> {
        if let Some(shape) = &mut self.shape {
            shape.include(key)?;
        }
        self.spans.push(key.span);
        self.entry_numbers.push(entry_number as u32);
        self.entries.push(key.probe()).map_err(|error| Error::new(key.span, error))
    }
}

/// Whether the keys have values to keep. Either all sources give them or none does.
fn check_values(front: Front, written: &[Entry<'_>], settings: &Settings) -> Result<bool> {
    let files_give_values = settings.span("value_column").is_some();
    let literals_give_values =
        front != Front::Match && written.first().is_some_and(|entry| !entry.value.is_empty());
    let has_values = front.is_map() || files_give_values || literals_give_values;
    match written.first() {
        Some(entry) if has_values && !literals_give_values => {
            Err(Error::new(span_of(entry.pattern), syntax::MISSING_VALUE))
        }
        _ => Ok(has_values),
    }
}
