//! Parses the `name = value` options before the `;`. The builder checks their ranges.

use crate::error::{Error, Result};
use crate::front::{FILE_OPTIONS, Front};
use crate::raw::{
    contents, find, is_punct, is_word, span_of, starts_with_operator, stream, visible,
};
use crate::shape::Shape;
use crate::text::Evaluator;
use crate::{ends, grammar};
use phf_filter_builder::internal::Options;
use phf_filter_builder::{Algorithm, Column, Duplicates, Format, KeyFile, Optimize};
use proc_macro::TokenTree;
use proc_macro2::{Span, TokenStream};
use std::path::PathBuf;
use syn::{Lit, Path};

/// An invocation's options.
pub struct Settings {
    pub options: Options,
    /// Each `file`, with the span of its path.
    pub files: Vec<(KeyFile, Span)>,
    pub key_type: Option<Shape>,
    pub value_type: Option<TokenStream>,
    /// Whether the structure holds its keys, so that a message may name one.
    pub stores_keys: bool,
    /// The path of the `phf_filter` crate.
    pub library: TokenStream,
    /// Each option that was given, and its value's tokens.
    given: Vec<(&'static str, Vec<TokenTree>)>,
}

/// Splits the input into its options and the rest.
pub fn split(tokens: &[TokenTree]) -> (&[TokenTree], &[TokenTree]) {
    let has_options = match tokens {
        [first, ..] if is_punct(first, ';') => true,
        [TokenTree::Ident(_), rest @ ..]
            if rest.first().is_some_and(|equals| is_punct(equals, '=')) =>
        {
            !starts_with_operator(rest, '=', '>') && !starts_with_operator(rest, '=', '=')
        }
        _ => false,
    };
    if !has_options {
        return (&[], tokens);
    }
    let (options, rest) = tokens.split_at(find(tokens, ';'));
    (options, rest.get(1..).unwrap_or_default())
}

impl Settings {
    pub fn parse(
        front: Front,
        library: TokenStream,
        mut tokens: &[TokenTree],
        evaluator: &mut Evaluator,
    ) -> Result<Self> {
        let mut settings = Settings {
            options: Options::default(),
            files: Vec::new(),
            key_type: None,
            value_type: None,
            stores_keys: false,
            library,
            given: Vec::new(),
        };
        while !tokens.is_empty() {
            let name_len = tokens.iter().take(2).take_while(|token| !is_punct(token, ',')).count();
            let (item, rest) = tokens.split_at(name_len + ends::of_option(&tokens[name_len..]));
            if item.is_empty() {
                return Err(Error::new(
                    span_of(rest),
                    "nothing comes before this comma; remove it",
                ));
            }
            settings.note(front, item)?;
            tokens = rest.get(1..).unwrap_or_default();
        }
        settings.read_table_options(evaluator)?;
        settings.read_files(evaluator)?;
        let is_exact = settings.options.fpr.is_none() && settings.options.bits.is_none();
        settings.stores_keys = is_exact && !matches!(front, Front::Hash | Front::KeylessMap);
        settings.value_type = settings.value("value_type").map(stream);
        if let Some(path) = settings.value("crate") {
            if grammar::outline::<Path>(path).is_none() {
                let is_stray = |token: &TokenTree| {
                    !matches!(token, TokenTree::Ident(_)) && !is_punct(token, ':')
                };
                let stray = &path[path.iter().position(is_stray).unwrap_or(0)..];
                return Err(Error::new(
                    span_of(stray),
                    "expected a path, such as `crate = ::my_crate::phf_filter`",
                ));
            }
            settings.library = stream(path);
        }
        Ok(settings)
    }

    /// Records one option, once its name is known to be valid here.
    fn note(&mut self, front: Front, item: &[TokenTree]) -> Result<()> {
        let (name, value) = match item {
            [TokenTree::Ident(name), equals, value @ ..] if is_punct(equals, '=') => {
                (name, visible(value))
            }
            _ => {
                return Err(Error::new(
                    span_of(item),
                    "expected `name = value`; end the options with `;` before the keys",
                ));
            }
        };
        let valid = front.options();
        let problem = match valid.iter().find(|&valid| is_word(name, valid)) {
            None => format!("`{}!` has no option `{name}`", front.name()),
            Some(&known)
                if !matches!(known, "file" | "comment" | "line_comment")
                    && self.value(known).is_some() =>
            {
                format!("`{name}` is given twice; keep one")
            }
            Some(_) if value.is_empty() => {
                return Err(Error::new(
                    name.span().into(),
                    format!("`{name}` needs a value after `=`"),
                ));
            }
            Some(known) => {
                self.given.push((known, value.into_owned()));
                return Ok(());
            }
        };
        Err(Error::new(
            name.span().into(),
            format!("{problem}; the options are {}", valid.join(", ")),
        ))
    }

