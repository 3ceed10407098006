//! Writes the expansions. A table is always one literal, since tokens are what slow a build.

use crate::constants::{self, Written};
use crate::front::Front;
use crate::options::Settings;
use crate::raw::{stream, trees};
use crate::shape::Shape;
use crate::syntax::{Body, Entry};
use crate::text::Evaluator;
use crate::{forwarded, values};
use phf_filter_builder::internal::{Prefilled, Scalars, Slices, TextPool, Value};
use proc_macro::TokenTree;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{quote, quote_spanned};
use std::borrow::Cow;

pub struct Emitter {
    /// The module that expansions call into.
    support: TokenStream,
    /// An expression of the type `KeyType<K>` that also checks the keys against `K`.
    key_type: TokenStream,
    value_type: Option<TokenStream>,
    has_text_keys: bool,
    has_keys: bool,
    has_constants: bool,
    ignore_case: bool,
    /// The keys, if they are slices of integers.
    slices: Option<Slices>,
}

pub struct Image {
    /// They define `__PHF_FILTER_IMAGE`.
    items: TokenStream,
    /// Zero if the compiler works the image out.
    len: usize,
}

impl Image {
    /// One that the compiler will work out from these items.
    pub fn deferred(items: TokenStream) -> Self {
        Image { items, len: 0 }
    }
}

