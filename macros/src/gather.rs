//! Collects an invocation's keys and values, from its files and its entries.

use crate::constants::{self, Written};
use crate::error::{Error, Result};
use crate::front::Front;
use crate::grammar::outline;
use crate::model::{Key, KeyValue, Wrapper};
use crate::options::Settings;
use crate::pattern::{self, Run};
use crate::raw::span_of;
use crate::shape::Shape;
use crate::syntax::{self, Entry};
use crate::text::Evaluator;
use crate::{report, slices};
use phf_filter_builder::internal::{CASE_IS_SET, Entries, Value};
use phf_filter_builder::limits::MAX_KEYS;
use phf_filter_runtime::internal::KeyTag;
use proc_macro::TokenTree;
use proc_macro2::Span;

/// The files' keys, then the literal ones.
pub struct Keys {
    pub entries: Entries,
    /// `None` if there are neither keys nor files.
    pub shape: Option<Shape>,
    /// The span of each literal key.
    pub spans: Vec<Span>,
    /// The entry that each written key belongs to.
    pub entry_numbers: Vec<u32>,
    /// The keys that are constants, each with its position among the written ones and its value.
    constants: Vec<(usize, Written, Value)>,
}

impl Keys {
    pub fn gather(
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
            constants: Vec::new(),
        };
        let is_listed = slices::are_listed(written);
        evaluator.takes_slices = is_listed && slices::are_wide(written);
        let mut has_counted = false;
        for (number, entry) in written.iter().enumerate() {
            let value = match entry.value {
                _ if front == Front::TextMap => Value::Text(text_value(entry.value, evaluator)?),
                // A literal can be compared with the value that a file gives the same key.
                [_] | [_, _] if has_values && !settings.files.is_empty() => {
                    let source = entry.value.iter().map(TokenTree::to_string).collect::<String>();
                    let typed = settings.files[0].0.__typed_literal(&source).map(Value::Scalar);
                    let text = || evaluator.string(entry.value).ok().map(Value::Text);
                    typed.or_else(text).unwrap_or(Value::Expression(number))
                }
                _ => Value::Expression(number),
            };
            pattern::parse(entry.pattern, evaluator, &mut |run| {
                if let KeyValue::Constant(tokens) = run.first.value {
                    let span = run.first.span;
                    constants::check(front, settings, keys.entry_numbers.len() + 1, span)?;
                    let key = Written { tokens, span, is_constant: true };
                    keys.constants.push((keys.entry_numbers.len(), key, value.clone()));
                    keys.entry_numbers.push(number as u32);
                    return Ok(());
                }
                if run.span > 0 && !std::mem::replace(&mut has_counted, true) {
                    count_ahead(front, written, settings)?;
                }
                if keys.spans.is_empty() {
                    if let KeyValue::Caseless(_, wrapper) = &run.first.value {
                        set_case(wrapper, front, settings, run.first.span)?;
                    }
                    keys.start(Some(&run.first), settings, has_values)?;
                }
                let value = has_values.then_some(&value);
                keys.push(&run.first, number, value)?;
                let mut step = 0;
                while step < run.span {
                    step += 1;
                    if let Some(key) = run.key(step) {
                        keys.push(&key, number, value)?;
                    }
                }
                Ok(())
            })?;
        }
        if let Some((_, first, _)) = keys.constants.first() {
            constants::check(front, settings, keys.entry_numbers.len(), first.span)?;
            if let Some(key) = keys.shape.as_ref().and_then(Shape::literals_only) {
                return Err(Error::new(first.span, format!("{key} must be written as literals")));
            }
        }
        if keys.spans.is_empty() {
            keys.start(None, settings, has_values)?;
        }
        if keys.shape.as_ref().is_some_and(|shape| shape.tag() == KeyTag::BYTES) {
            keys.entries.take_as_bytes();
        }
        keys.shape.iter_mut().for_each(|shape| shape.is_listed = is_listed);
        Ok(keys)
    }

    /// If any key is a constant, all the written keys and their values, in order.
    pub fn with_constants(&mut self) -> Option<(Vec<Written>, Vec<Value>)> {
        self.constants.first()?;
        let (mut keys, mut values) = (Vec::new(), self.entries.values().to_vec());
        for (index, &span) in self.spans.iter().enumerate() {
            self.entries
                .with_key(index, &mut |key, tag| keys.push(Written::literal(key, tag, span)));
        }
        for (position, key, value) in std::mem::take(&mut self.constants) {
            keys.insert(position, key);
            values.insert(position.min(values.len()), value);
        }
        Some((keys, values))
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
            let is_json = file.path().to_string_lossy().to_lowercase().contains(".json")
                || settings.span("member").is_some();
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
                self.entries.clear_values().map_err(|error| Error::new(*span, error))?;
            } else if !self.entries.has_a_value_for_each_key() {
                return Err(lacks_values());
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn push(&mut self, key: &Key, entry_number: usize, value: Option<&Value>) -> Result<()> {
        if let Some(value) = value {
            self.entries.push_value(value.clone());
        }
        if let Some(shape) = &mut self.shape {
            shape.include(key)?;
        }
        self.spans.push(key.span);
        self.entry_numbers.push(entry_number as u32);
        self.entries.push(key.probe()).map_err(|error| Error::new(key.span, error))
    }
}

