//! One invocation from start to end: tokens to keys, keys to bytes, bytes to tokens.

use crate::conditions::{self, Conditions};
use crate::emit::{Emitter, Image};
use crate::error::{self, Error, Result};
use crate::front::Front;
use crate::gather::Keys;
use crate::options::{self, Settings};
use crate::raw::{is_word, span_of, visible};
use crate::syntax::{self, Entry};
use crate::text::Evaluator;
use crate::{constants, fragments, report};
use phf_filter_builder::internal::{self as builder, Structure, Value};
use proc_macro::TokenTree;
use proc_macro2::TokenStream;
use quote::quote;

pub fn expand(front: Front, library: TokenStream, input: proc_macro::TokenStream) -> TokenStream {
    try_expand(front, library, input).unwrap_or_else(error::expression)
}

fn try_expand(
    front: Front,
    library: TokenStream,
    input: proc_macro::TokenStream,
) -> Result<TokenStream> {
    let (enabled, tokens) = conditions::take_answer(input.clone().into_iter().collect());
    let bracketed = fragments::take_answer(&tokens);
    let is_first_trip = enabled.is_none() && bracketed.is_none();
    let tokens = bracketed.unwrap_or(tokens);
    let (options, body) = options::split(&tokens);
    let mut evaluator = Evaluator::default();
    let mut settings = Settings::parse(front, library, options, &mut evaluator)?;
    if let Some(span) = settings
        .span("ignore_case")
        .filter(|_| settings.options.folds_unicode && !front.has_table())
    {
        let name = front.name();
        let message = format!(
            "`{name}!` cannot carry Unicode's foldings; write `true` for ASCII, or use `phf_filter!` or `phf_perfect_bloom!`"
        );
        return Err(Error::new(span, message));
    }
    let mut body = syntax::parse(front, body)?;
    if is_first_trip {
        if let Some(trip) =
            fragments::ask(front, &settings.library, (&input, &tokens), &body.entries)
        {
            return Ok(trip);
        }
    }
    if let Some(conditions) = Conditions::of(&body.entries) {
        match enabled {
            None => return Ok(conditions.ask(front, &settings.library, &tokens)),
            Some(enabled) => body.entries.retain(|entry| conditions.hold_for(entry, &enabled)),
        }
    }
    let default_arm =
        if front == Front::Match { take_default_arm(&mut body.entries)? } else { &[] };

    let mut keys = Keys::gather(front, &body.entries, &mut settings, &mut evaluator)?;
    let with_constants = keys.with_constants();
    let report = |error| report::spanned(&error, &settings, &keys.spans);
    let (distinct, mut values) = keys.entries.into_distinct(&settings.options).map_err(report)?;
    let written = with_constants.as_ref().map_or(&[][..], |(written, _)| written);
    let slices = builder::Slices::of(&distinct);
    let emit = Emitter::new(front, &settings, keys.shape.as_ref(), written, &evaluator, slices);
    let image = |structure| -> Result<Image> {
        match written {
            [] => Ok(emit.image(
                &builder::build(&distinct, &settings.options, structure).map_err(report)?.image,
            )),
            _ => {
                let bits = settings.options.fingerprint_bits(written.len()).map_err(report)?;
                Ok(Image::deferred(constants::items(
                    structure,
                    &settings,
                    written,
                    bits.unwrap_or(0),
                )))
            }
        }
    };
    if let Some((_, all)) = &with_constants {
        values.clone_from(all);
    }
    Ok(match front {
        Front::Filter => emit.table(quote!(filter), &image(Structure::Filter)?),
        Front::Hash => emit.table(quote!(perfect_hash), &image(Structure::PerfectHash)?),
        Front::Set => emit.set(&image(Structure::Set)?),
        Front::Map => emit.map(&image(Structure::Set)?, &values, &body.entries),
        Front::KeylessMap => {
            let built = builder::build(&distinct, &settings.options, Structure::KeylessMap)
                .map_err(report)?;
            emit.keyless_map(&emit.image(&built.image), &built.by_slot(&values), &body.entries)
        }
        Front::TextMap => {
            let texts =
                values.iter().map(|value| if let Value::Text(text) = value { text } else { "" });
            emit.text_map(
                &image(Structure::Set)?,
                &builder::TextPool::new(texts.map(str::as_bytes)).map_err(report)?,
            )
        }
        Front::PerfectBloom => {
            emit.perfect_bloom(&image(Structure::Set)?, distinct.count(), &values, &body.entries)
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