/// The expression for a structure of `bytes` bytes, or an error on a target that cannot address as many.
fn within_target(bytes: usize, expression: TokenStream) -> TokenStream {
    const MOST: usize = i16::MAX as usize;
    if bytes <= MOST {
        return expression;
    }
    let message = format!(
        "this table takes {bytes} bytes, and a 16-bit target holds up to {MOST} in one; use fewer keys, or `optimize = size`"
    );
    quote!({
        #[cfg(target_pointer_width = "16")]
        { ::core::compile_error!(#message) }
        #[cfg(not(target_pointer_width = "16"))]
        { #expression }
    })
}

fn value_tokens<'a>(value: &Value, entries: &[Entry<'a>]) -> Cow<'a, [TokenTree]> {
    match value {
        Value::Text(text) => Cow::Owned(vec![proc_macro::Literal::string(text).into()]),
        Value::Bytes(bytes) => Cow::Owned(vec![proc_macro::Literal::byte_string(bytes).into()]),
        // These are written as bytes.
        Value::Scalar(_) => Cow::Borrowed(&[]),
        Value::Expression(number) => match &entries[*number] {
            entry if entry.lints().is_empty() && entry.value.len() == 1 => {
                Cow::Borrowed(entry.value)
            }
            entry if entry.lints().is_empty() => forwarded::expression(entry.value),
            entry => {
                let (lints, value) = (entry.lints(), expression(entry.value));
                Cow::Owned(trees(quote!(#(#lints)* (#value))))
            }
        },
    }
}

fn expression(tokens: &[TokenTree]) -> TokenStream {
    stream(&forwarded::expression(tokens))
}

impl Emitter {
    /// `written` has every key if some are constants, and is empty otherwise.
    pub fn new(
        front: Front,
        settings: &Settings,
        shape: Option<&Shape>,
        written: &[Written],
        evaluator: &Evaluator,
        slices: Option<Slices>,
    ) -> Self {
        let library = &settings.library;
        let support = quote!(#library::__private);
        let mut watched = evaluator.checks(&support);
        for (file, _) in &settings.files {
            let path = file.path().to_string_lossy().into_owned();
            watched.extend(quote!(let _ = ::core::include_bytes!(#path);));
        }
        for variable in &evaluator.variables {
            watched.extend(quote!(let _ = ::core::env!(#variable);));
        }
        let local = quote_spanned!(Span::mixed_site()=> _key_type);
        let mut checks = constants::type_checks(front, written, &local);
        checks.extend(shape.map(|shape| shape.checks(&support, &local, settings.stores_keys)));
        // The function makes Cargo watch the files and variables. Nothing calls it, so its text
        // reaches neither a binary nor a library's metadata, as a constant's would. It has the
        // local's name to hide any constant of the user's, which `let` would take for a pattern.
        // The branch never taken gives `K` its declared type before the checks can suggest another.
        let key_type = quote!({
            fn #local() {
                #watched
            }
            let #local = #support::KeyType::INFERRED;
            if false { #local } else { #checks #local }
        });
        let has_text_keys = shape.is_some_and(Shape::is_text);
        Emitter {
            support,
            key_type,
            value_type: settings.value_type.clone(),
            has_text_keys,
            has_keys: shape.is_some() || !written.is_empty(),
            has_constants: !written.is_empty(),
            ignore_case: settings.options.ignore_case,
            slices,
        }
    }

    /// An image that the builder made. It is a static, so that constants share it.
    pub fn image(&self, image: &[u8]) -> Image {
        let (support, len, bytes) = (&self.support, image.len(), Literal::byte_string(image));
        Image {
            items: quote!(static __PHF_FILTER_IMAGE: #support::Aligned<#len> = #support::Aligned(*#bytes);),
            len,
        }
    }

    /// Calls `constructor` on an image.
    pub fn table(&self, constructor: TokenStream, Image { items, len }: &Image) -> TokenStream {
        let Emitter { support, key_type, .. } = self;
        within_target(
            *len,
            quote!(const {
                #items
                #support::source!(__PhfFilterTable, __PHF_FILTER_IMAGE);
                #support::#constructor::<_, __PhfFilterTable>(#key_type)
            }),
        )
    }

    pub fn set(&self, image: &Image) -> TokenStream {
        let (support, set) = (&self.support, self.table(quote!(compiled_set), image));
        let Some(Slices { integers, starts }) = &self.slices else { return set };
        let [integers, starts] = [integers, starts]
            .map(|list| list.join(",").parse::<TokenStream>().unwrap_or_default());
        let index = Ident::new("__phf_filter_index", Span::mixed_site());
        quote!(#support::with_slices(#set, |#index| #support::slice_at(&[#integers], &[#starts], #index)))
    }

    /// An expression of the type `Values<V>`.
    fn values(&self, values: &[Value], entries: &[Entry<'_>]) -> TokenStream {
        let support = &self.support;
        let Some(Scalars { name, bytes, others }) = Scalars::of(values) else {
            let tokens = Vec::from_iter(values.iter().map(|value| value_tokens(value, entries)));
            let is_text = |value: &Value| matches!(value, Value::Text(_));
            // An expression among the values, or a `value_type` that is a reference, may coerce a text.
            let are_texts = match &self.value_type {
                Some(written) => !written.to_string().starts_with('&'),
                None => values.iter().all(is_text),
            };
            let emit = if are_texts && values.first().is_some_and(is_text) {
                values::of_file
            } else {
                values::emit
            };
            return emit(support, &tokens, self.value_type.as_ref());
        };
        let (name, len) = (Ident::new(name, Span::call_site()), values.len());
        let (literal, written) = (
            Literal::byte_string(&bytes),
            others.iter().map(|&index| stream(&value_tokens(&values[index], entries))),
        );
        within_target(
            bytes.len(),
            quote!(#support::scalars!([#name; #len] = #literal, [#(#others => #written,)*])),
        )
    }

    pub fn map(&self, image: &Image, values: &[Value], entries: &[Entry<'_>]) -> TokenStream {
        let (support, keys) = (&self.support, self.set(image));
        let values = self.values(values, entries);
        quote!(#support::map(#keys, #values))
    }

    pub fn keyless_map(
        &self,
        image: &Image,
        by_slot: &[Value],
        entries: &[Entry<'_>],
    ) -> TokenStream {
        let (support, slots, values) =
            (&self.support, self.table(quote!(slots), image), self.values(by_slot, entries));
        quote!(#support::keyless_map(#slots, #values))
    }

    pub fn text_map(&self, image: &Image, texts: &TextPool) -> TokenStream {
        let (support, keys) = (&self.support, self.set(image));
        let (TextPool { start_bits, len_bits, .. }, pool) = (texts, texts.strings());
        let places = Literal::byte_string(&texts.places);
        let values = quote!({
            static TEXTS: #support::TextValues = #support::TextValues::new(#places, #start_bits, #len_bits, #pool);
            &TEXTS
        });
        let values = within_target(pool.len().max(texts.places.len()), values);
        quote!(#support::text_map(#keys, #values))
    }

    pub fn perfect_bloom(
        &self,
        image: &Image,
        len: usize,
        values: &[Value],
        entries: &[Entry<'_>],
    ) -> TokenStream {
        let support = &self.support;
        let universe = if values.len() == len {
            self.map(image, values, entries)
        } else {
            let keys = self.set(image);
            quote!(#support::map(#keys, #support::Values { all: &[(); #len] }))
        };
        let counter = quote!(::core::sync::atomic::AtomicU16);
        quote!(#support::perfect_bloom(#universe, {
            static COUNTERS: [#counter; #len] = [const { #counter::new(0) }; #len];
            &COUNTERS
        }))
    }

    pub fn arms(&self, image: &Image, body: &Body<'_>, default_arm: &[TokenTree]) -> TokenStream {
        let (support, query) = (&self.support, expression(body.query));
        let default_arm = expression(default_arm);
        if !self.has_keys {
            return quote!(match &(#query) { _ => #default_arm });
        }
        let table = self.table(quote!(arms), image);
        let arms = body.entries.iter().enumerate().map(|(number, arm)| {
            let (lints, number, value) =
                (arm.lints(), Literal::usize_unsuffixed(number), expression(arm.value));
            quote!(#(#lints)* #number => #value,)
        });
        let arms = quote!({ #(#arms)* _ => #default_arm });
        if self.has_constants {
            quote!({
                use #support::{MatchNumber as _, MatchText as _};
                match (&#table).number((#query).__phf_filter_key()) #arms
            })
        } else if self.has_text_keys {
            quote!({
                use #support::MatchText as _;
                match (&#table).number_of_text((#query).__phf_filter_key()) #arms
            })
        } else {
            quote!(match (&#table).number(&(#query)) #arms)
        }
    }

    pub fn bloom(&self, filled: &Prefilled) -> TokenStream {
        let Emitter { support, key_type, ignore_case, .. } = self;
        let (Prefilled { capacity, fpr, .. }, bytes) =
            (filled, Literal::byte_string(&filled.bytes));
        let call =
            quote!(const { #support::bloom(#key_type, #capacity, #fpr, #ignore_case, *#bytes) });
        within_target(filled.bytes.len(), call)
    }

    pub fn cuckoo(&self, filled: &Prefilled) -> TokenStream {
        let Emitter { support, key_type, ignore_case, .. } = self;
        let (Prefilled { capacity, bits, seed, len, .. }, bytes) =
            (filled, Literal::byte_string(&filled.bytes));
        let call = quote!(const { #support::cuckoo(#key_type, #capacity, #bits, #seed, #ignore_case, #len, *#bytes) });
        within_target(filled.bytes.len(), call)
    }

    pub fn sorted_hashes(&self, filled: &Prefilled) -> TokenStream {
        let Emitter { support, key_type, ignore_case, .. } = self;
        let (Prefilled { bits, seed, len, .. }, bytes) =
            (filled, Literal::byte_string(&filled.bytes));
        let call = quote!(const { #support::sorted_hashes(#key_type, #bits, #seed, #ignore_case, #len, #bytes) });
        within_target(filled.bytes.len(), call)
    }
}
