//! A key file's way from its path to its keys.

use crate::error::Error;
use crate::key::{Integer, Key, Kind};
use crate::key_file::{FieldSink, Format, KeyFile};
use crate::limits::{MAX_KEY_BYTES, MAX_KEYS};
use crate::parse::{self, Run};
use crate::table::choice;
use crate::text::{Text, line_breaks, shown, without_marks};
use crate::value::{Scalar, Value};
use crate::{decode, hunspell, lines, load, remarks, validate, value_type};
use std::ops::RangeInclusive;

/// Receives a key's line, the key, and its value.
pub(crate) type KeySink<'a> =
    dyn FnMut(usize, Key<'_>, Option<Value<'_>>) -> Result<(), Error> + 'a;

const SURROGATES: RangeInclusive<u128> = 0xd800..=0xdfff;

/// Passes each key to `sink`, parsed as `kind`. The table has `known` keys already.
///
/// `Some` is an error only for a table that takes no values, since then the file could be read in two ways.
///
/// # Errors
/// If the file cannot be read, does not suit its options or passes a limit, or if `sink` fails.
pub fn read(
    file: &KeyFile,
    kind: Kind,
    known: usize,
    sink: &mut KeySink<'_>,
) -> Result<Option<Error>, Error> {
    file.read(kind, known, sink)
}

impl KeyFile {
    fn read(
        &self,
        kind: Kind,
        known: usize,
        sink: &mut KeySink<'_>,
    ) -> Result<Option<Error>, Error> {
        validate::validate(self, kind)?;
        let has_byte_keys = matches!(kind, Kind::Bytes);
        let bytes = decode::decode(self, load::load(self)?, has_byte_keys)?;
        let mut text = Text { bytes: without_marks(&bytes), line: 1 };
        while text.line <= self.skip.unwrap_or(0) {
            if text.bytes.is_empty() {
                return Err(
                    self.malformed(text.line, "the file ends before the lines to `skip` do")
                );
            }
            text.next_line();
        }
        let placed = |line, error| match error {
            Error::TooLarge { what, limit } => self.too_large(line, &what, limit),
            other => other,
        };

        // Ranges wait until the whole file is known to be good, as they can stand for millions of keys.
        let (mut runs, mut count) = (Vec::new(), known as u128);
        let value_kind = self.value_type.and_then(value_type::kind);
        let doubt = self.read_fields(text, kind, &mut |line, key, value| {
            let is_first = count == known as u128;
            let refuse = |field, reason| self.unparsed(text, line, field, is_first, reason);
            let value = match (value, self.value_type) {
                (None, _) => None,
                (Some(value), Some(name)) => match parse::scalar(self, value, name, value_kind) {
                    Ok(scalar) => Some(Value::Scalar(scalar)),
                    Err(why) => return Err(refuse(value, why)),
                },
                (Some(value), None) => {
                    Some(Value::Text(std::str::from_utf8(value).map_err(|_| {
                        let reason = "is not valid UTF-8; name the file's `encoding`";
                        self.malformed(line, format!("the value {} {reason}", shown(value)))
                    })?))
                }
            };
            if parse::is_text(kind) {
                count += 1;
                return match sink(line, Key::Text(key), value) {
                    Err(error) => Err(placed(line, error)),
                    done => done,
                };
            }
            let run = parse::keys(self, key, kind).map_err(|why| refuse(key, why))?;
            // Unicode's tables have rows for surrogates, but a list of characters should not.
            let is_surrogate = || run.span == 0 && SURROGATES.contains(&run.first.value);
            if matches!(kind, Kind::Char) && !self.has_columns() && is_surrogate() {
                let reason = "is a surrogate, which no `char` holds; use `key_type = u32`";
                return Err(self.malformed(line, format!("{} {reason}", shown(key))));
            }
            if run.span >= MAX_KEYS as u128 - count {
                return Err(self.too_large(line, "the number of keys", MAX_KEYS));
            }
            count += run.span + 1;
            runs.push(match value {
                Some(Value::Text(text)) => (line, run, Some(text.to_owned()), None),
                Some(Value::Scalar(scalar)) => (line, run, None, Some(Value::Scalar(scalar))),
                None => (line, run, None, None),
            });
            Ok(())
        })?;
        for (line, run, text, scalar) in runs {
            give_each(run, kind, &mut |key| {
                sink(line, key, text.as_deref().map(Value::Text).or(scalar))
            })?;
        }
        Ok(doubt)
    }