/// Makes the table compare keys as their type does. `span` is the first key's.
fn set_case(wrapper: &Wrapper, front: Front, settings: &mut Settings, span: Span) -> Result<()> {
    if let Some(option) = settings.span("ignore_case") {
        return Err(Error::new(option, CASE_IS_SET));
    }
    if !front.has_table() {
        let (front, name) = (front.name(), wrapper.name);
        let message = format!(
            "`{front}!` cannot have `{name}` keys; write plain strings, after `ignore_case = true;`"
        );
        return Err(Error::new(span, message));
    }
    settings.options.ignore_case = true;
    settings.options.folds_unicode = wrapper.name == "UniCase";
    Ok(())
}

/// Refuses ranges that stand for too many keys, before any is written out.
fn count_ahead(front: Front, written: &[Entry<'_>], settings: &Settings) -> Result<()> {
    let (mut count, mut constant) = (0, None);
    for entry in written {
        pattern::parse(entry.pattern, &mut Evaluator::default(), &mut |Run { first, span }| {
            if span >= (MAX_KEYS - count) as u128 {
                let message = format!(
                    "this range passes the limit of {MAX_KEYS} keys; test for it with `contains` or `match` instead"
                );
                return Err(Error::new(first.span, message));
            }
            count += span as usize + 1;
            constant =
                constant.or(matches!(first.value, KeyValue::Constant(_)).then_some(first.span));
            Ok(())
        })?;
    }
    constant.map_or(Ok(()), |span| constants::check(front, settings, count, span))
}

/// Whether the keys have values to keep. Either all sources give them or none does.
fn check_values(front: Front, written: &[Entry<'_>], settings: &Settings) -> Result<bool> {
    let files_give_values = settings.span("value_column").is_some();
    let literals_give_values =
        front != Front::Match && written.first().is_some_and(|entry| !entry.value.is_empty());
    let has_values = front.is_map() || files_give_values || literals_give_values;
    match written.first() {
        Some(entry) if has_values && !literals_give_values => {
            Err(syntax::missing_value(entry.pattern))
        }
        _ => Ok(has_values),
    }
}

fn text_value(tokens: &[TokenTree], evaluator: &mut Evaluator) -> Result<String> {
    evaluator.string(tokens).map_err(|error| match outline::<syn::Macro>(tokens) {
        Some(_) => error,
        None => Error::new(
            span_of(tokens),
            "a text map's value must be a string literal; use `phf_map!` for other values",
        ),
    })
}