    fn value(&self, option: &str) -> Option<&[TokenTree]> {
        self.given.iter().find(|(name, _)| *name == option).map(|(_, value)| &value[..])
    }

    /// The span of an option's value, if it was given.
    pub fn span(&self, option: &str) -> Option<Span> {
        self.value(option).map(span_of)
    }

    fn get<T>(
        &self,
        option: &str,
        parse: impl FnOnce(&[TokenTree]) -> Result<T>,
    ) -> Result<Option<T>> {
        self.value(option).map(parse).transpose()
    }

    fn read_table_options(&mut self, evaluator: &mut Evaluator) -> Result<()> {
        let goals = [("speed", Optimize::Speed), ("size", Optimize::Size)];
        let searches = [
            ("single_seed", Algorithm::SingleSeed),
            ("two_level", Algorithm::TwoLevel),
            ("graph", Algorithm::Graph),
        ];
        let is_keyed = self.get("hash", |value| word(value, &[("blake3", ())]))?.is_some();
        let secret = self.get("secret", |value| match evaluator.string(value)? {
            _ if !is_keyed => Err(Error::new(
                span_of(value),
                "`secret` does nothing for the default hash; add `hash = blake3`",
            )),
            secret if secret.is_empty() => {
                Err(Error::new(span_of(value), "the secret is empty; give it some random text"))
            }
            secret => Ok(secret.into_bytes()),
        })?;
        let cases = [("true", (true, false)), ("false", (false, false)), ("unicode", (true, true))];
        let (ignore_case, folds_unicode) =
            self.get("ignore_case", |value| word(value, &cases))?.unwrap_or_default();
        self.options = Options {
            fpr: self.get("fpr", rate)?,
            fnr: self.get("fnr", rate)?,
            load_factor: self.get("load_factor", rate)?,
            bits: self.get("bits", count)?.map(|bits| bits.try_into().unwrap_or(u32::MAX)),
            capacity: self.get("capacity", count)?,
            ignore_case,
            folds_unicode,
            prefixes: self.get("prefixes", boolean)?.unwrap_or_default(),
            optimize: self.get("optimize", |value| word(value, &goals))?.unwrap_or_default(),
            algorithm: self.get("algorithm", |value| word(value, &searches))?,
            secret: is_keyed.then(|| secret.unwrap_or_default()),
            ..Options::default()
        };
        Ok(())
    }