    /// For the macros: a plain Rust literal, in the form that this file's equal value has.
    #[doc(hidden)]
    pub fn __typed_literal(&self, source: &str) -> Option<Scalar> {
        let name = self.value_type?;
        let field = match source.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\'')) {
            Some(char) if name == "char" => char,
            _ if name == "char" || source.starts_with(char::is_uppercase) => return None,
            _ => source.strip_suffix(name).unwrap_or(source),
        };
        parse::scalar(&KeyFile::new(""), field.as_bytes(), name, value_type::kind(name)).ok()
    }

    fn read_fields(
        &self,
        text: Text<'_>,
        kind: Kind,
        sink: &mut FieldSink<'_>,
    ) -> Result<Option<Error>, Error> {
        if self.format.is_none()
            && self.quotes != Some(false)
            && self.separator.is_none()
            && self.is_json(text.bytes)
        {
            #[cfg(feature = "formats")]
            return crate::json::read(self, text, sink);
            #[cfg(not(feature = "formats"))]
            return Err(self.malformed(
                text.line,
                "this is JSON; enable the `formats` feature of phf_filter, or to take each line as a key, set `quotes = false`",
            ));
        }
        // Found by the library's quick search, before anything walks along such a line.
        const LONGEST_LINE: usize = 2 * MAX_KEY_BYTES;
        let is_unbroken = |part: &[u8]| !part.contains(&b'\n') && !part.contains(&b'\r');
        if let Some(part) = text.bytes.chunks_exact(LONGEST_LINE).position(is_unbroken) {
            let line = text.line + line_breaks(&text.bytes[..part * LONGEST_LINE]);
            return Err(self.too_large(line, "the line's length in bytes", LONGEST_LINE));
        }
        if self.format.is_none() && self.extension() == "dic" {
            hunspell::check_unnamed(self, text)?;
        }
        match self.format {
            Some(Format::Hunspell) => hunspell::read(self, text, sink)?,
            None if self.has_columns() || self.header == Some(true) => {
                choice::read(self, text, kind, sink)?
            }
            None => lines::read(self, text, kind == Kind::Char, sink)?,
        }
        Ok(None)
    }

    /// Under another name than `.json`, a list may start with a bracket, so more must look like it.
    fn is_json(&self, bytes: &[u8]) -> bool {
        if self.extension() == "json" || self.member.is_some() {
            return true;
        }
        let [opening @ (b'[' | b'{'), inner @ ..] = bytes.trim_ascii() else { return false };
        let is_closed = inner.last() == Some(if *opening == b'[' { &b']' } else { &b'}' });
        let has_values = match inner.trim_ascii_start() {
            [b'"' | b'{' | b'[', ..] => inner.iter().filter(|&&byte| byte == b'"').nth(1).is_some(),
            [b'0'..=b'9' | b'-', ..] => {
                let is_numeric = |byte: &u8| b"0123456789-,.] \t\r\n".contains(byte);
                inner.contains(&b',') && inner.iter().all(is_numeric)
            }
            _ => false,
        };
        is_closed && has_values
    }

    /// Adds what a field that is no number may be instead.
    fn unparsed(
        &self,
        whole: Text<'_>,
        line: usize,
        field: &[u8],
        is_first: bool,
        reason: String,
    ) -> Error {
        let text = String::from_utf8_lossy(&field[..field.len().min(64)]);
        let is_name = text.contains(char::is_alphabetic) && !text.starts_with(char::is_numeric);
        let hint = match ["#", "//", ";"].into_iter().find(|marker| text.starts_with(marker)) {
            _ if reason.rsplit('"').next().is_some_and(|end| end.contains(';')) => String::new(),
            Some(marker) => {
                format!("; if it is a comment, set {}", remarks::advice(self, whole, marker))
            }
            None if is_first && is_name && !self.has_header() => {
                "; if this row is a header, set `header = true`".to_owned()
            }
            None if !reason.starts_with("the value")
                && !is_first
                && is_name
                && self.has_columns() =>
            {
                // With the separator after it, so that no entry starts so.
                let written = remarks::lines(self, whole)
                    .find(|own| own.0 == line && own.1.starts_with(field));
                let start = written
                    .and_then(|(_, written)| written.get(..=field.len()))
                    .filter(|start| start.len() < 20);
                start.map_or_else(String::new, |start| {
                    format!(
                        "; if lines that start so are not entries, set `line_comment = {}`",
                        shown(start)
                    )
                })
            }
            None => String::new(),
        };
        self.malformed(line, reason + &hint)
    }
}

fn give_each(
    Run { first, span }: Run,
    kind: Kind,
    give: &mut dyn FnMut(Key<'_>) -> Result<(), Error>,
) -> Result<(), Error> {
    let mut step = 0;
    while step <= span {
        let value = first.value.wrapping_add(step);
        if !matches!(kind, Kind::Char) {
            give(Key::Integer(Integer { value, negative: first.negative && value >> 127 != 0 }))?;
        } else if let Some(char) = char::from_u32(value as u32) {
            give(Key::Char(char))?;
        }
        step += 1;
    }
    Ok(())
}
