//! Finds out whether forwarded keys such as `READ | WRITE` are expressions or patterns, in one round trip.
//!
//! As an expression that is one key, and as a pattern two. Both reach a procedural macro as the same invisible
//! group, but a `macro_rules!` matcher can tell them apart. So `ask` emits one, which calls the original macro
//! again with the positions of the expressions in front.

use crate::forwarded::wrapped;
use crate::front::Front;
use crate::raw::{
    contents, is_invisible, is_punct, is_word, starts_with_operator, stream, visible,
};
use crate::syntax::Entry;
use crate::{ends, literal};
use phf_filter_runtime::internal::Seeds;
use proc_macro::{Delimiter, TokenTree};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};
use syn::Lit;

/// Whether a token is a fragment that could be either.
fn is_unclear(token: &TokenTree) -> bool {
    let tokens = &*visible(std::slice::from_ref(token));
    let is_only_a_pattern = |at: usize| match &tokens[at] {
        TokenTree::Literal(token) => !matches!(literal::of(token), Lit::Int(_) | Lit::Byte(_)),
        _ => starts_with_operator(&tokens[at..], '.', '.'),
    };
    (1..tokens.len()).contains(&ends::of_key(tokens)) && !(0..tokens.len()).any(is_only_a_pattern)
}

/// The round trip, if any key needs it. `input` is the stream of `tokens`, which must not have been taken apart.
pub fn ask(
    front: Front,
    library: &TokenStream,
    (input, tokens): (&proc_macro::TokenStream, &[TokenTree]),
    mut entries: &[Entry<'_>],
) -> Option<TokenStream> {
    let mut unclear = Vec::new();
    while let [Entry { pattern, .. }, rest @ ..] = entries {
        if !matches!(pattern, [TokenTree::Literal(_)]) {
            let alone = pattern
                .split(|token| is_punct(token, '|'))
                .filter_map(|key| key.first().filter(|_| key.len() == 1));
            unclear.extend(alone.filter(|token| is_invisible(token) && is_unclear(token)));
        }
        entries = rest;
    }
    unclear.first()?;
    let (mut unclear, mut matcher) = (unclear.into_iter().peekable(), TokenStream::new());
    let (mut names, mut positions) = (Vec::new(), Vec::new());
    for (position, token) in tokens.iter().enumerate() {
        let name = format_ident!("token_{position}");
        // The matcher joins punctuation into operators and lifetimes, so that is written out.
        let is_lifetime = position > 0 && is_punct(&tokens[position - 1], '\'');
        matcher.extend(match matches!(token, TokenTree::Punct(_)) || is_lifetime {
            true => stream(std::slice::from_ref(token)),
            false => quote!($#name:tt),
        });
        if unclear.next_if(|next| std::ptr::eq(*next, token)).is_some() {
            names.push(name);
            positions.push(Literal::usize_unsuffixed(position));
        }
        if unclear.peek().is_none() {
            break;
        }
    }
    // A nested invocation needs another name, since generated macros cannot shadow each other.
    let input = TokenStream::from(input.clone());
    let name = format_ident!(
        "__phf_filter_keys_{:x}",
        Seeds::new(0).text(input.to_string().as_bytes(), false)
    );
    let front = format_ident!("{}", front.name());
    let mixed = "a forwarded expression with `|` cannot go with a forwarded pattern that has one; put the expression in brackets";
    Some(quote!({
        macro_rules! #name {
            (@pattern $key:expr) => { ::core::compile_error!(#mixed) };
            (@pattern $key:tt) => {};
            ([$($front:tt)*] $input:tt $($key:expr),*) => { $($front)*!(@expressions [#(#positions)*] $input) };
            ([$($front:tt)*] $input:tt $($key:tt),*) => {{
                $(#name!(@pattern $key);)*
                $($front)*!(@expressions [] $input)
            }};
            (@pick $front:tt $input:tt { #matcher $($rest:tt)* }) => { #name!($front $input #($#names),*) };
        }
        #name!(@pick [#library::#front] { #input } { #input })
    }))
}

/// If the tokens are the answer, the input with its expressions in brackets.
pub fn take_answer(tokens: &[TokenTree]) -> Option<Vec<TokenTree>> {
    let [at, TokenTree::Ident(word), TokenTree::Group(positions), TokenTree::Group(input)] = tokens
    else {
        return None;
    };
    let mut input = (is_punct(at, '@') && is_word(word, "expressions")).then(|| contents(input))?;
    for position in
        contents(positions).iter().flat_map(|position| position.to_string().parse::<usize>())
    {
        if let Some(TokenTree::Group(fragment)) = input.get(position) {
            input[position] = wrapped(fragment, Delimiter::Parenthesis);
        }
    }
    Some(input)
}