    fn read_files(&mut self, evaluator: &mut Evaluator) -> Result<()> {
        let root = PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
        for (_, value) in self.given.iter().filter(|(name, _)| *name == "file") {
            let path = root.join(evaluator.string(value)?);
            // `include_bytes!` would take a relative path from the source file's directory.
            let mut file = KeyFile::new(std::path::absolute(&path).unwrap_or(path));
            for (name, value) in &self.given {
                file = match *name {
                    "comment" => file.comment(text(value, evaluator)?),
                    "line_comment" => file.line_comment(text(value, evaluator)?),
                    "only" => {
                        let (column, text) = only(value, evaluator)?;
                        file.only(column, text)
                    }
                    "member" => file.member(evaluator.string(value)?),
                    "format" => file.format(word(value, &[("hunspell", Format::Hunspell)])?),
                    "value_radix" => file.value_radix(count(value)?.try_into().unwrap_or(0)),
                    "column" => file.column(column(value, evaluator)?),
                    "value_column" => file.value_column(column(value, evaluator)?),
                    "separator" => file.separator_str(separator(value, evaluator)?),
                    "header" => file.header(boolean(value)?),
                    "encoding" => file.encoding(evaluator.string(value)?),
                    "skip" => file.skip(count(value)?),
                    "quotes" => file.quotes(boolean(value)?),
                    "radix" => file.radix(count(value)?.try_into().unwrap_or(0)),
                    "duplicates" => file.duplicates(word(
                        value,
                        &[("first", Duplicates::First), ("last", Duplicates::Last)],
                    )?),
                    "value_type" => file.__value_type_named(&type_name(value)),
                    "trim" => file.trim(boolean(value)?),
                    _ => file,
                };
            }
            self.files.push((file, span_of(value)));
        }
        let file_option = self.given.iter().find(|(name, _)| FILE_OPTIONS.contains(name));
        if let Some((name, value)) = file_option.filter(|_| self.files.is_empty()) {
            return Err(Error::new(
                span_of(value),
                format!("`{name}` says how to read a file; add `file = \"...\"`, or remove it"),
            ));
        }
        self.key_type = self.get("key_type", |value| {
            Shape::named(&type_name(value), span_of(value)).ok_or_else(|| {
                expected(value, "an integer type, `char`, `bool`, `&str` or `&[u8]`")
            })
        })?;
        Ok(())
    }
}

fn type_name(value: &[TokenTree]) -> String {
    value.iter().map(TokenTree::to_string).collect::<String>().replace(' ', "")
}

fn expected(value: &[TokenTree], what: &str) -> Error {
    match value {
        [TokenTree::Literal(_), next @ (TokenTree::Literal(_) | TokenTree::Ident(_)), ..] => {
            Error::new(
                next.span().into(),
                "expected `,` before another option, or `;` before the keys",
            )
        }
        _ => Error::new(span_of(value), format!("expected {what}")),
    }
}

/// syn takes a `-` as part of a number.
fn literal(value: &[TokenTree]) -> Option<Lit> {
    grammar::outline(value)
}

fn rate(value: &[TokenTree]) -> Result<f64> {
    let number = match literal(value) {
        Some(Lit::Float(number)) => number.base10_parse().ok(),
        Some(Lit::Int(number)) => number.base10_parse().ok(),
        _ => None,
    };
    number.ok_or_else(|| expected(value, "a number, such as 0.01"))
}

/// A whole number. One too large to hold is past every limit anyway.
fn count(value: &[TokenTree]) -> Result<usize> {
    match literal(value) {
        Some(Lit::Int(number)) if !number.base10_digits().starts_with('-') => {
            Ok(number.base10_parse().unwrap_or(usize::MAX))
        }
        _ => Err(expected(value, "a positive whole number, written as a literal")),
    }
}

fn word<T: Copy>(value: &[TokenTree], choices: &[(&str, T)]) -> Result<T> {
    let is_written = |name: &str| matches!(value, [TokenTree::Ident(word)] if is_word(word, name));
    if let Some(&(_, choice)) = choices.iter().find(|(name, _)| is_written(name)) {
        return Ok(choice);
    }
    let names: Vec<String> = choices.iter().map(|(name, _)| format!("`{name}`")).collect();
    Err(expected(value, &names.join(" or ")))
}

fn boolean(value: &[TokenTree]) -> Result<bool> {
    word(value, &[("true", true), ("false", false)])
}

/// A string or a character.
fn text(value: &[TokenTree], evaluator: &mut Evaluator) -> Result<String> {
    if let Some(Lit::Char(char)) = literal(value) {
        Ok(char.value().to_string())
    } else {
        evaluator.string(value)
    }
}

fn column(value: &[TokenTree], evaluator: &mut Evaluator) -> Result<Column> {
    let number = match value {
        [first @ .., _, _] if starts_with_operator(&value[first.len()..], '.', '.') => {
            count(first).map(Column::From)
        }
        _ => count(value).map(Column::Number),
    };
    let column = number.or_else(|_| evaluator.string(value).map(Column::Name));
    column.map_err(|_| {
        expected(
            value,
            "a column's number, its name in quotes, or `2..` for the second and all after it",
        )
    })
}

fn separator(value: &[TokenTree], evaluator: &mut Evaluator) -> Result<String> {
    text(value, evaluator).map_err(|_| {
        expected(
            value,
            r#"a character or a string, such as ',' or "->", or ' ' for runs of white space"#,
        )
    })
}

fn only(value: &[TokenTree], evaluator: &mut Evaluator) -> Result<(Column, String)> {
    let inside = if let [TokenTree::Group(pair)] = value {
        visible(&contents(pair)).into_owned()
    } else {
        Vec::new()
    };
    match Vec::from_iter(inside.split(|token| is_punct(token, ',')))[..] {
        [place, wanted @ [_, ..]] | [place, wanted @ [_, ..], []] if !place.is_empty() => {
            Ok((column(place, evaluator)?, text(wanted, evaluator)?))
        }
        _ => Err(expected(value, r#"a column and a text in brackets, such as `(2, "Emoji")`"#)),
    }
}
