//! Decides where a map's values live.
//!
//! A named `static` is the best home: it is stored once, and may hold mutable state. But it needs
//! its type written out, and a macro cannot see the declared one. So values get a static when the
//! type is given or evident, and are a constant otherwise.

use crate::literal::Lit;
use crate::template::{array, quote};
use crate::tokens::{contents, is_punct, is_word, items, visible};
use proc_macro::{Ident, Span, TokenStream, TokenTree};
use std::borrow::Cow;

enum Home {
    Constant,
    /// A static array of this type.
    Static(TokenStream),
    /// `AtomicPtr`s, to a type that the declaration gives.
    Pointers,
    /// The results of this function of one argument, whose type may or may not be generic.
    Probed(TokenStream),
}

/// An expression of the type `Values<V>`. `support` is the module that expansions call into.
pub fn emit(
    support: &TokenStream,
    values: &[Cow<'_, [TokenTree]>],
    value_type: Option<&TokenStream>,
) -> TokenStream {
    let (len, all) = (values.len(), array(values.iter().map(|value| &**value)));
    let name = quote!(__PHF_FILTER_VALUES);
    match value_type.cloned().map_or_else(|| home(values), Home::Static) {
        Home::Constant => quote!(const { #support::Values { all: &#all } }),
        Home::Static(value_type) => quote!({
            static #name: [#value_type; #len] = #all;
            #support::Values { all: &#name }
        }),
        Home::Pointers => {
            let untyped = array(
                values
                    .iter()
                    .map(|value| &**value)
                    .map(|value| quote!(#support::untyped_pointer(#value, || loop {}))),
            );
            quote!({
                static #name: [::core::sync::atomic::AtomicPtr<()>; #len] = #untyped;
                #support::Values::of_pointers(&#name, || #all)
            })
        }
        Home::Probed(new) => {
            let home = quote!(#support::home(|| #support::Constructor::of(#new).home()));
            quote!({
                static #name: #support::Store<{ #home.bytes(#len) }> = #home.store(#all);
                #home.either(
                    unsafe { #home.stored(&#name, #len) },
                    const { #support::Values { all: &#home.constant(#all) } },
                )
            })
        }
    }
}

fn home(values: &[Cow<'_, [TokenTree]>]) -> Home {
    let is_literal = |value: &Cow<'_, [TokenTree]>| match &**value {
        [TokenTree::Literal(_)] => true,
        value => literal_type(value).is_some(),
    };
    match values.first().and_then(|first| literal_type(first)) {
        // Any other value could name a generic parameter, which a static cannot.
        Some(evident) if values.iter().all(is_literal) => Home::Static(evident),
        _ => values.iter().find_map(|value| atomic(value)).unwrap_or(Home::Constant),
    }
}

/// The type of a literal that can have only one.
fn literal_type(value: &[TokenTree]) -> Option<TokenStream> {
    let literal = match &*visible(value) {
        [TokenTree::Ident(word)] if is_word(word, "true") || is_word(word, "false") => {
            return Some(quote!(::core::primitive::bool));
        }
        [TokenTree::Literal(literal)] => literal.to_string(),
        [minus, TokenTree::Literal(literal)] if is_punct(minus, '-') => literal.to_string(),
        _ => return None,
    };
    let (literal, suffix) = Lit::with_suffix(&literal);
    let name = match literal {
        Lit::Str(_) => return Some(quote!(&::core::primitive::str)),
        Lit::Char(_) => "char",
        Lit::Byte(_) => "u8",
        _ if is_primitive(&suffix) => &suffix,
        _ => return None,
    };
    let name = Ident::new(name, Span::call_site());
    Some(quote!(::core::primitive::#name))
}

fn is_primitive(name: &str) -> bool {
    crate::key::integer_type(name).is_some() || matches!(name, "f32" | "f64" | "bool")
}

/// The home for a value of the form `AtomicName::new(..)`.
fn atomic(value: &[TokenTree]) -> Option<Home> {
    if let [TokenTree::Literal(_)] = value {
        return None;
    }
    if let [pound, .., TokenTree::Group(linted)] = value {
        if is_punct(pound, '#') {
            return atomic(&contents(linted));
        }
    }
    let value = visible(value);
    let [path @ .., colon, _, TokenTree::Ident(method), TokenTree::Group(arguments)] = &*value
    else {
        return None;
    };
    let plain = path
        .iter()
        .take_while(|token| matches!(token, TokenTree::Ident(_)) || is_punct(token, ':'));
    let has_generic_arguments = plain.clone().count() < path.len();
    let name = plain.filter(|token| !is_punct(token, ':')).last()?.to_string();
    let held =
        name.strip_prefix("Atomic").filter(|_| is_punct(colon, ':') && is_word(method, "new"))?;

    let arguments = contents(arguments);
    let has_one_argument = items(&arguments).is_ok_and(|items| items.len() == 1);
    let path: TokenStream = path.iter().cloned().collect();
    Some(match held {
        _ if has_generic_arguments || !has_one_argument => Home::Static(path),
        _ if is_primitive(&held.to_ascii_lowercase()) => Home::Static(path),
        "Ptr" => Home::Pointers,
        _ => Home::Probed(quote!(#path::new)),
    })
}
