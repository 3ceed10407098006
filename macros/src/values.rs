//! Decides where a map's values live.
//!
//! A named `static` is the best home: it is stored once, and may hold mutable state. But it needs
//! its type written out, and a macro cannot see the declared one. So values get a static when the
//! type is given or evident, and are a constant otherwise.

use crate::grammar::{self, ungrouped};
use crate::literal;
use crate::raw::{array, contents, is_punct, is_word, stream, visible};
use proc_macro::TokenTree;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use std::borrow::Cow;
use syn::{Expr, ExprLit, ExprUnary, Lit, TypePath, UnOp};

enum Home {
    Constant,
    /// A static array of this type.
    Static(TokenStream),
    /// `AtomicPtr`s, to a type that the declaration gives.
    Pointers,
    /// The results of a function whose type may or may not be generic.
    Probed(Call),
}

/// A value of the form `AtomicName::new(..)`.
struct Call {
    whole: TokenStream,
    function: TokenStream,
    /// Each argument, if it is a number without a suffix.
    open_numbers: Vec<Option<TokenStream>>,
}

/// An expression of the type `Values<V>`. `support` is the module that expansions call into.
pub fn emit(
    support: &TokenStream,
    values: &[Cow<'_, [TokenTree]>],
    value_type: Option<&TokenStream>,
) -> TokenStream {
    let (len, all) = (values.len(), array(values));
    let name = quote!(__PHF_FILTER_VALUES);
    match value_type.cloned().map_or_else(|| home(values), Home::Static) {
        Home::Constant => quote!(const { #support::Values { all: &#all } }),
        Home::Static(value_type) => quote!({
            static #name: [#value_type; #len] = #all;
            #support::Values { all: &#name }
        }),
        Home::Pointers => quote!(#support::atomic_pointers!(#len, #all)),
        Home::Probed(call) => {
            let home = probe(support, &call);
            quote!({
                #[allow(overflowing_literals)]
                static #name: #support::Store<{ #home.bytes(#len) }> = #home.store(#all);
                #home.either(
                    unsafe { #home.stored(&#name, #len) },
                    const { #support::Counted { all: &#home.constant(#all) } },
                )
            })
        }
    }
}

/// The same for a file's texts, with one clear error if the map is declared with another type.
pub fn of_file(
    support: &TokenStream,
    values: &[Cow<'_, [TokenTree]>],
    value_type: Option<&TokenStream>,
) -> TokenStream {
    let (text, declared) =
        (quote!(&::core::primitive::str), value_type.cloned().unwrap_or(quote!(_)));
    let (texts, local) =
        (emit(support, values, Some(&text)), Ident::new("__phf_filter_type", Span::mixed_site()));
    // The branch never taken gives the declared type before the check can suggest another.
    quote!({
        let #local = #support::KeyType::<#declared>::INFERRED;
        if false { #local.as_values() } else { #local.of_file::<#text>(#texts) }
    })
}

/// An expression for the runtime's `Generic` or `Fixed`, whichever suits the type that a call makes.
fn probe(support: &TokenStream, call: &Call) -> TokenStream {
    let (mut bindings, mut arguments, mut tests) =
        (TokenStream::new(), TokenStream::new(), TokenStream::new());
    for (index, number) in call.open_numbers.iter().enumerate() {
        let name = Ident::new(&format!("__phf_filter_{index}"), Span::mixed_site());
        let (value, argument, test) = match number {
            Some(number) => (number.clone(), quote!(#name), quote!(#name.to_be_bytes())),
            None => (quote!(#support::Parameter::ANY), quote!(#name.value()), quote!(#name.kind())),
        };
        bindings.extend(quote!(let #name = #value;));
        arguments.extend(quote!(#argument,));
        tests.extend(quote!(.or(#test)));
    }
    let Call { whole, function, .. } = call;
    quote!(#support::home(#[allow(overflowing_literals)] || {
        use #support::OpenNumber as _;
        #bindings
        #support::Sample::of(#whole).home_of(#function(#arguments)) #tests
    }))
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
        [TokenTree::Literal(token)] => literal::of(token),
        [minus, TokenTree::Literal(token)] if is_punct(minus, '-') => literal::of(token),
        _ => return None,
    };
    let name = match literal {
        Lit::Str(_) => return Some(quote!(&::core::primitive::str)),
        Lit::Char(_) => "char",
        Lit::Byte(_) => "u8",
        _ if is_primitive(literal.suffix()) => literal.suffix(),
        _ => return None,
    };
    let name = Ident::new(name, Span::call_site());
    Some(quote!(::core::primitive::#name))
}

fn is_primitive(name: &str) -> bool {
    crate::model::integer_type(name).is_some() || matches!(name, "f32" | "f64" | "bool")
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
    let is_atomic = |token: &TokenTree| matches!(token, TokenTree::Ident(name) if name.to_string().starts_with("Atomic"));
    if !is_punct(colon, ':') || !is_word(method, "new") || !path.iter().any(is_atomic) {
        return None;
    }
    let named = grammar::outline::<TypePath>(path).filter(|named| named.qself.is_none())?;
    let last = named.path.segments.last()?;
    let name = last.ident.to_string();
    let held = name.strip_prefix("Atomic")?;
    let has_generic_arguments = !last.arguments.is_none()
        && !path.iter().any(|token| matches!(token, TokenTree::Ident(word) if is_word(word, "_")));
    let (path, arguments) = (
        stream(path),
        grammar::parse_list::<Expr>(&contents(arguments)).ok().flatten().unwrap_or_default(),
    );
    Some(match (held, arguments.len()) {
        _ if has_generic_arguments => Home::Static(path),
        (_, 0) => Home::Static(path),
        ("Ptr", 1) => Home::Pointers,
        (_, 1) if is_primitive(&held.to_ascii_lowercase()) => Home::Static(path),
        _ => Home::Probed(Call {
            whole: stream(&value),
            function: quote!(#path::new),
            open_numbers: arguments.iter().map(open_number).collect(),
        }),
    })
}

fn open_number(argument: &Expr) -> Option<TokenStream> {
    let unsigned = match ungrouped(argument) {
        Expr::Unary(ExprUnary { op: UnOp::Neg(_), expr, .. }) => ungrouped(expr),
        unsigned => unsigned,
    };
    let Expr::Lit(ExprLit { lit: number @ (Lit::Int(_) | Lit::Float(_)), .. }) = unsigned else {
        return None;
    };
    number.suffix().is_empty().then(|| argument.to_token_stream())
}
